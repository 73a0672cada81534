import { type Members, presentKeys } from '../values.js'
import { compareStrings } from './keys.js'
import { isFloat, rankOf } from './kinds.js'
import { checkDepth, type Site } from './site.js'

/** Negative, zero or positive: the order of all values. */
export const compare = (a: unknown, b: unknown, site: Site): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compareAny(a, b, site, 0)

export const isLess = (a: unknown, b: unknown, site: Site): boolean => compare(a, b, site) < 0
export const isGreater = (a: unknown, b: unknown, site: Site): boolean => compare(a, b, site) > 0

export const equal = (a: unknown, b: unknown, site: Site): boolean =>
  a === b || ((typeof a !== typeof b || typeof a === 'object') && compareAny(a, b, site, 0) === 0)

/** An object is ordered as the list of its sorted keys, each followed by its value, and a date by its time. */
const asPairs = (object: Members) =>
  object instanceof Date
    ? [object.getTime()]
    : presentKeys(object)
        .sort(compareStrings)
        .flatMap((key) => [key, object[key]])

function compareAny(a: unknown, b: unknown, site: Site, depth: number): number {
  const rank = rankOf(a)
  if (a === b || rank !== rankOf(b) || rank === 0) return rank - rankOf(b)
  if (rank === 5) return compareStrings(String(a), String(b))
  if (rank < 3)
    return isFloat(a) || isFloat(b)
      ? Number(a) - Number(b)
      : Number(BigInt(a as number) - BigInt(b as number))
  checkDepth(depth + 1, site)
  const left = rank === 4 ? (a as unknown[]) : asPairs(a as Members)
  const right = rank === 4 ? (b as unknown[]) : asPairs(b as Members)
  for (let i = 0; i < left.length && i < right.length; i++) {
    const order = compareAny(left[i], right[i], site, depth + 1)
    if (order !== 0) return order
  }
  return left.length - right.length
}
