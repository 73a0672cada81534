// The rules for strings, numbers and literals, which `parseJson` and the event parser share.

export interface ParseOptions {
  /**
   * Keeps what a template needs: `3.0` becomes a boxed `Number`, to tell it from `3`, and
   * `keysInOrder` returns the keys of each object in the order of the text.
   */
  floats?: boolean
  /** Allows comments and trailing commas. */
  comments?: boolean
  /** Is called for each repeat of a key in one object, with the offset of its opening quote. */
  onDuplicateKey?: (key: string, offset: number) => void
  /** The most digits that an integer may have. Default: 10,000. */
  maxIntegerDigits?: number
}

/** Throws the syntax error for an offset in the text that is being read. */
export type FailAt = (code: string, reason: string, offset: number) => never

const JSON_PLAIN_TEXT = /[ !#-[\]-\uffff]*/y
const JSON_SCALAR = /(?:true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)(?![\w.+-])/y

/** Checks the string that opens at `open`, and returns the offset just past its closing quote. */
export function checkJsonString(text: string, open: number, fail: FailAt): number {
  for (let at = open + 1; ; at += 2) {
    JSON_PLAIN_TEXT.lastIndex = at
    JSON_PLAIN_TEXT.test(text)
    at = JSON_PLAIN_TEXT.lastIndex
    const char = text[at]
    if (char === '"') return at + 1
    if (!char) fail('unclosed-string', 'the string has no closing double quote', open)
    if (char === '\n' || char === '\r')
      fail('unclosed-string', 'the string is not closed on its line', open)
    if (char !== '\\')
      fail('control-character', 'a control character in a string must be escaped', at)
    if (!/^(?:["\\/bfnrt]|u[\da-fA-F]{4})/.test(text.slice(at + 1, at + 6)))
      fail('invalid-escape', 'invalid escape (a backslash is written \\\\)', at)
  }
}

/** Returns the value of a string that `checkJsonString` has accepted. */
export function jsonStringValue(text: string, open: number, end: number): string {
  const content = text.slice(open + 1, end - 1)
  return content.includes('\\') ? JSON.parse(text.slice(open, end)) : content
}

/** Matches the number, `true`, `false` or `null` that starts at `offset`. */
export function matchJsonScalar(text: string, offset: number): RegExpExecArray | null {
  JSON_SCALAR.lastIndex = offset
  return JSON_SCALAR.exec(text)
}

export function jsonScalarValue(
  match: RegExpExecArray,
  { floats, maxIntegerDigits = 10_000 }: ParseOptions,
  fail: FailAt,
): unknown {
  const [token, digits, fraction, exponent] = match
  if (!digits) return token === 'null' ? null : token === 'true'
  const number = Number(token)
  if (fraction || exponent) return floats && Number.isInteger(number) ? new Number(number) : number
  if (Number.isSafeInteger(number)) return number
  if (digits.length <= maxIntegerDigits) return BigInt(token)
  return fail(
    'integer-too-long',
    `the integer has more than ${maxIntegerDigits} digits (the limit is maxIntegerDigits)`,
    match.index,
  )
}
