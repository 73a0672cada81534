/** Checks a JSON Pointer (RFC 6901) in its string form, not its URI fragment form. */
export function isJsonPointer(text: string): boolean {
  return text === '' || (text[0] === '/' && !/~(?![01])/.test(text))
}

function isPointerAfter(origin: RegExp, text: string): boolean {
  const rest = text.replace(origin, '')
  return rest !== text && (rest === '#' || isJsonPointer(rest))
}

export function isRelativeJsonPointer(text: string): boolean {
  return isPointerAfter(/^(?:0|[1-9]\d*)/, text)
}

/**
 * Checks the relative pointer of draft 2020-12, which may also move to another item of an array, as
 * `0-1/name` does.
 */
export function isRelativeJsonPointerWithOffset(text: string): boolean {
  return isPointerAfter(/^(?:0|[1-9]\d*)(?:[+-](?:0|[1-9]\d*))?/, text)
}
