/**
 * Quotes text for a message. Long text is cut, and control and invisible characters are escaped.
 */
export function quoteForMessage(text: string): string {
  const shown = text.length > 100 ? `${text.slice(0, 100)}…` : text
  const escapeChar = (char: string) => `\\u{${char.codePointAt(0)?.toString(16)}}`
  return `'${shown.replace(/(?! )[\p{C}\p{Z}]/gu, escapeChar)}'`
}
