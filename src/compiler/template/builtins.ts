import type { Helper } from '../codegen/program.js'

/**
 * `count` is a safe integer. `text` is whatever can be printed, where the empty string stands for
 * nothing.
 */
export type ValueType =
  'any' | 'text' | 'string' | 'number' | 'count' | 'boolean' | 'array' | 'object'

/**
 * An operator or a function. Its helper takes one argument for each of `params`, then the location.
 */
export interface Builtin {
  helper: Helper
  params: ValueType[]
  returns: ValueType
  /** How many arguments it needs, where the rest may be left out. */
  minArgs?: number
  /**
   * The argument count at which C++ Inja defines it. At that count it wins over a user's function.
   */
  injaArity?: number
  /**
   * A user's module whose exports cannot be read is assumed to have this name, as it was before
   * the function was built in.
   */
  yieldsToGuess?: boolean
  /** It may find nothing, which `default` and `is defined` can test for. */
  mayBeUndefined?: boolean
  /** It cannot fail, and takes no location. */
  infallible?: boolean
  /** Its result is not escaped again. */
  returnsMarkup?: boolean
  /**
   * How much of its first argument it reads, for `limits.steps`. Default: all of every argument.
   */
  reads?: 'nothing' | 'surface'
}

const define = (
  helper: Helper,
  params: ValueType[],
  returns: ValueType,
  more?: Partial<Builtin>,
): Builtin => ({
  helper,
  params,
  returns,
  ...more,
})

const injaArity = (...[helper, params, returns, more]: Parameters<typeof define>) =>
  define(helper, params, returns, { injaArity: params.length, ...more })

const typeTest = (helper: Helper) =>
  injaArity(helper, ['any'], 'boolean', { infallible: true, reads: 'nothing' })
const arithmetic = (helper: Helper) => define(helper, ['number', 'number'], 'number')

export const FUNCTIONS = {
  at: injaArity('elementAt', ['any', 'any'], 'any', { mayBeUndefined: true, reads: 'nothing' }),
  capitalize: injaArity('capitalize', ['string'], 'string'),
  divisibleBy: injaArity('isDivisible', ['number', 'number'], 'boolean'),
  even: injaArity('isEven', ['number'], 'boolean'),
  existsIn: injaArity('existsIn', ['any', 'string'], 'boolean', { reads: 'nothing' }),
  first: injaArity('firstOf', ['any'], 'any', { mayBeUndefined: true, reads: 'surface' }),
  float: injaArity('toFloat', ['any'], 'number'),
  int: injaArity('toInteger', ['any'], 'number'),
  isArray: typeTest('isList'),
  isBoolean: typeTest('isBoolean'),
  isFloat: typeTest('isFloat'),
  isInteger: typeTest('isInteger'),
  isNumber: typeTest('isNumeric'),
  isObject: typeTest('isMap'),
  isString: typeTest('isText'),
  join: injaArity('joined', ['any', 'string'], 'string'),
  last: injaArity('lastOf', ['any'], 'any', { mayBeUndefined: true, reads: 'surface' }),
  length: injaArity('lengthOf', ['any'], 'count', { reads: 'surface' }),
  lower: injaArity('lower', ['string'], 'string'),
  max: injaArity('maxOf', ['any'], 'any'),
  min: injaArity('minOf', ['any'], 'any'),
  odd: injaArity('isOdd', ['number'], 'boolean'),
  range: injaArity('rangeOf', ['number', 'number', 'number'], 'array', {
    injaArity: 1,
    minArgs: 1,
  }),
  replace: injaArity('replace', ['string', 'string', 'string'], 'string'),
  round: injaArity('round', ['number', 'number'], 'number', { minArgs: 1 }),
  sort: injaArity('sortedBy', ['array', 'string', 'boolean'], 'array', {
    injaArity: 1,
    minArgs: 1,
  }),
  upper: injaArity('upper', ['string'], 'string'),

  abs: define('absolute', ['number'], 'number'),
  contains: define('containsText', ['string', 'string'], 'boolean', { yieldsToGuess: true }),
  cpp_name: define('cppName', ['string'], 'string'),
  escape: define('escaped', ['text'], 'string', { returnsMarkup: true }),
  escape_html: define('escapedAsJinjar', ['text'], 'string', { returnsMarkup: true }),
  filter: define('filteredBy', ['array', 'string', 'any'], 'array', {
    minArgs: 2,
    yieldsToGuess: true,
  }),
  find: define('foundBy', ['array', 'string', 'any'], 'any', {
    minArgs: 2,
    mayBeUndefined: true,
    yieldsToGuess: true,
  }),
  indent: define('indent', ['string', 'any', 'boolean'], 'string', { minArgs: 1 }),
  keys: define('keysOf', ['object'], 'array'),
  pad: define('pad', ['text', 'number', 'text'], 'string', { minArgs: 2 }),
  quote_sql: define('quoteSql', ['any'], 'string'),
  reverse: define('reversed', ['array'], 'any'),
  safe: define('printed', ['text'], 'string', { returnsMarkup: true }),
  split: define('split', ['string', 'string'], 'array', { minArgs: 1 }),
  string: define('stringOf', ['text'], 'string'),
  substr: define('substring', ['string', 'number', 'number'], 'string', { minArgs: 2 }),
  sum: define('sumOf', ['array'], 'number'),
  tojson: define('toIndentedJson', ['any', 'number'], 'string', {
    minArgs: 1,
    returnsMarkup: true,
  }),
  trim: define('trim', ['string'], 'string'),
  truthy: define('isTruthy', ['any', 'string'], 'boolean', { minArgs: 1, reads: 'surface' }),
  urlencode: define('urlEncode', ['text'], 'string'),
  values: define('valuesOf', ['object'], 'array'),
}

export const OPERATORS = {
  '+': define('add', ['any', 'any'], 'any'),
  '-': arithmetic('subtract'),
  '*': arithmetic('multiply'),
  '/': arithmetic('divide'),
  '%': arithmetic('remainder'),
  '^': arithmetic('power'),
  negate: define('negate', ['number'], 'number'),
  '~': define('concat', ['text', 'text'], 'string'),
  '==': define('equal', ['any', 'any'], 'boolean'),
  '<': define('isLess', ['any', 'any'], 'boolean'),
  '>': define('isGreater', ['any', 'any'], 'boolean'),
  in: define('isIn', ['any', 'any'], 'boolean'),
  '[]': define('subscript', ['any', 'any'], 'any', { mayBeUndefined: true, reads: 'nothing' }),
  '.': define('memberOf', ['any', 'string'], 'any', { mayBeUndefined: true, reads: 'nothing' }),
  /** The function `exists`. The data is passed before its argument. */
  exists: define('existsAt', ['any', 'string'], 'boolean', { reads: 'nothing' }),
  /** Marks a string as HTML. */
  markup: define('markup', ['string'], 'string', { infallible: true, reads: 'nothing' }),
}

export const BUILTINS = { ...FUNCTIONS, ...OPERATORS }
export type BuiltinName = keyof typeof BUILTINS
