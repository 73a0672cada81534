import { printable } from '../printable.js'
import type { Numeric } from '../values.js'
import { asCount, asNumber, asString, isInteger, isNumeric, isText, mistyped } from './kinds.js'
import { checkBits, raise, type SourceLocation } from './location.js'
import { concat } from './strings.js'

export const asFloat = (value: number): Numeric =>
  Number.isInteger(value) ? new Number(value) : value

/** A plain number wherever one is exact. */
function narrowed(value: bigint, location: SourceLocation): number | bigint {
  const number = Number(value)
  if (Number.isSafeInteger(number)) return number
  checkBits(bitsOf(value), location)
  return value
}

const bitsOf = (value: bigint) => (value < 0 ? -value : value).toString(2).length

/** The integer part, exactly. */
function truncated(value: unknown, location: SourceLocation): bigint {
  if (typeof value === 'bigint') return value
  const number = asCount(value, location)
  return Number.isFinite(number)
    ? BigInt(number)
    : raise('invalid-number', `${number} has no integer part`, location)
}

type Operator = <T extends number>(a: T, b: T) => number

/** The cold path of `+`, `-` and `*`. `operator` works on numbers and on bigints alike. */
function calculate(a: unknown, b: unknown, operator: Operator, location: SourceLocation): Numeric {
  if (!isInteger(a) || !isInteger(b))
    return asFloat(operator(asNumber(a, location), asNumber(b, location)))
  return narrowed(operator(BigInt(a) as never, BigInt(b) as never) as never, location)
}

const areIntegers = (a: unknown, b: unknown) => Number.isInteger(a) && Number.isInteger(b)

export function add(a: unknown, b: unknown, location: SourceLocation): unknown {
  if (areIntegers(a, b) && Number.isSafeInteger((a as number) + (b as number)))
    return (a as number) + (b as number)
  if (isText(a))
    return isText(b)
      ? concat(a, b, location)
      : mistyped("a string (use '~' to join any values)", b, location)
  return calculate(a, b, (x, y) => x + y, location)
}

export function subtract(a: unknown, b: unknown, location: SourceLocation): Numeric {
  if (areIntegers(a, b) && Number.isSafeInteger((a as number) - (b as number)))
    return (a as number) - (b as number)
  return calculate(a, b, (x, y) => x - y, location)
}

export function multiply(a: unknown, b: unknown, location: SourceLocation): Numeric {
  // Adding zero turns -0, which no integer is, into 0.
  if (areIntegers(a, b) && Number.isSafeInteger((a as number) * (b as number)))
    return (a as number) * (b as number) + 0
  return calculate(a, b, (x, y) => x * y, location)
}

const byZero = (location: SourceLocation) => raise('division-by-zero', 'division by zero', location)

export const divide = (a: unknown, b: unknown, location: SourceLocation): Numeric =>
  asFloat(asNumber(a, location) / (asNumber(b, location) || byZero(location)))

export function remainder(a: unknown, b: unknown, location: SourceLocation): number | bigint {
  if (areIntegers(a, b) && b) return ((a as number) % (b as number)) + 0
  return narrowed(truncated(a, location) % (truncated(b, location) || byZero(location)), location)
}

export function power(base: unknown, exponent: unknown, location: SourceLocation): Numeric {
  const count = asCount(exponent, location)
  if (!isInteger(base) || count < 0) return asFloat(asNumber(base, location) ** count)
  checkBits((bitsOf(BigInt(base)) - 1) * count, location)
  return narrowed(BigInt(base) ** truncated(exponent, location), location)
}

export const negate = (value: unknown, location: SourceLocation): Numeric =>
  multiply(value, -1, location)

export const absolute = (value: unknown, location: SourceLocation): Numeric =>
  asNumber(value, location) < 0 || Object.is(Number(value), -0)
    ? negate(value, location)
    : (value as Numeric)

export const isOdd = (value: unknown, location: SourceLocation): boolean =>
  remainder(value, 2, location) !== 0
export const isEven = (value: unknown, location: SourceLocation): boolean =>
  remainder(value, 2, location) === 0

export const isDivisible = (value: unknown, divisor: unknown, location: SourceLocation): boolean =>
  asCount(divisor, location) !== 0 && remainder(value, divisor, location) === 0

/** Half away from zero. */
export function round(value: unknown, precision: unknown, location: SourceLocation): Numeric {
  const digits = precision === undefined ? 0 : asCount(precision, location)
  if (digits === 0 && isInteger(value)) return value
  // Parsed, because `10 ** n` is not always the nearest float.
  const scale = Number(`1e${digits}`)
  const scaled = asNumber(value, location) * scale
  const rounded = (Math.sign(scaled) * Math.round(Math.abs(scaled))) / scale
  return digits === 0 ? narrowed(truncated(rounded, location), location) : asFloat(rounded)
}

/** The number that a text starts with, after any white space. */
const leadingNumber = (value: unknown, pattern: RegExp, location: SourceLocation): string =>
  pattern.exec(asString(value, location).trimStart())?.[0] ??
  raise(
    'invalid-number',
    `'${printable(asString(value, location).slice(0, 40))}' does not start with a number`,
    location,
  )

export function toInteger(value: unknown, location: SourceLocation): number | bigint {
  if (isNumeric(value)) return narrowed(truncated(value, location), location)
  const digits = leadingNumber(value, /^[+-]?\d+/, location)
  checkBits((digits.replace(/^[+-]?0*/, '').length - 1) * 3, location)
  return narrowed(BigInt(digits), location)
}

export function toFloat(value: unknown, location: SourceLocation): Numeric {
  if (isNumeric(value)) return asFloat(Number(value))
  const text = leadingNumber(
    value,
    /^[+-]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf|nan)/i,
    location,
  )
  const size = /inf/i.test(text) ? Infinity : Number(text.replace(/^[+-]/, ''))
  return asFloat(text[0] === '-' ? -size : size)
}
