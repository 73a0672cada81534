import { type JsonObject, presentKeys } from '../values.js'
import { compareStrings } from './keys.js'
import { hasProperties, isFloat, isMap, rankOf } from './kinds.js'
import { checkDepth, type SourceLocation } from './location.js'

/** Negative, zero or positive: the order of all values. */
export const compare = (a: unknown, b: unknown, location: SourceLocation): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compareAny(a, b, location, 0)

export const isLess = (a: unknown, b: unknown, location: SourceLocation): boolean =>
  compare(a, b, location) < 0
export const isGreater = (a: unknown, b: unknown, location: SourceLocation): boolean =>
  compare(a, b, location) > 0

/** Decides `object == {}` without listing the object's keys. */
const isOnlyOneEmpty = (a: unknown, b: unknown) =>
  isMap(a) && isMap(b) && hasProperties(a) !== hasProperties(b)

export const equal = (a: unknown, b: unknown, location: SourceLocation): boolean =>
  a === b ||
  ((typeof a !== typeof b || typeof a === 'object') &&
    !isOnlyOneEmpty(a, b) &&
    compareAny(a, b, location, 0) === 0)

/**
 * An object is ordered as the list of its sorted keys, each followed by its value, and a date by
 * its time.
 */
const asPairs = (object: JsonObject) =>
  object instanceof Date
    ? [object.getTime()]
    : presentKeys(object)
        .sort(compareStrings)
        .flatMap((key) => [key, object[key]])

function compareAny(a: unknown, b: unknown, location: SourceLocation, depth: number): number {
  const rank = rankOf(a)
  if (a === b || rank !== rankOf(b) || rank === 0) return rank - rankOf(b)
  if (rank === 5) return compareStrings(String(a), String(b))
  if (rank < 3)
    return isFloat(a) || isFloat(b)
      ? Number(a) - Number(b)
      : Number(BigInt(a as number) - BigInt(b as number))
  checkDepth(depth + 1, location)
  const left = rank === 4 ? (a as unknown[]) : asPairs(a as JsonObject)
  const right = rank === 4 ? (b as unknown[]) : asPairs(b as JsonObject)
  for (let i = 0; i < left.length && i < right.length; i++) {
    const order = compareAny(left[i], right[i], location, depth + 1)
    if (order !== 0) return order
  }
  return left.length - right.length
}
