/** Whether `text` decodes, and then is of its media type. Without `accepts`, decoding is all that is asked. */
export function hasContent(
  text: string,
  decode: ((text: string) => unknown) | undefined,
  accepts?: (content: unknown) => unknown,
): boolean {
  const content = decode ? decode(text) : text
  const decodes = content !== undefined && content !== false
  // What does not decode is the encoding's fault alone.
  return accepts ? !decodes || !!accepts(content) : decodes
}

/** A user's format is a function or a regular expression. One that its module does not export accepts all. */
export const hasFormat = (text: string, format: RegExp | ((text: string) => unknown) | undefined): boolean =>
  !format || (typeof format === 'function' ? !!format(text) : text.search(format) >= 0)

/** What a user's keyword says. One that its module does not export accepts all. */
export const applyKeyword = (keyword: unknown, value: unknown, argument: unknown): unknown =>
  typeof keyword === 'function' ? keyword(value, argument) : true
