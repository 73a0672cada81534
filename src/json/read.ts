import { type JsonObject, setInOrder, setJsonMember } from './members.js'
import { skipJsonSpace } from './scan.js'
import { failUnexpected, JsonSyntaxError } from './syntax-error.js'
import {
  checkJsonString,
  jsonScalarValue,
  jsonStringValue,
  matchJsonScalar,
  type ParseOptions,
} from './tokens.js'

/**
 * The full parser, for text that `JSON.parse` would misread or refuse. It keeps its own stack, so
 * it reads any depth.
 */
export function readJson(text: string, start: number, options: ParseOptions): unknown {
  const { floats, comments, onDuplicateKey } = options
  const setMember = floats ? setInOrder : setJsonMember
  let at = start

  function fail(code: string, reason: string, offset = at): never {
    throw new JsonSyntaxError(code, reason, text, offset)
  }

  function expected(what: string): never {
    if (comments && text.startsWith('/*', at))
      fail('unclosed-comment', "the comment has no closing '*/'")
    return failUnexpected(text, at, what, fail)
  }

  function peek(): string | undefined {
    at = skipJsonSpace(text, at, comments)
    return text[at]
  }

  function readString(): string {
    const open = at
    at = checkJsonString(text, open, fail)
    return jsonStringValue(text, open, at)
  }

  function readScalar(): unknown {
    const match = matchJsonScalar(text, at) ?? expected('a value')
    at += match[0].length
    return jsonScalarValue(match, options, fail)
  }

  function readKey(object: object): string {
    if (peek() !== '"') expected('a key')
    const offset = at
    const key = readString()
    if (onDuplicateKey && Object.hasOwn(object, key)) onDuplicateKey(key, offset)
    if (peek() !== ':') expected("':'")
    at++
    return key
  }

  /** Moves past a comma, or up to `close`. */
  function hasMore(close: string): boolean {
    if (peek() === close) return false
    if (text[at] !== ',') expected(`',' or '${close}'`)
    const comma = at++
    if (peek() !== close) return true
    return comments ? false : fail('trailing-comma', 'JSON does not allow a trailing comma', comma)
  }

  if (!peek()) fail('empty', 'expected a value, but the text is empty')
  // An array is created when it closes, at its exact size. Until then, `open` holds the index in
  // `items` at which its items start.
  const open: (JsonObject | number)[] = []
  const items: unknown[] = []
  const keys: string[] = []
  for (;;) {
    const first = peek()
    let value: unknown
    if (first === '[' || first === '{') {
      at++
      if (peek() !== (first === '[' ? ']' : '}')) {
        const parent = first === '[' ? items.length : {}
        open.push(parent)
        if (typeof parent !== 'number') keys.push(readKey(parent))
        continue
      }
      at++
      value = first === '[' ? [] : {}
    } else value = first === '"' ? readString() : readScalar()

    // Close containers until one has another value to come.
    for (; ; at++, open.pop()) {
      const parent = open.at(-1)
      if (parent === undefined) return peek() ? expected('the end of the text') : value
      const isArray = typeof parent === 'number'
      if (isArray) items.push(value)
      else setMember(parent, keys.pop() as string, value)
      if (hasMore(isArray ? ']' : '}')) {
        if (!isArray) keys.push(readKey(parent))
        break
      }
      value = isArray ? items.splice(parent) : parent
    }
  }
}
