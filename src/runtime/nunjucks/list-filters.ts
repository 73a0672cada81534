import { setJsonMember } from '../../json/members.js'
import { asList, mistyped } from '../template/kinds.js'
import { checkCount, raise, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import { type JsonObject, own } from '../values.js'
import {
  nunjucksAttribute,
  nunjucksEntries,
  nunjucksItem,
  nunjucksItems,
  nunjucksMember,
} from './access.js'
import { nunjucksAdd, nunjucksGreater, nunjucksLess, nunjucksSame } from './operators.js'
import {
  nunjucksIsObject,
  nunjucksJoined,
  nunjucksNumber,
  nunjucksOrEmpty,
  nunjucksPresent,
  nunjucksText,
  nunjucksTruth,
} from './values.js'

const nunjucksCount = (location: SourceLocation, value: unknown): number =>
  nunjucksNumber(location, nunjucksMember(location, value, 'length'))

/** The items of an array or, if `attribute` is given, that property of each. */
const nunjucksColumn = (location: SourceLocation, list: unknown, attribute: unknown): unknown[] =>
  nunjucksTruth(location, attribute)
    ? nunjucksItems(location, list).map((item) => nunjucksMember(location, item, attribute))
    : asList(list, location)

/** Returns a reader of `attribute`, which may be a path such as `author.name`. */
function nunjucksPath(location: SourceLocation, attribute: unknown): (item: unknown) => unknown {
  if (!nunjucksTruth(location, attribute)) return (item) => item
  const steps = nunjucksText(location, attribute).split('.')
  return (item) => {
    let value = nunjucksPresent(location, item) as unknown
    for (const step of steps) if (value !== undefined) value = nunjucksMember(location, value, step)
    return value
  }
}

export function nunjucksLength(location: SourceLocation, value: unknown): unknown {
  if (typeof value === 'string' || Array.isArray(value)) return value.length
  if (value instanceof Markup) return value.toString().length
  if (value instanceof Map || value instanceof Set) return value.size
  return nunjucksIsObject(value)
    ? Object.keys(value).length
    : nunjucksAttribute(location, nunjucksOrEmpty(value), 'length')
}

export const nunjucksFirst = (location: SourceLocation, list: unknown): unknown =>
  nunjucksMember(location, list, 0)

export const nunjucksLast = (location: SourceLocation, list: unknown): unknown =>
  nunjucksItem(location, list, nunjucksCount(location, list) - 1)

export const nunjucksRandom = (location: SourceLocation, list: unknown): unknown =>
  nunjucksItem(location, list, Math.floor(Math.random() * nunjucksCount(location, list)))

export function nunjucksList(location: SourceLocation, whole: unknown): unknown[] {
  if (typeof whole === 'string' || Array.isArray(whole)) return nunjucksItems(location, whole)
  return nunjucksIsObject(whole)
    ? nunjucksEntries(whole).map(([key, value]) => ({ key, value }))
    : mistyped('a string, an array or an object', whole, location)
}

export function nunjucksReverse(location: SourceLocation, value: unknown): unknown {
  const items = [...nunjucksItems(location, value)].reverse()
  return typeof value === 'string' ? items.join('') : items
}

export const nunjucksJoin = (
  location: SourceLocation,
  list: unknown,
  separator: unknown,
  attribute: unknown,
): string =>
  nunjucksJoined(
    location,
    nunjucksColumn(location, list, attribute),
    nunjucksTruth(location, separator) ? nunjucksText(location, separator) : '',
  )

export function nunjucksSum(
  location: SourceLocation,
  list: unknown,
  attribute: unknown,
  start: unknown = 0,
): unknown {
  let sum: unknown = 0
  for (const item of nunjucksColumn(location, list, attribute))
    sum = nunjucksAdd(location, sum, item)
  return nunjucksAdd(location, start, sum)
}

export function nunjucksBatch(
  location: SourceLocation,
  list: unknown,
  size: unknown,
  filler: unknown,
): unknown[][] {
  const count = nunjucksNumber(location, size)
  const batches: unknown[][] = []
  let batch: unknown[] | undefined
  for (const [index, item] of nunjucksItems(location, nunjucksPresent(location, list)).entries()) {
    if (!batch || index % count === 0) {
      batch = []
      batches.push(batch)
    }
    batch.push(item)
  }
  if (batch && nunjucksTruth(location, filler)) {
    checkCount(count, location)
    while (batch.length < count) batch.push(filler)
  }
  return batches
}

/** Cuts a list into `parts` columns. The first ones take the items that are left over. */
export function nunjucksSlice(
  location: SourceLocation,
  list: unknown,
  parts: unknown,
  filler: unknown,
): unknown[] {
  const count = nunjucksNumber(location, parts)
  const length = nunjucksCount(location, list)
  checkCount(count, location)
  const [size, longer] = [Math.floor(length / count), length % count]
  const whole = list instanceof Markup ? list.toString() : list
  const columns: unknown[] = []
  for (let index = 0, from = 0; index < count; index++) {
    const to = from + size + (index < longer ? 1 : 0)
    const column = (typeof whole === 'string' ? whole : asList(whole, location)).slice(from, to)
    if (index >= longer && nunjucksTruth(location, filler)) asList(column, location).push(filler)
    columns.push(column)
    from = to
  }
  return columns
}

export function nunjucksSort(
  location: SourceLocation,
  list: unknown,
  isReversed: unknown,
  isCaseSensitive: unknown,
  attribute: unknown,
): unknown[] {
  const keyOf = nunjucksPath(location, attribute)
  const direction = nunjucksTruth(location, isReversed) ? -1 : 1
  const foldsCase = !nunjucksTruth(location, isCaseSensitive)
  return [...nunjucksItems(location, list)].sort((first, second) => {
    let a = keyOf(first)
    let b = keyOf(second)
    if (foldsCase && typeof a === 'string' && typeof b === 'string') {
      a = a.toLowerCase()
      b = (b as string).toLowerCase()
    }
    if (nunjucksLess(location, a, b)) return -direction
    return nunjucksGreater(location, a, b) ? direction : 0
  })
}

export function nunjucksDictSort(
  location: SourceLocation,
  dict: unknown,
  isCaseSensitive: unknown,
  by: unknown = 'key',
): unknown[] {
  if (!nunjucksIsObject(dict)) mistyped('an object', dict, location)
  if (by !== 'key' && by !== 'value')
    raise('wrong-type', "dictsort sorts by 'key' or by 'value'", location)
  const foldsCase = !nunjucksTruth(location, isCaseSensitive)
  const keyOf = (entry: unknown[]): unknown => {
    const key = entry[by === 'key' ? 0 : 1]
    return foldsCase && typeof key === 'string' ? key.toUpperCase() : key
  }
  return nunjucksEntries(dict).sort((first, second) => {
    const [a, b] = [keyOf(first), keyOf(second)]
    return nunjucksGreater(location, a, b) ? 1 : nunjucksSame(location, a, b) ? 0 : -1
  })
}

export function nunjucksGroupBy(
  location: SourceLocation,
  list: unknown,
  attribute: unknown,
): JsonObject {
  const keyOf = nunjucksPath(location, attribute)
  const groups: JsonObject = {}
  for (const item of nunjucksItems(location, nunjucksPresent(location, list))) {
    const key = nunjucksText(location, keyOf(item))
    const group = own(groups, key) as unknown[] | undefined
    if (group) group.push(item)
    else setJsonMember(groups, key, [item])
  }
  return groups
}

type NunjucksPredicate = (location: SourceLocation, item: unknown, ...params: unknown[]) => unknown

const nunjucksWhere =
  (outcome: boolean) =>
  (
    location: SourceLocation,
    list: unknown,
    test: NunjucksPredicate = nunjucksTruth,
    params: unknown[] = [],
  ): unknown[] =>
    nunjucksItems(location, nunjucksPresent(location, list)).filter(
      (item) => test(location, item, ...params) === outcome,
    )

export const nunjucksSelect = /* @__PURE__ */ nunjucksWhere(true)
export const nunjucksReject = /* @__PURE__ */ nunjucksWhere(false)

/** Unlike Jinja's, these take no test: they only ask whether the property is true. */
const nunjucksWhereAttribute =
  (outcome: boolean) =>
  (location: SourceLocation, list: unknown, attribute: unknown): unknown[] =>
    asList(list, location).filter(
      (item) => nunjucksTruth(location, nunjucksMember(location, item, attribute)) === outcome,
    )

export const nunjucksSelectAttr = /* @__PURE__ */ nunjucksWhereAttribute(true)
export const nunjucksRejectAttr = /* @__PURE__ */ nunjucksWhereAttribute(false)
