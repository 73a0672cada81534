import { type JsonObject, setInOrder, setJsonMember } from './members.js'
import { skipJsonSpace } from './scan.js'
import { JsonSyntaxError, unexpectedJson } from './syntax-error.js'

export interface ParseOptions {
  /** Keep `3.0` apart from `3`: a whole number written with `.` or an exponent becomes a boxed `Number`. */
  floats?: boolean
  /** Allow comments and trailing commas. */
  comments?: boolean
  /** Hears of each repeat of a key in one object, with the offset of its opening quote. The last value wins. */
  onDuplicateKey?: (key: string, offset: number) => void
  /** The most digits that an integer may have. Default: 10,000. */
  maxIntegerDigits?: number
}

/** The full parser, for what `JSON.parse` would lose or refuse. It keeps its own stack, so any depth works. */
export function readJson(text: string, start: number, options: ParseOptions): unknown {
  const { floats, comments, onDuplicateKey, maxIntegerDigits = 10_000 } = options
  const scalar = /(?:true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)(?![\w.+-])/y
  const plainText = /[ !#-[\]-\uffff]*/y
  const setMember = floats ? setInOrder : setJsonMember
  let at = start

  function fail(code: string, reason: string, offset = at): never {
    throw new JsonSyntaxError(code, reason, text, offset)
  }

  function expected(what: string): never {
    if (comments && text.startsWith('/*', at))
      fail('unclosed-comment', "the comment has no closing '*/'")
    throw unexpectedJson(text, at, what)
  }

  function peek(): string | undefined {
    at = skipJsonSpace(text, at, comments)
    return text[at]
  }

  function readString(): string {
    const open = at++
    for (let escaped = false; ; escaped = true) {
      plainText.lastIndex = at
      plainText.test(text)
      at = plainText.lastIndex
      const char = text[at]
      if (char === '"')
        return escaped ? JSON.parse(text.slice(open, ++at)) : text.slice(open + 1, at++)
      if (!char) fail('unclosed-string', 'the string has no closing double quote', open)
      if (char === '\n' || char === '\r')
        fail('unclosed-string', 'the string is not closed on its line', open)
      if (char !== '\\')
        fail('control-character', 'a control character in a string must be escaped')
      if (!/^(?:["\\/bfnrt]|u[\da-fA-F]{4})/.test(text.slice(at + 1, at + 6))) {
        fail('invalid-escape', 'invalid escape (a backslash is written \\\\)')
      }
      at += 2
    }
  }

  function readScalar(): unknown {
    scalar.lastIndex = at
    const [token, digits, fraction, exponent] = scalar.exec(text) ?? expected('a value')
    const offset = at
    at += token.length
    if (!digits) return token === 'null' ? null : token === 'true'
    const number = Number(token)
    if (fraction || exponent)
      return floats && Number.isInteger(number) ? new Number(number) : number
    if (Number.isSafeInteger(number)) return number
    if (digits.length <= maxIntegerDigits) return BigInt(token)
    return fail(
      'integer-too-long',
      `the integer has more than ${maxIntegerDigits} digits (the limit is maxIntegerDigits)`,
      offset,
    )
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
  // An array is made when it closes, at its exact size. Until then it is the index at which its items start.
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
