/** Quotes text for a message: cut short, and with nothing in it that a terminal would act on or hide. */
export function quoteForMessage(text: string): string {
  const shown = text.length > 100 ? `${text.slice(0, 100)}…` : text
  return `'${shown.replace(/(?! )[\p{C}\p{Z}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)}'`
}
