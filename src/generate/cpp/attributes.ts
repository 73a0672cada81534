import { isJsonObject, type JsonObject, jsonChild, setJsonMember } from '../../json/members.js'
import { parseJson } from '../../json/parse.js'

/** An apostrophe inside a word is a digit separator or plain text, and does not open a string. */
const TOKEN = /"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])*'|./gs

/**
 * Adds the text of a `clang::annotate` attribute, in spore-codegen's syntax, to `attributes`.
 * Throws a SyntaxError if its brackets do not match.
 *
 *   json, size = 2, ui = (hidden = false)   →   { json: true, size: 2, ui: { hidden: false } }
 */
export function addAttributes(attributes: JsonObject, text: string): JsonObject {
  for (const item of splitItems(text)) {
    const [, name = '', rest = ''] = /^([^=(]*)(.*)$/s.exec(item) ?? []
    const value = rest === '' ? true : parseValue(rest.replace(/^=/, '').trim())
    if (name.trim() !== '') merge(attributes, name.trim(), value)
  }
  return attributes
}

/** Splits at the commas that are outside brackets and strings. */
function splitItems(text: string): string[] {
  const items = ['']
  let depth = 0
  for (const [token] of text.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++
    if (')]}'.includes(token) && --depth < 0) throw new SyntaxError(`'${token}' closes nothing`)
    if (token === ',' && depth === 0) items.push('')
    else items[items.length - 1] += token
  }
  if (depth > 0) throw new SyntaxError('a bracket is never closed')
  return items
}

/** A value that is neither an object nor JSON, such as a bare name, is a string. */
function parseValue(text: string): unknown {
  try {
    return /^\(.*\)$/s.test(text)
      ? addAttributes({}, text.slice(1, -1))
      : parseJson(text, { floats: true })
  } catch {
    return text
  }
}

/** If a name is repeated, objects are merged, arrays are joined, and other values replaced. */
function merge(object: JsonObject, name: string, value: unknown): void {
  const old = jsonChild(object, name)
  if (isJsonObject(old) && isJsonObject(value)) {
    for (const [key, inner] of Object.entries(value)) merge(old, key, inner)
  } else if (Array.isArray(old) && Array.isArray(value)) old.push(...value)
  else setJsonMember(object, name, value)
}
