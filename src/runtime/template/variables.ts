import { keysInOrder } from '../../json/key-order.js'
import { isArrayIndex, setInOrder } from '../../json/members.js'
import type { JsonObject } from '../values.js'
import { isList, isMap, mistyped } from './kinds.js'
import { checkCount, type SourceLocation } from './location.js'
import { follow } from './lookup.js'

/**
 * A copy of `target` with `value` at `path`. As in C++ Inja, what is missing on the way becomes an
 * array if the next step is an index or `-` (one past the end), and otherwise an object.
 */
export function withMember(
  target: unknown,
  path: string[],
  value: unknown,
  location: SourceLocation,
  /** The containers that only this variable refers to. They are changed in place. */
  owned?: WeakSet<object>,
): unknown {
  const [key, ...rest] = path
  if (key === undefined) return value
  const container = target ?? (/^(?:\d*|-)$/.test(key) ? [] : {})
  const member = withMember(follow(container, [key], 0), rest, value, location, owned)
  const writable = <T extends object>(original: T, copy: (original: T) => T): T => {
    const result = owned?.has(original) ? original : copy(original)
    owned?.add(result)
    return result
  }
  if (isMap(container)) {
    const object = writable(container, copyInOrder)
    setInOrder(object, key, member)
    return object
  }
  if (!isList(container) || !(key === '-' || isArrayIndex(key)))
    return mistyped(`an object to set '${key}' in`, container, location)
  const index = key === '-' ? container.length : Number(key)
  checkCount(index, location)
  const items = writable(container, (original) => [...original])
  while (items.length < index) items.push(null)
  items[index] = member
  return items
}

/** A shallow copy that keeps the order of integer-like keys. */
export function copyInOrder(object: JsonObject): JsonObject {
  const copy: JsonObject = {}
  for (const key of keysInOrder(object)) setInOrder(copy, key, object[key])
  return copy
}

export const loopObject = (index: number, count: number, parent: unknown): JsonObject => ({
  index,
  index1: index + 1,
  is_first: index === 0,
  is_last: index === count - 1,
  parent,
})
