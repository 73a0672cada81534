/** Characters that could control a terminal, end a line, or reorder the text around them. */
export const UNPRINTABLE = /[\p{Cc}\p{Bidi_C}\u2028\u2029]/gu

/** Makes text safe for a message, by writing each unprintable character as a `\uXXXX` escape. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, unicodeEscape)

export const unicodeEscape = (char: string): string =>
  `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
