/** Text for a message: characters that could drive a terminal are written as escapes. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Bidi_C}\u2028\u2029]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
