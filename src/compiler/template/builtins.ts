import type { Helper } from '../codegen/program.js'

/** `count` is a safe integer. `text` is whatever can be printed, where the empty string stands for nothing. */
export type ValueType =
  'any' | 'text' | 'string' | 'number' | 'count' | 'boolean' | 'array' | 'object'

/** An operator or a function. Its helper takes one argument for each of `takes`, and then the site. */
export interface Builtin {
  helper: Helper
  takes: ValueType[]
  gives: ValueType
  /** How many arguments it needs, where the rest may be left out. */
  needs?: number
  /** The count of arguments at which it is the reference's own, and wins over a user's function. */
  core?: number
  /** It may find nothing, which `default` and `is defined` then see. */
  partial?: boolean
  /** It cannot fail, and takes no site. */
  total?: boolean
  /** Its result is not escaped again. */
  html?: boolean
  /** How much of its first argument it reads, for `limits.steps`. Default: all of every argument. */
  reads?: 'nothing' | 'surface'
}

const define = (
  helper: Helper,
  takes: ValueType[],
  gives: ValueType,
  more?: Partial<Builtin>,
): Builtin => ({
  helper,
  takes,
  gives,
  ...more,
})

const core = (...[helper, takes, gives, more]: Parameters<typeof define>) =>
  define(helper, takes, gives, { core: takes.length, ...more })

const typeTest = (helper: Helper) =>
  core(helper, ['any'], 'boolean', { total: true, reads: 'nothing' })
const arithmetic = (helper: Helper) => define(helper, ['number', 'number'], 'number')

export const FUNCTIONS = {
  at: core('elementAt', ['any', 'any'], 'any', { partial: true, reads: 'nothing' }),
  capitalize: core('capitalize', ['string'], 'string'),
  divisibleBy: core('isDivisible', ['number', 'number'], 'boolean'),
  even: core('isEven', ['number'], 'boolean'),
  existsIn: core('existsIn', ['any', 'string'], 'boolean', { reads: 'nothing' }),
  first: core('firstOf', ['any'], 'any', { partial: true, reads: 'surface' }),
  float: core('toFloat', ['any'], 'number'),
  int: core('toInteger', ['any'], 'number'),
  isArray: typeTest('isList'),
  isBoolean: typeTest('isBoolean'),
  isFloat: typeTest('isFloat'),
  isInteger: typeTest('isInteger'),
  isNumber: typeTest('isNumeric'),
  isObject: typeTest('isMap'),
  isString: typeTest('isText'),
  join: core('joined', ['any', 'string'], 'string'),
  last: core('lastOf', ['any'], 'any', { partial: true, reads: 'surface' }),
  length: core('lengthOf', ['any'], 'count', { reads: 'surface' }),
  lower: core('lower', ['string'], 'string'),
  max: core('maxOf', ['any'], 'any'),
  min: core('minOf', ['any'], 'any'),
  odd: core('isOdd', ['number'], 'boolean'),
  range: core('rangeOf', ['number', 'number', 'number'], 'array', { core: 1, needs: 1 }),
  replace: core('replace', ['string', 'string', 'string'], 'string'),
  round: core('round', ['number', 'number'], 'number', { needs: 1 }),
  sort: core('sorted', ['array'], 'array'),
  upper: core('upper', ['string'], 'string'),

  abs: define('absolute', ['number'], 'number'),
  cpp_name: define('cppName', ['string'], 'string'),
  escape: define('escaped', ['text'], 'string', { html: true }),
  escape_html: define('escapedAsJinjar', ['text'], 'string', { html: true }),
  indent: define('indent', ['string', 'any', 'boolean'], 'string', { needs: 1 }),
  keys: define('keysOf', ['object'], 'array'),
  pad: define('pad', ['text', 'number', 'text'], 'string', { needs: 2 }),
  quote_sql: define('quoteSql', ['any'], 'string'),
  reverse: define('reversed', ['array'], 'any'),
  safe: define('printed', ['text'], 'string', { html: true }),
  split: define('split', ['string', 'string'], 'array', { needs: 1 }),
  string: define('printed', ['text'], 'string'),
  substr: define('substring', ['string', 'number', 'number'], 'string', { needs: 2 }),
  sum: define('sumOf', ['array'], 'number'),
  tojson: define('toJson', ['any'], 'string', { html: true }),
  trim: define('trim', ['string'], 'string'),
  truthy: define('isTruthy', ['any', 'string'], 'boolean', { needs: 1, reads: 'surface' }),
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
  '[]': define('subscript', ['any', 'any'], 'any', { partial: true, reads: 'nothing' }),
  '.': define('memberOf', ['any', 'string'], 'any', { partial: true, reads: 'nothing' }),
  /** The function, with the data before its argument. */
  exists: define('existsAt', ['any', 'string'], 'boolean', { reads: 'nothing' }),
  /** Marks a string as HTML. */
  markup: define('markup', ['string'], 'string', { total: true, reads: 'nothing' }),
}

export const BUILTINS = { ...FUNCTIONS, ...OPERATORS }
export type BuiltinName = keyof typeof BUILTINS
