import { compareStrings } from '../template/keys.js'
import { isText } from '../template/kinds.js'
import { checkDepth, raise, type SourceLocation } from '../template/location.js'
import { pyHas, pyHash, pyNames } from './dicts.js'
import { pyIterable } from './iteration.js'
import {
  isPyArray,
  isPyDict,
  isPyListOrTuple,
  isPyNumber,
  PY_TYPE,
  pyAsText,
  pyTypeOf,
  pyUseUndefined,
} from './types.js'

export const pyWrongOperands = (
  location: SourceLocation,
  symbol: string,
  a: unknown,
  b: unknown,
): never =>
  raise('wrong-type', `cannot apply '${symbol}' to ${pyTypeOf(a)} and ${pyTypeOf(b)}`, location)

export const jinjaEqual = (location: SourceLocation, a: unknown, b: unknown): boolean =>
  a === b || ((typeof a !== 'string' || typeof b !== 'string') && pyEqual(location, a, b, 0))

export const jinjaNotEqual = (location: SourceLocation, a: unknown, b: unknown): boolean =>
  !jinjaEqual(location, a, b)

function pyEqual(location: SourceLocation, a: unknown, b: unknown, depth: number): boolean {
  if (a === undefined || b === undefined) return pyUseUndefined(location) ?? a === b
  if (a === b) return true
  // These operators compare numbers, bigints and booleans by their exact values.
  if (isPyNumber(a)) return isPyNumber(b) && a <= b && a >= b
  if (isText(a)) return isText(b) && `${a}` === `${b}`
  if (!a) return false
  checkDepth(depth, location)
  const same = (x: unknown, y: unknown) => pyEqual(location, x, y, depth + 1)
  if (isPyArray(a)) {
    if (!isPyArray(b) || a[PY_TYPE] !== b[PY_TYPE] || a.length !== b.length) return false
    if (!a[PY_TYPE]?.startsWith('dict')) return a.every((item, i) => same(item, b[i]))
    // The keys and the items of a dict compare as sets.
    return a[PY_TYPE] !== 'dict_values' && a.every((item) => b.some((other) => same(item, other)))
  }
  if (!isPyDict(a) || !isPyDict(b)) return false
  const names = pyNames(a)
  return (
    names.length === pyNames(b).length &&
    names.every((name) => pyHas(b, name) && same(a[name], b[name]))
  )
}

/** Negative, zero or positive, or NaN if a number is NaN. */
export function pyCompare(location: SourceLocation, a: unknown, b: unknown, symbol = '<'): number {
  if (isPyNumber(a) && isPyNumber(b)) return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN
  if (isText(a) && isText(b)) return compareStrings(`${a}`, `${b}`)
  if (!isPyListOrTuple(a) || !isPyArray(b) || a[PY_TYPE] !== b[PY_TYPE])
    return pyWrongOperands(location, symbol, a, b)
  const at = a.findIndex((item, i) => i < b.length && !jinjaEqual(location, item, b[i]))
  return at < 0 ? a.length - b.length : pyCompare(location, a[at], b[at], symbol)
}

export const jinjaLess = (location: SourceLocation, a: unknown, b: unknown): boolean =>
  pyCompare(location, a, b) < 0

export const jinjaLessOrEqual = (location: SourceLocation, a: unknown, b: unknown): boolean =>
  pyCompare(location, a, b, '<=') <= 0

export const jinjaGreater = (location: SourceLocation, a: unknown, b: unknown): boolean =>
  pyCompare(location, a, b, '>') > 0

export const jinjaGreaterOrEqual = (location: SourceLocation, a: unknown, b: unknown): boolean =>
  pyCompare(location, a, b, '>=') >= 0

export function jinjaIn(location: SourceLocation, item: unknown, container: unknown): boolean {
  if (isText(container)) return `${container}`.includes(pyAsText(location, item))
  if (isPyDict(container)) return pyHas(container, pyHash(location, item))
  // The keys of a dict are a set, in which only a possible key can be sought.
  if (isPyArray(container) && container[PY_TYPE] === 'dict_keys') pyHash(location, item)
  for (const each of pyIterable(location, container))
    if (jinjaEqual(location, each, item)) return true
  return false
}

/** Python's `sorted`, which is stable in both directions. */
export const pySorted = <Item>(
  location: SourceLocation,
  items: Item[],
  keyOf: (item: Item) => unknown,
  reverse?: boolean,
): Item[] =>
  items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => pyCompare(location, a.key, b.key) * (reverse ? -1 : 1))
    .map(({ item }) => item)
