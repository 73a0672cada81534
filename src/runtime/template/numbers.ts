import { printable } from '../printable.js'
import type { Numeric } from '../values.js'
import { asCount, asNumber, asString, isInteger, isNumeric, isText, mistyped } from './kinds.js'
import { checkBits, raise, type Site } from './site.js'
import { concat } from './strings.js'

export const asFloat = (value: number): Numeric =>
  Number.isInteger(value) ? new Number(value) : value

/** A plain number wherever one is exact. */
function narrowed(value: bigint, site: Site): number | bigint {
  const number = Number(value)
  if (Number.isSafeInteger(number)) return number
  checkBits(bitsOf(value), site)
  return value
}

const bitsOf = (value: bigint) => (value < 0 ? -value : value).toString(2).length

/** The integer part, exactly. */
function truncated(value: unknown, site: Site): bigint {
  if (typeof value === 'bigint') return value
  const number = asCount(value, site)
  return Number.isFinite(number)
    ? BigInt(number)
    : raise('invalid-number', `${number} has no integer part`, site)
}

type Operator = <T extends number>(a: T, b: T) => number

/** The cold path of `+`, `-` and `*`. `operator` works on numbers and on bigints alike. */
function calculate(a: unknown, b: unknown, operator: Operator, site: Site): Numeric {
  if (!isInteger(a) || !isInteger(b)) return asFloat(operator(asNumber(a, site), asNumber(b, site)))
  return narrowed(operator(BigInt(a) as never, BigInt(b) as never) as never, site)
}

const areIntegers = (a: unknown, b: unknown) => Number.isInteger(a) && Number.isInteger(b)

export function add(a: unknown, b: unknown, site: Site): unknown {
  if (areIntegers(a, b) && Number.isSafeInteger((a as number) + (b as number)))
    return (a as number) + (b as number)
  if (isText(a))
    return isText(b)
      ? concat(a, b, site)
      : mistyped("a string (use '~' to join any values)", b, site)
  return calculate(a, b, (x, y) => x + y, site)
}

export function subtract(a: unknown, b: unknown, site: Site): Numeric {
  if (areIntegers(a, b) && Number.isSafeInteger((a as number) - (b as number)))
    return (a as number) - (b as number)
  return calculate(a, b, (x, y) => x - y, site)
}

export function multiply(a: unknown, b: unknown, site: Site): Numeric {
  // Adding zero turns -0, which no integer is, into 0.
  if (areIntegers(a, b) && Number.isSafeInteger((a as number) * (b as number)))
    return (a as number) * (b as number) + 0
  return calculate(a, b, (x, y) => x * y, site)
}

const byZero = (site: Site) => raise('division-by-zero', 'division by zero', site)

export const divide = (a: unknown, b: unknown, site: Site): Numeric =>
  asFloat(asNumber(a, site) / (asNumber(b, site) || byZero(site)))

export function remainder(a: unknown, b: unknown, site: Site): number | bigint {
  if (areIntegers(a, b) && b) return ((a as number) % (b as number)) + 0
  return narrowed(truncated(a, site) % (truncated(b, site) || byZero(site)), site)
}

export function power(base: unknown, exponent: unknown, site: Site): Numeric {
  const count = asCount(exponent, site)
  if (!isInteger(base) || count < 0) return asFloat(asNumber(base, site) ** count)
  checkBits((bitsOf(BigInt(base)) - 1) * count, site)
  return narrowed(BigInt(base) ** truncated(exponent, site), site)
}

export const negate = (value: unknown, site: Site): Numeric => multiply(value, -1, site)

export const absolute = (value: unknown, site: Site): Numeric =>
  asNumber(value, site) < 0 || Object.is(Number(value), -0)
    ? negate(value, site)
    : (value as Numeric)

export const isOdd = (value: unknown, site: Site): boolean => remainder(value, 2, site) !== 0
export const isEven = (value: unknown, site: Site): boolean => remainder(value, 2, site) === 0

export const isDivisible = (value: unknown, divisor: unknown, site: Site): boolean =>
  asCount(divisor, site) !== 0 && remainder(value, divisor, site) === 0

/** Half away from zero. */
export function round(value: unknown, precision: unknown, site: Site): Numeric {
  const digits = precision === undefined ? 0 : asCount(precision, site)
  if (digits === 0 && isInteger(value)) return value
  // Parsed, because `10 ** n` is not always the nearest float.
  const scale = Number(`1e${digits}`)
  const scaled = asNumber(value, site) * scale
  const rounded = (Math.sign(scaled) * Math.round(Math.abs(scaled))) / scale
  return digits === 0 ? narrowed(truncated(rounded, site), site) : asFloat(rounded)
}

/** The number that a text starts with, after any white space. */
const leadingNumber = (value: unknown, pattern: RegExp, site: Site): string =>
  pattern.exec(asString(value, site).trimStart())?.[0] ??
  raise(
    'invalid-number',
    `'${printable(asString(value, site).slice(0, 40))}' does not start with a number`,
    site,
  )

export function toInteger(value: unknown, site: Site): number | bigint {
  if (isNumeric(value)) return narrowed(truncated(value, site), site)
  const digits = leadingNumber(value, /^[+-]?\d+/, site)
  checkBits((digits.replace(/^[+-]?0*/, '').length - 1) * 3, site)
  return narrowed(BigInt(digits), site)
}

export function toFloat(value: unknown, site: Site): Numeric {
  if (isNumeric(value)) return asFloat(Number(value))
  const text = leadingNumber(
    value,
    /^[+-]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf|nan)/i,
    site,
  )
  const size = /inf/i.test(text) ? Infinity : Number(text.replace(/^[+-]/, ''))
  return asFloat(text[0] === '-' ? -size : size)
}
