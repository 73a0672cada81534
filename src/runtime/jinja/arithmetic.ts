import { isText, type Text } from '../template/kinds.js'
import {
  checkBits,
  checkCount,
  checkLength,
  raise,
  type SourceLocation,
} from '../template/location.js'
import { Markup, markup } from '../template/markup.js'
import { asFloat } from '../template/numbers.js'
import type { Numeric } from '../values.js'
import { pyWrongOperands } from './compare.js'
import { jinjaPrintEscaped } from './escape.js'
import { jinjaPrint, pyLike } from './print.js'
import {
  isPyArray,
  isPyInteger,
  isPyListOrTuple,
  isPyNumber,
  PY_TYPE,
  pyMistyped,
  pyTagged,
  pyUnsupported,
} from './types.js'

const pyBits = (value: bigint) => (value < 0 ? -value : value).toString(2).length

/** A plain number wherever one is exact. */
export function pyInteger(location: SourceLocation, value: bigint): number | bigint {
  if (Number.isSafeInteger(Number(value))) return Number(value)
  checkBits(pyBits(value), location)
  return value
}

const pyOverflow = (location: SourceLocation) =>
  raise('invalid-number', 'the number is too large for a float', location)

export function pyAsFloat(location: SourceLocation, value: unknown): number {
  if (!isPyNumber(value)) return pyMistyped(location, 'a number', value)
  const float = Number(value)
  return typeof value === 'bigint' && !Number.isFinite(float) ? pyOverflow(location) : float
}

/** `operator` works on numbers and on bigints alike. */
function pyCalculate(
  location: SourceLocation,
  symbol: string,
  a: unknown,
  b: unknown,
  operator: (a: number, b: number) => number,
): Numeric {
  if (!isPyNumber(a) || !isPyNumber(b)) return pyWrongOperands(location, symbol, a, b)
  return isPyInteger(a) && isPyInteger(b)
    ? pyInteger(location, operator(BigInt(a) as never, BigInt(b) as never) as never)
    : asFloat(operator(pyAsFloat(location, a), pyAsFloat(location, b)))
}

const areSafeIntegers = (a: unknown, b: unknown) =>
  Number.isSafeInteger(a) && Number.isSafeInteger(b)

function pyConcatenated(location: SourceLocation, a: string, b: string): string {
  checkLength(a.length + b.length, location)
  return a + b
}

export const jinjaAdd = (location: SourceLocation, a: unknown, b: unknown): unknown =>
  typeof a === 'string' && typeof b === 'string'
    ? pyConcatenated(location, a, b)
    : pyAddOther(location, a, b)

function pyAddOther(location: SourceLocation, a: unknown, b: unknown): unknown {
  if (areSafeIntegers(a, b) && Number.isSafeInteger((a as number) + (b as number)))
    return (a as number) + (b as number)
  if (isText(a) && isText(b)) return jinjaConcat(location, a, b, true)
  if (!isPyListOrTuple(a) || !isPyArray(b) || a[PY_TYPE] !== b[PY_TYPE])
    return pyCalculate(location, '+', a, b, (x, y) => x + y)
  checkCount(a.length + b.length, location)
  return pyTagged([...a, ...b], a[PY_TYPE])
}

/** `~`. Under autoescape, markup stays markup and what joins it is escaped. */
export const jinjaConcat = (
  location: SourceLocation,
  a: unknown,
  b: unknown,
  autoescape?: boolean,
): Text =>
  autoescape && (a instanceof Markup || b instanceof Markup)
    ? markup(
        pyConcatenated(location, jinjaPrintEscaped(location, a), jinjaPrintEscaped(location, b)),
      )
    : pyConcatenated(location, jinjaPrint(location, a), jinjaPrint(location, b))

export const jinjaSubtract = (location: SourceLocation, a: unknown, b: unknown): Numeric =>
  areSafeIntegers(a, b) && Number.isSafeInteger((a as number) - (b as number))
    ? (a as number) - (b as number)
    : pyCalculate(location, '-', a, b, (x, y) => x - y)

export function pyRepeat(location: SourceLocation, text: string, count: number): string {
  checkLength(text.length * count, location)
  return text && count > 0 ? text.repeat(count) : ''
}

export function jinjaMultiply(location: SourceLocation, a: unknown, b: unknown): unknown {
  // Adding zero turns -0, which no integer is, into 0.
  if (areSafeIntegers(a, b) && Number.isSafeInteger((a as number) * (b as number)))
    return (a as number) * (b as number) + 0
  const [repeated, count] = isPyInteger(b) ? [a, b] : [b, a]
  if (isPyInteger(count) && isText(repeated))
    return pyLike(repeated, pyRepeat(location, `${repeated}`, Number(count)))
  if (!isPyInteger(count) || !isPyListOrTuple(repeated))
    return pyCalculate(location, '*', a, b, (x, y) => x * y)
  const length = repeated.length * Number(count)
  checkCount(length, location)
  const items = Array.from({ length }, (_, i) => repeated[i % repeated.length])
  return pyTagged(items, repeated[PY_TYPE])
}

function pyCheckDivisor(location: SourceLocation, divisor: unknown): void {
  if (isPyNumber(divisor) && Number(divisor) === 0)
    raise('division-by-zero', 'division by zero', location)
}

export function jinjaDivide(location: SourceLocation, a: unknown, b: unknown): Numeric {
  if (!isPyNumber(a) || !isPyNumber(b)) return pyWrongOperands(location, '/', a, b)
  pyCheckDivisor(location, b)
  if (!isPyInteger(a) || !isPyInteger(b) || areSafeIntegers(a, b) || !a)
    return asFloat(pyAsFloat(location, a) / pyAsFloat(location, b))
  // Large integers are divided before they are rounded. The last bit records any remainder.
  const shift = Math.max(0, 64 + pyBits(BigInt(b)) - pyBits(BigInt(a)))
  const scaled = BigInt(a) << BigInt(shift)
  const quotient = scaled / BigInt(b)
  const sticky = scaled % BigInt(b) ? (quotient < 0 ? -1n : 1n) : 0n
  return asFloat(pyAsFloat(location, quotient * 2n + sticky) / 2 ** (shift + 1))
}

/** The remainder with the sign of the divisor. It works on bigints too. */
function pyFlooredRemainder(a: number, b: number): number {
  const rest = a % b
  if (rest) return rest < 0 === b < 0 ? rest : rest + b
  return typeof rest === 'number' && rest === 0 ? 0 * Math.sign(b) : rest
}

/** `%` on numbers. */
export function jinjaRemainder(location: SourceLocation, a: unknown, b: unknown): Numeric {
  if (areSafeIntegers(a, b) && b) return pyFlooredRemainder(a as number, b as number) + 0
  pyCheckDivisor(location, b)
  return pyCalculate(location, '%', a, b, pyFlooredRemainder)
}

export function jinjaFloorDivide(location: SourceLocation, a: unknown, b: unknown): Numeric {
  pyCheckDivisor(location, b)
  return pyCalculate(location, '//', a, b, (x, y) => {
    const rest = x % y
    let quotient = (x - rest) / y
    if (rest && rest < 0 !== y < 0) quotient--
    if (typeof quotient === 'bigint') return quotient
    return quotient === 0 ? 0 * Math.sign(x / y) : -Math.round(-quotient)
  })
}

export function jinjaPower(location: SourceLocation, a: unknown, b: unknown): Numeric {
  if (!isPyNumber(a) || !isPyNumber(b)) return pyWrongOperands(location, '**', a, b)
  if (isPyInteger(a) && isPyInteger(b) && Number(b) >= 0) {
    checkBits((pyBits(BigInt(a)) - 1) * Number(b), location)
    return pyInteger(location, BigInt(a) ** BigInt(b))
  }
  const [base, exponent] = [pyAsFloat(location, a), pyAsFloat(location, b)]
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return asFloat(1)
  if (!Number.isFinite(base) || !Number.isFinite(exponent)) return asFloat(base ** exponent)
  if (exponent < 0) pyCheckDivisor(location, base)
  if (base < 0 && exponent % 1) return pyUnsupported(location, 'a complex number')
  const result = pyFloatPower(base, exponent)
  return Number.isFinite(result) ? asFloat(result) : pyOverflow(location)
}

/** A finite float as an exact fraction. */
export function pyFraction(float: number): [numerator: bigint, denominator: bigint] {
  let doublings = 0n
  let whole = float
  for (; whole % 1; doublings++) whole *= 2
  return [BigInt(whole), 1n << doublings]
}

/** Engines' `**` can miss the nearest float, so small whole powers are worked out exactly. */
function pyFloatPower(base: number, exponent: number): number {
  const estimate = base ** exponent
  const size = Math.abs(estimate)
  if (exponent === 0.5) return Math.sqrt(base) + 0
  if (exponent % 1 || Math.abs(exponent) > 400 || size < 1e-280 || size > 1e280) return estimate
  const powers = pyFraction(base).map((part) => part ** BigInt(Math.abs(exponent)))
  const [above, below] = exponent < 0 ? powers.reverse() : powers
  return Number(jinjaDivide('', above, below))
}

export const jinjaNegate = (location: SourceLocation, value: unknown): unknown =>
  isPyInteger(value) ? jinjaSubtract(location, 0, value) : asFloat(-pyAsFloat(location, value))

export const jinjaPositive = (location: SourceLocation, value: unknown): unknown =>
  isPyInteger(value) ? jinjaSubtract(location, value, 0) : asFloat(pyAsFloat(location, value))
