/** Escapes the characters that could control a terminal, for use in a message. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Bidi_C}\u2028\u2029]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
