/** Calls a user's check. A non-function or a promise is an error, since it would pass all data. */
function ask(check: unknown, ...values: unknown[]): unknown {
  if (typeof check !== 'function')
    throw new TypeError(`a check of your own must be a function, found ${typeof check}`)
  const answer = check(...values)
  if (answer instanceof Promise)
    throw new TypeError(`the check '${check.name}' must answer at once, not with a promise`)
  return answer
}

/** Whether `text` decodes and is of its media type. Without `accepts`, it need only decode. */
export function hasContent(text: string, decode: unknown, accepts?: unknown): boolean {
  const content = decode === undefined ? text : ask(decode, text)
  const decodes = content !== undefined && content !== false
  // Undecodable text is an error of `contentEncoding` only, not of `contentMediaType`.
  return accepts === undefined ? decodes : !decodes || !!ask(accepts, content)
}

/**
 * A user's format is a function or a regular expression. One that its module does not export
 * accepts all.
 */
export const hasFormat = (text: string, format: unknown): boolean =>
  format === undefined ||
  (format instanceof RegExp ? text.search(format) >= 0 : !!ask(format, text))

/** What a user's keyword says. One that its module does not export accepts all. */
export const applyKeyword = (keyword: unknown, value: unknown, argument: unknown): unknown =>
  keyword === undefined || ask(keyword, value, argument)
