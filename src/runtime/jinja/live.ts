// Python's views and iterators follow their collection as it changes. Most templates change
// nothing, and work on snapshots. Only a template that could see the difference gets these helpers.

import type { Closure } from '../scoping/macros.js'
import type { SourceLocation } from '../template/location.js'
import type { Rendering } from '../template/rendering.js'
import type { JsonObject } from '../values.js'
import { type PyKeywords, pyArguments } from './calls.js'
import { pyChangesOf } from './collection-methods.js'
import { pyHas, pyHash, pyKeys } from './dicts.js'
import { PyGenerator, pyIterable } from './iteration.js'
import { isPyArray, isPyDict, PY_TYPE, pyAsDict, pyInvalid, pyTagged, pyTuple } from './types.js'

type PyViewType = 'dict_keys' | 'dict_values' | 'dict_items'

function* pyWalk(location: SourceLocation, dict: JsonObject, type: PyViewType) {
  const changes = pyChangesOf(dict)
  const { growth } = changes
  const refuse = () => pyInvalid(location, "a dict's keys changed during a loop over it")
  for (const key of pyKeys(dict)) {
    const name = pyHash(location, key)
    if (!pyHas(dict, name)) refuse()
    yield type === 'dict_keys'
      ? key
      : type === 'dict_values'
        ? dict[name]
        : pyTuple([key, dict[name]])
    if (changes.growth !== growth) refuse()
  }
}

const pyViewedDicts = /* @__PURE__ */ new WeakMap<object, JsonObject>()

/** The view is an array that is filled again when it is read after a change. */
const pyViewMethod =
  (type: PyViewType) =>
  (location: SourceLocation, dict: JsonObject, args: unknown[], kwargs: PyKeywords): unknown => {
    pyArguments(location, args, kwargs, 0, 0)
    const changes = pyChangesOf(dict)
    let seen = -1
    const view = new Proxy(pyTagged([], type), {
      get(items, key) {
        if (seen !== changes.count && typeof key === 'string') {
          seen = changes.count
          items.length = 0
          for (const item of pyWalk(location, dict, type)) items.push(item)
        }
        return Reflect.get(items, key)
      },
    })
    pyViewedDicts.set(view, dict)
    return view
  }

export const jinjaLiveKeys = /* @__PURE__ */ pyViewMethod('dict_keys')
export const jinjaLiveValues = /* @__PURE__ */ pyViewMethod('dict_values')
export const jinjaLiveEntries = /* @__PURE__ */ pyViewMethod('dict_items')

function* pyLiveItemsOf(location: SourceLocation, value: unknown) {
  if (value !== undefined) yield* pyWalk(location, pyAsDict(location, value), 'dict_items')
}

/** The `items` filter. */
export const jinjaLiveItems = (location: SourceLocation, value: unknown): unknown =>
  new PyGenerator(pyLiveItemsOf(location, value))

/** A loop that takes each item from its source only when it needs it. */
class PyLazyLoop {
  readonly #source: Iterator<unknown>
  readonly #passes: (item: unknown) => unknown
  readonly #items: unknown[]

  constructor(source: Iterable<unknown>, passes: (item: unknown) => unknown, items: unknown[]) {
    this.#source = source[Symbol.iterator]()
    this.#passes = passes
    this.#items = items
  }

  itemsUpTo(index: number): unknown[] {
    while (this.#items.length <= index) {
      const { done, value } = this.#source.next()
      if (done) break
      if (this.#passes(value)) this.#items.push(value)
    }
    return this.#items
  }
}

/** `test` is the loop's `if`, which writes something for an item that passes. */
export function jinjaStartLazyLoop(
  location: SourceLocation,
  rendering: Rendering,
  value: unknown,
  test?: Closure,
): PyLazyLoop {
  const passes = (item: unknown) => !test || test(rendering, '', item)
  const walk = (source: Iterable<unknown>) => new PyLazyLoop(source, passes, [])
  if (isPyDict(value)) return walk(pyWalk(location, value, 'dict_keys'))
  if (!isPyArray(value)) return walk(pyIterable(location, value))
  const viewed = pyViewedDicts.get(value)
  if (viewed) return walk(pyWalk(location, viewed, value[PY_TYPE] as PyViewType))
  // A plain loop over an array follows it already.
  return test ? walk(value) : new PyLazyLoop([], passes, value)
}

/** The growing array of the loop's items, filled up to `index` if there are that many. */
export const jinjaLazyItems = (_: SourceLocation, loop: PyLazyLoop, index: number): unknown[] =>
  loop.itemsUpTo(index)
