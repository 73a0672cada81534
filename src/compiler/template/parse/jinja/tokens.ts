import { fail } from '../../../diagnostics/diagnostic.js'
import type { Span } from '../../../diagnostics/source.js'

export interface Token {
  kind:
    | 'text'
    | 'comment'
    | 'open-expression'
    | 'open-statement'
    | 'close'
    | 'name'
    | 'number'
    | 'string'
    | 'regex'
    | 'operator'
    | 'end'
  /** The source text. For text and comments, it is what whitespace control leaves. */
  text: string
  /** The value of a number or a string. */
  value?: unknown
  span: Span
}

/** A kind of token inside a tag, its sticky pattern, and how to find its value. */
type Rule = [kind: Token['kind'], pattern: RegExp, decode?: (text: string, span: Span) => unknown]

/** The tokens of a language. The first rule that matches wins. */
export interface Vocabulary {
  /** A character class for its whitespace. */
  space: string
  rules: Rule[]
}

const STRING = /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/sy

export const withUnixNewlines = (text: string): string => text.replace(/\r\n?/g, '\n')

const PYTHON_ESCAPES: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

function pythonString(text: string, span: Span): string {
  const pattern = /\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/gs
  return withUnixNewlines(text.slice(1, -1)).replace(pattern, (whole, rest: string) => {
    if (rest === 'N') fail('unsupported-feature', span, ["the escape '\\N{…}'"], "use '\\u'")
    if (/^[^0-7xuU]$/.test(rest)) return PYTHON_ESCAPES[rest] ?? whole
    const code = /^\d/.test(rest) ? Number.parseInt(rest, 8) : Number.parseInt(rest.slice(1), 16)
    if (!(code <= 0x10ffff)) fail('invalid-literal', span, ['escape', whole])
    return String.fromCodePoint(code)
  })
}

function pythonInteger(text: string): number | bigint {
  const digits = text.replaceAll('_', '')
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits)
}

/** A whole float is boxed, so that it stays apart from an integer. */
function pythonFloat(text: string): unknown {
  const value = Number(text.replaceAll('_', ''))
  return Number.isInteger(value) ? Object(value) : value
}

export const JINJA_VOCABULARY: Vocabulary = {
  space: '[\\t-\\r\\x1c- \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]',
  rules: [
    [
      'number',
      /(?<!\.)\d+(?:_\d+)*(?:(?:\.\d+(?:_\d+)*)?e[+-]?\d+(?:_\d+)*|\.\d+(?:_\d+)*)/iy,
      pythonFloat,
    ],
    [
      'number',
      /0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+|[1-9]\d*(?:_\d+)*|0(?:_?0)*/iy,
      pythonInteger,
    ],
    ['name', /[\p{XID_Start}_]\p{XID_Continue}*/uy],
    ['string', STRING, pythonString],
    ['operator', /\/\/|\*\*|[=!<>]=|[-+/*%~[\](){}<>=.:|,]/y],
  ],
}

const nunjucksString = (text: string): string =>
  text.slice(1, -1).replace(/\\(.)/gs, (_, letter: string) => {
    return letter === 'n' ? '\n' : letter === 't' ? '\t' : letter === 'r' ? '\r' : letter
  })

export const NUNJUCKS_VOCABULARY: Vocabulary = {
  space: '\\s',
  rules: [
    ['string', STRING, nunjucksString],
    ['regex', /r\/.*?(?<!\\)\/[gimy]*/sy],
    ['operator', /[=!]==?|[<>]=|\/\/|\*\*|[-+/*%~[\](){}<>=.:|,!#]/y],
    ['number', /\d+(?:\.\d*|(?![^-+/*%~[\](){}<>=:|,!#\s]))/y, Number],
    // Any run of characters that are not delimiters is a name.
    ['name', /[^-+/*%~[\](){}<>=.:|,!#\s]+/y],
  ],
}
