import { mistyped } from '../template/kinds.js'
import { checkLength, type SourceLocation } from '../template/location.js'
import {
  nunjucksFields,
  nunjucksIsObject,
  nunjucksNumber,
  nunjucksOperand,
  nunjucksText,
  nunjucksUnboxed,
} from './values.js'

/** JavaScript's operators take any operand, but TypeScript wants to be told that it is a string. */
const nunjucksSide = (location: SourceLocation, value: unknown): string =>
  (typeof value === 'string' ? value : nunjucksOperand(location, value)) as string

export function nunjucksAdd(location: SourceLocation, left: unknown, right: unknown): unknown {
  if (typeof left === 'number' && typeof right === 'number') return left + right
  const a = nunjucksSide(location, left)
  const b = nunjucksSide(location, right)
  // A data file's large integers are bigints, which JavaScript would refuse to add to numbers.
  const hasBigInt = typeof a === 'bigint' || typeof b === 'bigint'
  if (hasBigInt && typeof a !== 'string' && typeof b !== 'string') return Number(a) + Number(b)
  const sum = a + b
  if (typeof sum === 'string') checkLength(sum.length, location)
  return sum
}

export function nunjucksConcat(location: SourceLocation, left: unknown, right: unknown): string {
  // biome-ignore lint/style/useTemplate: a template literal would prefer `toString` to `valueOf`
  const text = nunjucksSide(location, left) + '' + nunjucksSide(location, right)
  checkLength(text.length, location)
  return text
}

export const nunjucksSubtract = (location: SourceLocation, left: unknown, right: unknown): number =>
  nunjucksNumber(location, left) - nunjucksNumber(location, right)

export const nunjucksMultiply = (location: SourceLocation, left: unknown, right: unknown): number =>
  nunjucksNumber(location, left) * nunjucksNumber(location, right)

export const nunjucksDivide = (location: SourceLocation, left: unknown, right: unknown): number =>
  nunjucksNumber(location, left) / nunjucksNumber(location, right)

export const nunjucksRemainder = (
  location: SourceLocation,
  left: unknown,
  right: unknown,
): number => nunjucksNumber(location, left) % nunjucksNumber(location, right)

export const nunjucksPower = (location: SourceLocation, left: unknown, right: unknown): number =>
  nunjucksNumber(location, left) ** nunjucksNumber(location, right)

export const nunjucksFloorDivide = (
  location: SourceLocation,
  left: unknown,
  right: unknown,
): number => Math.floor(nunjucksDivide(location, left, right))

export const nunjucksNegate = (location: SourceLocation, value: unknown): number =>
  -nunjucksNumber(location, value)

/** `==`. Two objects, such as two pieces of markup, are equal only if they are the same one. */
export function nunjucksEqual(location: SourceLocation, left: unknown, right: unknown): boolean {
  if (left === right) return true
  if (left === undefined || left === null) return right === undefined || right === null
  if (right === undefined || right === null) return false
  if (typeof left === 'string' && typeof right === 'string') return false
  const a = nunjucksUnboxed(left)
  const b = nunjucksUnboxed(right)
  if (Object(a) === a && Object(b) === b) return false
  // biome-ignore lint/suspicious/noDoubleEquals: this is the operator that the template asks for
  return nunjucksSide(location, a) == nunjucksSide(location, b)
}

export const nunjucksNotEqual = (
  location: SourceLocation,
  left: unknown,
  right: unknown,
): boolean => !nunjucksEqual(location, left, right)

export const nunjucksSame = (_location: SourceLocation, left: unknown, right: unknown): boolean =>
  nunjucksUnboxed(left) === nunjucksUnboxed(right)

export const nunjucksNotSame = (location: SourceLocation, left: unknown, right: unknown): boolean =>
  !nunjucksSame(location, left, right)

export const nunjucksLess = (location: SourceLocation, left: unknown, right: unknown): boolean =>
  nunjucksSide(location, left) < nunjucksSide(location, right)

export const nunjucksLessOrEqual = (
  location: SourceLocation,
  left: unknown,
  right: unknown,
): boolean => nunjucksSide(location, left) <= nunjucksSide(location, right)

export const nunjucksGreater = (location: SourceLocation, left: unknown, right: unknown): boolean =>
  nunjucksSide(location, left) > nunjucksSide(location, right)

export const nunjucksGreaterOrEqual = (
  location: SourceLocation,
  left: unknown,
  right: unknown,
): boolean => nunjucksSide(location, left) >= nunjucksSide(location, right)

export function nunjucksIn(location: SourceLocation, item: unknown, whole: unknown): boolean {
  if (typeof whole === 'string') return whole.includes(nunjucksText(location, item))
  if (Array.isArray(whole)) {
    for (const each of whole) if (nunjucksSame(location, each, item)) return true
    return false
  }
  return nunjucksIsObject(whole)
    ? Object.hasOwn(nunjucksFields(whole), nunjucksText(location, item))
    : mistyped("an array, a string or an object after 'in'", whole, location)
}
