import type { Numeric } from '../values.js'
import { isWide } from './types.js'

/** Exact for the decimal numbers that the two print as: 4.35 is a multiple of 0.01. */
export function isMultipleOf(value: Numeric, divisor: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
    return (value as number) % (divisor as number) === 0
  const [digits, exponent] = toDecimal(value)
  const [divisorDigits, divisorExponent] = toDecimal(divisor)
  const scale = 10n ** BigInt(Math.abs(exponent - divisorExponent))
  return (
    (exponent < divisorExponent
      ? digits % (divisorDigits * scale)
      : (digits * scale) % divisorDigits) === 0n
  )
}

/**
 * The same for a divisor of `units / scale`, where `scale` is a power of ten. Needs no `bigint`
 * below 15 digits.
 */
export function isMultipleOfFraction(value: Numeric, units: number, scale: number): boolean {
  const scaled = typeof value === 'number' ? Math.round(value * scale) : Infinity
  return Math.abs(scaled) < 1e15
    ? scaled / scale === value && scaled % units === 0
    : isMultipleOf(value, units / scale)
}

function toDecimal(value: Numeric): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent = 0] = String(value).split('e')
  const [whole, fraction = ''] = mantissa.split('.')
  return [BigInt(whole + fraction), Number(exponent) - fraction.length]
}

/**
 * One form for each number, so that `===` and `Set` compare by value. Other values stay as they
 * are.
 */
export function normalNumber(value: unknown): unknown {
  // biome-ignore lint/suspicious/noDoubleEquals: compares a bigint with a number exactly
  return isWide(value) && Number(value) == value ? Number(value) : value
}
