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
): unknown {
  const [key, ...rest] = path
  if (key === undefined) return value
  const container = target ?? (/^(?:\d*|-)$/.test(key) ? [] : {})
  const member = withMember(follow(container, [key], 0), rest, value, location)
  if (isMap(container)) return { ...container, [key]: member }
  if (!isList(container) || !/^(?:0|[1-9]\d*|-)$/.test(key))
    return mistyped(`an object to set '${key}' in`, container, location)
  const index = key === '-' ? container.length : Number(key)
  checkCount(index, location)
  const items = [...container]
  while (items.length < index) items.push(null)
  items[index] = member
  return items
}

export const loopObject = (index: number, count: number, parent: unknown): JsonObject => ({
  index,
  index1: index + 1,
  is_first: index === 0,
  is_last: index === count - 1,
  parent,
})
