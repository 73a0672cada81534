import { isText, type Text } from '../template/kinds.js'
import { checkCount, raise, type SourceLocation } from '../template/location.js'
import { Markup, markup } from '../template/markup.js'
import { jinjaItem, jinjaSlice, type PyMethod, pyGetAttribute, pyUndefined } from './access.js'
import { jinjaAdd } from './arithmetic.js'
import { type PyKeywords, pyArguments } from './calls.js'
import { jinjaEqual, pyCompare, pySorted } from './compare.js'
import { pyEntries, pyHash } from './dicts.js'
import { jinjaIsEscaped, jinjaPrintEscaped } from './escape.js'
import { jinjaIterate, jinjaTruth, PyGenerator, pyIterable } from './iteration.js'
import { jinjaPrint, pyJoined, pyLike } from './print.js'
import {
  PY_FIELDS,
  PyObject,
  pyAsDict,
  pyAsIndex,
  pyAsText,
  pyInvalid,
  pyMistyped,
  pyTuple,
  pyUseUndefined,
} from './types.js'

/** The helper of a filter or a test that another filter applies. */
type PyApplied =
  ((location: SourceLocation, value: unknown, ...params: unknown[]) => unknown) | undefined

export const jinjaDefault = (
  location: SourceLocation,
  value: unknown,
  fallback: unknown,
  boolean?: unknown,
): unknown =>
  value === undefined || (jinjaTruth(location, boolean) && !jinjaTruth(location, value))
    ? fallback
    : value

export const jinjaAttr = (
  location: SourceLocation,
  value: unknown,
  name: unknown,
  method?: PyMethod,
): unknown =>
  value === undefined
    ? pyUndefined(location, undefined)
    : pyGetAttribute(value, pyAsText(location, name), method)

/** Reads a path such as `'address.lines.0'` from an item. `fallback` replaces what is undefined. */
function pyGetter(location: SourceLocation, path: unknown, fallback?: unknown) {
  const steps = isText(path)
    ? `${path}`.split('.').map((step) => (/^\d+$/.test(step) ? +step : step))
    : path == null
      ? []
      : [path]
  return (item: unknown) => {
    let value = item
    for (const step of steps) {
      value = jinjaItem(location, value, step)
      if (value === undefined) value = fallback ?? undefined
    }
    return value
  }
}

/** What an item is sorted or told apart by. */
function pyKeyGetter(
  location: SourceLocation,
  path: unknown,
  caseSensitive: unknown,
  fallback?: unknown,
) {
  const get = pyGetter(location, path, fallback)
  if (jinjaTruth(location, caseSensitive)) return get
  return (item: unknown) => {
    const key = get(item)
    return isText(key) ? `${key}`.toLowerCase() : key
  }
}

export const jinjaList = (location: SourceLocation, value: unknown): unknown[] => [
  ...pyIterable(location, value),
]

export function jinjaFirst(location: SourceLocation, value: unknown): unknown {
  const [first] = pyIterable(location, value)
  return first
}

export function jinjaLast(location: SourceLocation, value: unknown): unknown {
  if (value instanceof PyObject) pyMistyped(location, "a list (add '| list')", value)
  return isText(value) ? jinjaItem(location, value, -1) : jinjaIterate(location, value).at(-1)
}

export function jinjaRandom(location: SourceLocation, value: unknown): unknown {
  const items = jinjaIterate(location, jinjaSlice(location, value ?? [], null, null, null))
  return items[Math.floor(Math.random() * items.length)]
}

export function jinjaReverse(location: SourceLocation, value: unknown): unknown {
  const items = jinjaList(location, value).reverse()
  if (isText(value)) return pyLike(value, items.join(''))
  return value instanceof PyObject ? items : new PyGenerator(items.values())
}

export function jinjaJoin(
  location: SourceLocation,
  value: unknown,
  separator: unknown = '',
  attribute?: unknown,
  autoescape?: boolean,
): Text {
  const all = jinjaIterate(location, value)
  const items = attribute == null ? all : all.map(pyGetter(location, attribute))
  const isHtml =
    autoescape &&
    (separator instanceof Markup || items.some((item) => jinjaIsEscaped(location, item)))
  const print = isHtml ? jinjaPrintEscaped : jinjaPrint
  const text = pyJoined(location, items, print(location, separator), (item) =>
    print(location, item),
  )
  return isHtml ? markup(text) : text
}

/** `items` for a loop, which takes them all at once. */
export const jinjaItemList = (location: SourceLocation, value: unknown): unknown[] =>
  value === undefined ? [] : pyEntries(pyAsDict(location, value))

function* pyItemsOf(location: SourceLocation, value: unknown) {
  yield* jinjaItemList(location, value)
}

export const jinjaItems = (location: SourceLocation, value: unknown): unknown =>
  new PyGenerator(pyItemsOf(location, value))

export function jinjaDictsort(
  location: SourceLocation,
  value: unknown,
  caseSensitive: unknown,
  by: unknown = 'key',
  reverse?: unknown,
): unknown[] {
  if (by !== 'key' && by !== 'value') pyInvalid(location, "'by' must be 'key' or 'value'")
  const keyOf = pyKeyGetter(location, by === 'key' ? 0 : 1, caseSensitive)
  const entries = pyEntries(pyAsDict(location, value))
  return pySorted(location, entries, keyOf, jinjaTruth(location, reverse))
}

export function jinjaSort(
  location: SourceLocation,
  value: unknown,
  reverse: unknown = false,
  caseSensitive?: unknown,
  attribute?: unknown,
): unknown[] {
  const paths = isText(attribute) ? `${attribute}`.split(',') : [attribute]
  const getters = paths.map((path) => pyKeyGetter(location, path, caseSensitive))
  const keyOf = (item: unknown) => getters.map((get) => get(item))
  return pySorted(location, jinjaIterate(location, value), keyOf, !!pyAsIndex(location, reverse))
}

export function jinjaGroupby(
  location: SourceLocation,
  value: unknown,
  attribute: unknown,
  fallback: unknown,
  caseSensitive: unknown,
): unknown[] {
  const keyOf = pyKeyGetter(location, attribute, caseSensitive, fallback)
  const lists: unknown[][] = []
  for (const item of pySorted(location, jinjaIterate(location, value), keyOf)) {
    const list = lists.at(-1)
    if (list && jinjaEqual(location, keyOf(list[0]), keyOf(item))) list.push(item)
    else lists.push([item])
  }
  const grouperOf = pyGetter(location, attribute, fallback)
  return lists.map((list) => {
    const grouper = grouperOf(list[0])
    const group = pyTuple([grouper, list])
    group[PY_FIELDS] = { grouper, list }
    return group
  })
}

const pyExtreme =
  (sign: number) =>
  (
    location: SourceLocation,
    value: unknown,
    caseSensitive: unknown,
    attribute: unknown,
  ): unknown => {
    const keyOf = pyKeyGetter(location, attribute, caseSensitive)
    const items = jinjaIterate(location, value)
    const keys = items.map(keyOf)
    let best = 0
    for (let i = 1; i < keys.length; i++)
      if (pyCompare(location, keys[i], keys[best]) * sign > 0) best = i
    return items[best]
  }

export const jinjaMin = /* @__PURE__ */ pyExtreme(-1)
export const jinjaMax = /* @__PURE__ */ pyExtreme(1)

export function jinjaSum(
  location: SourceLocation,
  value: unknown,
  attribute: unknown,
  start: unknown = 0,
): unknown {
  if (isText(start)) pyMistyped(location, "a number or a list (use 'join' for strings)", start)
  const get = pyGetter(location, attribute)
  return jinjaIterate(location, value).reduce(
    (sum, item) => jinjaAdd(location, sum, get(item)),
    start,
  )
}

function* pyUniqueItems(
  location: SourceLocation,
  value: unknown,
  keyOf: (item: unknown) => unknown,
) {
  const seen = new Set<string>()
  for (const item of pyIterable(location, value)) {
    if (seen.size < seen.add(pyHash(location, keyOf(item))).size) yield item
  }
}

export const jinjaUnique = (
  location: SourceLocation,
  value: unknown,
  caseSensitive: unknown,
  attribute: unknown,
): unknown =>
  new PyGenerator(pyUniqueItems(location, value, pyKeyGetter(location, attribute, caseSensitive)))

function* pyBatches(location: SourceLocation, value: unknown, size: unknown, fill: unknown) {
  let batch: unknown[] = []
  for (const item of pyIterable(location, value)) {
    if (jinjaEqual(location, batch.length, size)) {
      yield batch
      batch = []
    }
    batch.push(item)
  }
  if (batch.length === 0) return
  if (fill !== null && pyCompare(location, batch.length, size) < 0) {
    const length = pyAsIndex(location, size)
    checkCount(length, location)
    while (batch.length < length) batch.push(fill)
  }
  yield batch
}

export const jinjaBatch = (
  location: SourceLocation,
  value: unknown,
  size: unknown,
  fill: unknown,
): unknown => new PyGenerator(pyBatches(location, value, size, fill))

function* pyColumns(location: SourceLocation, value: unknown, slices: unknown, fill: unknown) {
  const items = jinjaIterate(location, value)
  const count =
    pyAsIndex(location, slices) || raise('division-by-zero', 'division by zero', location)
  checkCount(count, location)
  const longer = items.length % count
  const startOf = (i: number) => i * Math.floor(items.length / count) + Math.min(i, longer)
  for (let i = 0; i < count; i++) {
    const column = items.slice(startOf(i), startOf(i + 1))
    if (fill !== null && i >= longer) column.push(fill)
    yield column
  }
}

/** The `slice` filter. */
export const jinjaColumns = (
  location: SourceLocation,
  value: unknown,
  slices: unknown,
  fill: unknown,
): unknown => new PyGenerator(pyColumns(location, value, slices, fill))

/** `map`, `select` and their like take any false value, such as None, for an empty list. */
const pyItemsIfTrue = (location: SourceLocation, value: unknown) =>
  jinjaTruth(location, value) ? pyIterable(location, value) : []

function* pyMapped(
  location: SourceLocation,
  value: unknown,
  filter: PyApplied,
  params: unknown[],
  kwargs: PyKeywords,
) {
  if (!jinjaTruth(location, value)) return
  let change = (item: unknown) => filter?.(location, item, ...params)
  if (!filter) {
    const [path, fallback] = pyArguments(location, [], kwargs, 0, 0, ['attribute', 'default'])
    if (path === undefined) pyInvalid(location, "'map' needs a filter or an attribute")
    change = pyGetter(location, path, fallback)
  }
  for (const item of pyIterable(location, value)) yield change(item)
}

export const jinjaMap = (
  location: SourceLocation,
  value: unknown,
  filter: PyApplied,
  params: unknown[],
  kwargs: PyKeywords,
): unknown => new PyGenerator(pyMapped(location, value, filter, params, kwargs))

function* pySelected(
  location: SourceLocation,
  value: unknown,
  path: unknown,
  test: PyApplied,
  params: unknown[],
  wanted: boolean,
) {
  const get = pyGetter(location, path)
  for (const item of pyItemsIfTrue(location, value)) {
    const verdict = test ? test(location, get(item), ...params) : get(item)
    if (verdict === undefined) pyUseUndefined(location)
    if (jinjaTruth(location, verdict) === wanted) yield item
  }
}

const pySelectByAttribute =
  (wanted: boolean) =>
  (
    location: SourceLocation,
    value: unknown,
    path: unknown,
    test: PyApplied,
    params: unknown[],
  ): unknown =>
    new PyGenerator(pySelected(location, value, path, test, params, wanted))

const pySelect =
  (wanted: boolean) =>
  (location: SourceLocation, value: unknown, test: PyApplied, params: unknown[]): unknown =>
    new PyGenerator(pySelected(location, value, null, test, params, wanted))

export const jinjaSelect = /* @__PURE__ */ pySelect(true)
export const jinjaReject = /* @__PURE__ */ pySelect(false)
export const jinjaSelectattr = /* @__PURE__ */ pySelectByAttribute(true)
export const jinjaRejectattr = /* @__PURE__ */ pySelectByAttribute(false)
