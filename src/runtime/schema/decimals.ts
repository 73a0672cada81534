// Converts between doubles and decimals of up to 17 digits. A product of two doubles is exactly the
// sum of two others, which is precise enough to decide nearly every case. The rest are refused,
// and left to the engine.

import { growOutput, output, writeDigits, writeFourDigits } from '../output.js'

/** The powers of ten that are exact as doubles. */
export const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
]

/** The number that four bytes spell, or -1 if they are not all digits. */
export function valueOfFourDigits(word: number): number {
  const digits = word ^ 0x30303030
  if ((digits | (digits + 0x06060606)) & 0xf0f0f0f0) return -1
  const pairs = digits * 10 + (digits >> 8)
  return (pairs & 0xff) * 100 + ((pairs >> 16) & 0xff)
}

/** The leading 26 bits of a double. */
const upperHalf = (value: number) => 134217729 * value - (134217729 * value - value)

/** What `a * b` loses to rounding, exactly (Dekker's product). */
function productError(a: number, b: number): number {
  const x = upperHalf(a)
  const y = upperHalf(b)
  return (a - x) * (b - y) - (a * b - x * y - (a - x) * y - x * (b - y))
}

/**
 * The double nearest to `(head * scale + tail) / divisor`, or NaN if that is in doubt. All four
 * must be exact integers, and `tail` must be far smaller than the product, or zero.
 */
export function nearestQuotient(
  head: number,
  scale: number,
  tail: number,
  divisor: number,
): number {
  const high = head * scale
  const low = productError(head, scale) + tail
  const guess = (high + low) / divisor
  const error = (high - guess * divisor - productError(guess, divisor) + low) / divisor
  const nearest = guess + error * (1 + 1e-9)
  return nearest === guess + error * (1 - 1e-9) ? nearest : Number.NaN
}

/** Adding this fraction of a double gives the next double. */
const STEP = 1.1102230246251568e-16

/** Writes a positive fraction as `String` does. It returns -1 if it cannot. */
export function writeFraction(at: number, value: number): number {
  if (!(value > 1e-5 && value < 1e15)) return -1
  let decimals = 16
  while (value * (POWERS_OF_TEN[decimals] as number) < 1e16) decimals++
  while (value * (POWERS_OF_TEN[decimals] as number) >= 1e17) decimals--
  const power = POWERS_OF_TEN[decimals] as number
  // The 17 digits are `high * 1e8 + low`.
  const high = (value * power * 1e-8) | 0
  const low = value * power - high * 1e8 + productError(value, power)
  const gap = value + value * STEP - value
  if (gap !== value - (value - value * STEP) || low < 100 || low > 1e8 - 100) return -1
  const rounded = shortestWithin(low, (gap * power) / 2)
  return rounded < 0 ? -1 : writeWithPoint(at, high, rounded, 17 - decimals)
}

/** The nearest multiple of 100, of 10 or else of 1 within `reach`, or -1 if that is in doubt. */
function shortestWithin(value: number, reach: number): number {
  const fraction = value - (value | 0)
  const toHundred = 50 - Math.abs(((value | 0) % 100) + fraction - 50)
  const toTen = 5 - Math.abs(((value | 0) % 10) + fraction - 5)
  const isOnEdge = Math.abs(toHundred - reach) < 1e-6 || Math.abs(toTen - reach) < 1e-6
  if (isOnEdge || 5 - toTen < 1e-6 || Math.abs(fraction - 0.5) < 1e-6) return -1
  if (toHundred < reach) return (((value + 50) / 100) | 0) * 100
  return toTen < reach ? (((value + 5) / 10) | 0) * 10 : (value + 0.5) | 0
}

function writeEightDigits(at: number, value: number): number {
  const high = (value / 1e4) | 0
  return writeFourDigits(writeFourDigits(at, high), value - high * 1e4)
}

/** Writes nine digits and then eight, with the point after `whole` of them. */
function writeWithPoint(at: number, high: number, low: number, whole: number): number {
  if (at > output.room) growOutput(at)
  const { bytes } = output
  const start = whole > 0 ? at + 1 : at + 2 - whole
  const first = (high / 1e8) | 0
  bytes[start] = 48 + first
  let end = writeEightDigits(writeEightDigits(start + 1, high - first * 1e8), low)
  for (let i = at; i < at + whole; i++) bytes[i] = bytes[i + 1] as number
  if (whole <= 0) for (let i = at; i < start; i++) bytes[i] = 48
  bytes[at + Math.max(whole, 1)] = 46
  while (bytes[end - 1] === 48) end--
  return end
}

/** Writes an integer of 10 to 15 digits, such as a time in milliseconds, or else returns -1. */
export function writeLongInteger(at: number, value: number): number {
  if (value >= 1e15) return -1
  const high = (value / 1e8) | 0
  return writeEightDigits(writeDigits(at, high), (value - high * 1e8) | 0)
}
