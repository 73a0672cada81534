// A template that names a method such as `append` or `push` changes copies of the caller's values.

import { keysInOrder } from '../../json/key-order.js'
import { setInOrder } from '../../json/members.js'
import type { SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import type { Rendering, Shared } from '../template/rendering.js'
import type { JsonObject } from '../values.js'

/** An empty container of the same kind, if the value is a container. */
function emptyLike(value: object): object | undefined {
  if (Array.isArray(value)) return []
  if (value instanceof Map) return new Map()
  if (value instanceof Set) return new Set()
  const isRecord = /Object|Module/.test(Object.prototype.toString.call(value))
  return isRecord && !(value instanceof Markup) ? {} : undefined
}

/**
 * A deep copy for a template that may change its data. What was shared stays shared in the copy.
 */
export function privateCopy(_: SourceLocation, data: unknown): unknown {
  const copies = new Map<object, object>()
  const copyOf = (value: unknown) => {
    if (typeof value !== 'object' || value === null) return value
    const copy = copies.get(value) ?? emptyLike(value)
    if (copy) copies.set(value, copy)
    return copy ?? value
  }
  const root = copyOf(data)
  // The loop also visits the entries that it adds.
  for (const [original, copy] of copies) {
    if (Array.isArray(copy)) for (const item of original as unknown[]) copy.push(copyOf(item))
    else if (copy instanceof Set) for (const item of original as typeof copy) copy.add(copyOf(item))
    else if (copy instanceof Map)
      for (const [key, item] of original as typeof copy) copy.set(copyOf(key), copyOf(item))
    else {
      const record = original as JsonObject
      for (const key of keysInOrder(record))
        setInOrder(copy as JsonObject, key, copyOf(record[key]))
      const prototype = Object.getPrototypeOf(original)
      if (prototype !== Object.prototype) Object.setPrototypeOf(copy, prototype)
    }
  }
  return root
}

const copiedGlobals = /* @__PURE__ */ new WeakMap<Shared, Map<string, unknown>>()

/** The render's own copy of one of the option `globals`. */
export function privateGlobal(
  location: SourceLocation,
  { shared }: Rendering,
  name: string,
  value: unknown,
): unknown {
  if (typeof value !== 'object') return value
  const copies = copiedGlobals.get(shared) ?? new Map<string, unknown>()
  if (!copies.has(name)) copiedGlobals.set(shared, copies.set(name, privateCopy(location, value)))
  return copies.get(name)
}

type AnyMethod = (...values: unknown[]) => unknown

/** Wraps a method that changes its receiver, after which users' functions need new plain copies. */
export const mutatingMethod =
  (_: SourceLocation, { shared }: Rendering, method: AnyMethod): AnyMethod =>
  (...values) => {
    shared.plain = undefined
    return method(...values)
  }
