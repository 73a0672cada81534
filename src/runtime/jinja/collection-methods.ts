import { isText, type Text } from '../template/kinds.js'
import { checkCount, type SourceLocation } from '../template/location.js'
import type { JsonObject } from '../values.js'
import { type PyKeywords, pyArguments } from './calls.js'
import { jinjaEqual, pySorted } from './compare.js'
import { pyDelete, pyEntries, pyHas, pyHash, pyKeys, pyNames, pyStore } from './dicts.js'
import { jinjaDictOf, pyPairs } from './globals.js'
import { jinjaIterate } from './iteration.js'
import { pyStrCount, pyStrIndex } from './string-methods.js'
import { pyAsIndex, pyInvalid, pyTagged, pyUnsupported } from './types.js'

type Method<Self> = (
  location: SourceLocation,
  self: Self,
  args: unknown[],
  kwargs: PyKeywords,
) => unknown

/** A method that takes from `least` to `most` arguments by position. */
const pyMethod =
  <Self>(
    least: number,
    most: number,
    run: (location: SourceLocation, self: Self, args: unknown[]) => unknown,
  ): Method<Self> =>
  (location, self, args, kwargs) =>
    run(location, self, pyArguments(location, args, kwargs, least, most))

/** A method that changes its receiver and returns None. */
const pyMutator = <Self>(
  count: number,
  run: (location: SourceLocation, self: Self, args: unknown[]) => unknown,
) =>
  pyMethod<Self>(count, count, (location, self, args) => {
    run(location, self, args)
    return null
  })

/** How often a dict has been changed, and how many keys it has gained by that. */
interface PyChanges {
  count: number
  growth: number
}

const pyChanges = /* @__PURE__ */ new WeakMap<JsonObject, PyChanges>()

/** Starts to record a dict's changes, for the views and the loops that follow it. */
export function pyChangesOf(dict: JsonObject): PyChanges {
  if (!pyChanges.has(dict)) pyChanges.set(dict, { count: 0, growth: 0 })
  return pyChanges.get(dict) as PyChanges
}

function pyRecordChange(dict: JsonObject, growth: number): void {
  const changes = pyChanges.get(dict)
  if (!changes) return
  changes.count++
  changes.growth += growth
}

function pyPut(location: SourceLocation, dict: JsonObject, key: unknown, value: unknown): void {
  pyRecordChange(dict, pyHas(dict, pyHash(location, key)) ? 0 : 1)
  pyStore(location, dict, key, value)
}

function pyTake(dict: JsonObject, name: string): unknown {
  pyRecordChange(dict, -1)
  return pyDelete(dict, name)
}

const pyFallback = (args: unknown[]) => (args.length > 1 ? args[1] : null)

export const jinjaDictGet: Method<JsonObject> = (location, dict, args, kwargs) => {
  const name = pyHash(location, pyArguments(location, args, kwargs, 1, 2)[0])
  return pyHas(dict, name) ? dict[name] : pyFallback(args)
}

export const jinjaDictKeys = /* @__PURE__ */ pyMethod<JsonObject>(0, 0, (_, dict) =>
  pyTagged(pyKeys(dict), 'dict_keys'),
)

export const jinjaDictValues = /* @__PURE__ */ pyMethod<JsonObject>(0, 0, (_, dict) =>
  pyTagged(
    pyNames(dict).map((name) => dict[name]),
    'dict_values',
  ),
)

export const jinjaDictItems = /* @__PURE__ */ pyMethod<JsonObject>(0, 0, (_, dict) =>
  pyTagged(pyEntries(dict), 'dict_items'),
)

export const jinjaDictFromkeys = /* @__PURE__ */ pyMethod<JsonObject>(1, 2, (location, _, args) => {
  const dict = {}
  for (const key of jinjaIterate(location, args[0])) pyStore(location, dict, key, pyFallback(args))
  return dict
})

export const jinjaDictUpdate: Method<JsonObject> = (location, dict, args, kwargs) => {
  for (const [key, value] of pyPairs(location, args, kwargs)) pyPut(location, dict, key, value)
  return null
}

export const jinjaDictSetdefault = /* @__PURE__ */ pyMethod<JsonObject>(
  1,
  2,
  (location, dict, args) => {
    const name = pyHash(location, args[0])
    if (!pyHas(dict, name)) pyPut(location, dict, args[0], pyFallback(args))
    return dict[name]
  },
)

export const jinjaDictPopitem = /* @__PURE__ */ pyMethod<JsonObject>(0, 0, (location, dict) => {
  const last = pyEntries(dict).pop() ?? pyInvalid(location, 'the dict is empty')
  pyTake(dict, pyHash(location, last[0]))
  return last
})

type Collection = unknown[] | JsonObject

export const jinjaCopy = /* @__PURE__ */ pyMethod<Collection>(0, 0, (location, self) =>
  Array.isArray(self) ? [...self] : jinjaDictOf(location, [self], undefined),
)

export const jinjaClear = /* @__PURE__ */ pyMutator<Collection>(0, (_, self) => {
  if (Array.isArray(self)) self.length = 0
  else for (const name of pyNames(self)) pyTake(self, name)
})

export const jinjaPop: Method<Collection> = (location, self, args, kwargs) => {
  if (Array.isArray(self)) {
    const [given] = pyArguments(location, args, kwargs, 0, 1)
    const index = args.length > 0 ? pyAsIndex(location, given) : -1
    return index < self.length && index >= -self.length
      ? self.splice(index, 1)[0]
      : pyInvalid(location, `index ${index} is outside a list of length ${self.length}`)
  }
  const name = pyHash(location, pyArguments(location, args, kwargs, 1, 2)[0])
  if (pyHas(self, name)) return pyTake(self, name)
  return args.length > 1 ? args[1] : pyInvalid(location, 'the key is not in the dict')
}

export const jinjaCount: Method<Text | unknown[]> = (location, self, args, kwargs) => {
  if (isText(self)) return pyStrCount(location, self, args, kwargs)
  const [sought] = pyArguments(location, args, kwargs, 1, 1)
  return self.filter((item) => jinjaEqual(location, item, sought)).length
}

export const jinjaIndex: Method<Text | unknown[]> = (location, self, args, kwargs) => {
  if (isText(self)) return pyStrIndex(location, self, args, kwargs)
  const [sought, ...bounds] = pyArguments(location, args, kwargs, 1, 3)
  const [start = 0, end = Infinity] = bounds
    .map((given) => pyAsIndex(location, given))
    .map((index) => (index < 0 ? index + self.length : index))
  const at = self.findIndex(
    (item, i) => i >= start && i < end && jinjaEqual(location, item, sought),
  )
  return at < 0 ? pyInvalid(location, 'the value is not in the list') : at
}

export const jinjaListAppend = /* @__PURE__ */ pyMutator<unknown[]>(1, (location, list, [item]) =>
  checkCount(list.push(item), location),
)

export const jinjaListExtend = /* @__PURE__ */ pyMutator<unknown[]>(1, (location, list, [more]) => {
  const items = [...jinjaIterate(location, more)]
  checkCount(list.length + items.length, location)
  for (const item of items) list.push(item)
})

export const jinjaListInsert = /* @__PURE__ */ pyMutator<unknown[]>(
  2,
  (location, list, [at, item]) => {
    checkCount(list.length + 1, location)
    list.splice(pyAsIndex(location, at), 0, item)
  },
)

export const jinjaListRemove = /* @__PURE__ */ pyMutator<unknown[]>(1, (location, list, args) =>
  list.splice(jinjaIndex(location, list, args, undefined) as number, 1),
)

export const jinjaListReverse = /* @__PURE__ */ pyMutator<unknown[]>(0, (_, list) => list.reverse())

export const jinjaListSort: Method<unknown[]> = (location, list, args, kwargs) => {
  const [key, reverse = false] = pyArguments(location, args, kwargs, 0, 0, ['key', 'reverse'])
  if (key != null) pyUnsupported(location, "the argument 'key' of a list's sort")
  const sorted = pySorted(location, list, (item) => item, !!pyAsIndex(location, reverse))
  for (const [i, item] of sorted.entries()) list[i] = item
  return null
}
