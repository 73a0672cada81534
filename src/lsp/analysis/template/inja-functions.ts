import { entry } from '../../../compiler/shared/collections.js'
import type { Builtin, ValueType } from '../../../compiler/template/builtins.js'
import type { Completion } from '../document.js'

/** The names of each function's parameters, and what it returns. Types come from the compiler. */
// biome-ignore format: a table
const DOCS: Record<string, [parameters: string, summary: string]> = {
  abs: ['number', 'The absolute value.'],
  at: ['container key', 'An item of an array, or a property of an object.'],
  capitalize: ['text', 'The text with its first letter in upper case, and the rest in lower case.'],
  contains: ['text part', 'Whether the text contains the part.'],
  cpp_name: ['text', 'The text with `_` for all but ASCII letters and digits.'],
  default: ['value fallback', 'The value, or the fallback if it is missing. Null is not missing.'],
  divisibleBy: ['number divisor', 'Whether the number is a multiple of the divisor.'],
  escape: ['value', 'The value, escaped for HTML.'],
  escape_html: ['value', 'The value, escaped for HTML. Keeps `\'` unless `autoescape` is on.'],
  even: ['number', 'Whether the number is even.'],
  exists: ['path', 'Whether the data has the path. It does not look in variables.'],
  existsIn: ['object key', 'Whether the object has the key.'],
  filter: ['array field value', 'The items whose field equals the value or, without one, is true.'],
  find: ['array field value', 'The first item whose field equals the value or, without one, is true.'],
  first: ['list', 'The first item of an array, or value of an object.'],
  float: ['value', 'A number, or the start of a string, as a float.'],
  indent: ['text by first', 'Indents each line but the first, by a string or by spaces (4).'],
  int: ['value', 'A number, or the start of a string, as an integer.'],
  isArray: ['value', 'Whether the value is an array.'],
  isBoolean: ['value', 'Whether the value is a boolean.'],
  isFloat: ['value', 'Whether the value is a float.'],
  isInteger: ['value', 'Whether the value is an integer.'],
  isNumber: ['value', 'Whether the value is a number.'],
  isObject: ['value', 'Whether the value is an object.'],
  isString: ['value', 'Whether the value is a string.'],
  join: ['list separator', 'The items as one string, with the separator between them.'],
  keys: ['object', "The object's keys."],
  last: ['list', 'The last item of an array, or value of an object.'],
  length: ['value', 'The length of a string, an array or an object.'],
  lower: ['text', 'The text in lower case.'],
  max: ['list', 'The largest item.'],
  min: ['list', 'The smallest item.'],
  odd: ['number', 'Whether the number is odd.'],
  pad: ['value width fill', 'Pads on the left, or on the right if the width is negative.'],
  quote_sql: ['value', 'A value, or a list of them, as literals of standard SQL.'],
  range: ['start end step', 'The integers up to, but without, the end. One argument is the end.'],
  replace: ['text old new', 'The text with every `old` replaced by `new`.'],
  reverse: ['value', 'An array or a string, reversed.'],
  round: ['number digits', 'Rounds half away from zero.'],
  safe: ['value', 'The value, exempt from `autoescape`.'],
  sort: ['array field descending', 'A copy of the array, sorted by its items or by their field.'],
  split: ['text separator', 'Splits at the separator, by default at white space.'],
  string: ['value', 'The value as it would be printed.'],
  substr: ['text start length', 'Part of the text. A negative start counts from the end.'],
  sum: ['numbers', 'The sum of the numbers.'],
  super: ['levels', "Renders the parent template's version of this block."],
  tojson: ['value indent', 'The value as JSON that is safe in a script element.'],
  trim: ['text', 'The text without white space at either end.'],
  truthy: ['value path', 'Like a condition, but `""` and `"false"` are false too.'],
  upper: ['text', 'The text in upper case.'],
  urlencode: ['value', 'The value, percent-encoded for a URL.'],
  values: ['object', "The object's values."],
}

type Signature = Pick<Builtin, 'params' | 'returns' | 'minArgs'>

/** These look like functions, but the resolver handles them itself. */
const SPECIAL_FORMS: Record<string, Signature> = {
  default: { params: ['any', 'any'], returns: 'any' },
  exists: { params: ['string'], returns: 'boolean' },
  super: { params: ['count'], returns: 'string', minArgs: 0 },
}

const typeName = (type: ValueType) =>
  type === 'count' ? 'integer' : type === 'text' ? 'any' : type

/**
 * Describes functions, with signatures such as `round(number: number, digits?: number): number`.
 */
export function describeBuiltins(functions: Record<string, Signature>): Completion[] {
  return Object.entries({ ...functions, ...SPECIAL_FORMS }).map(([label, signature]) => {
    const { params, returns, minArgs = params.length } = signature
    const [names = '', documentation] = entry(DOCS, label) ?? []
    const parameters = params.map(
      (type, i) =>
        `${names.split(' ')[i] || `arg${i + 1}`}${i < minArgs ? '' : '?'}: ${typeName(type)}`,
    )
    const detail = `${label}(${parameters.join(', ')}): ${typeName(returns)}`
    return { label, kind: 'function', detail, documentation }
  })
}
