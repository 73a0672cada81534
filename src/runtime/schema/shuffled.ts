// Loading properties by name is slow when a list's objects come in hundreds of shapes, as they do
// when each has its keys in an order of its own. Such objects are first copied into one shape.

import { isObject, type JsonObject } from '../values.js'

function firstKey(value: unknown): string | undefined {
  if (typeof value === 'object') for (const key in value) return key
  return undefined
}

/** Whether the list is long, and its first objects start with different keys. */
export function isShuffled(items: unknown[]): boolean {
  if (items.length < 16) return false
  const key = firstKey(items[0])
  return firstKey(items[1]) !== key || firstKey(items[2]) !== key
}

/** Copies a plain object into `blank`, whose properties are the declared ones, all `undefined`. */
export function reshaped(object: unknown, blank: JsonObject): unknown {
  if (!isObject(object) || Object.getPrototypeOf(object) !== Object.prototype) return object
  const names = Object.getOwnPropertyNames(object)
  let count = 0
  for (const key in object) {
    if (Object.hasOwn(blank, key)) blank[key] = object[key]
    count++
  }
  // The loop misses a property that is not enumerable.
  return count === names.length ? blank : object
}
