import type { Members } from '../values.js'
import { isList, isMap, mistyped } from './kinds.js'
import { follow } from './lookup.js'
import { checkCount, type Site } from './site.js'

/**
 * A copy of `target` with `value` at `path`. As in the reference, what is missing on the way becomes an array if the
 * next step is an index or `-` (one past the end), and otherwise an object.
 */
export function withMember(target: unknown, path: string[], value: unknown, site: Site): unknown {
  const [key, ...rest] = path
  if (key === undefined) return value
  const container = target ?? (/^(?:\d*|-)$/.test(key) ? [] : {})
  const member = withMember(follow(container, [key], 0), rest, value, site)
  if (isMap(container)) return { ...container, [key]: member }
  if (!isList(container) || !/^(?:0|[1-9]\d*|-)$/.test(key))
    return mistyped(`an object to set '${key}' in`, container, site)
  const index = key === '-' ? container.length : Number(key)
  checkCount(index, site)
  const items = [...container]
  while (items.length < index) items.push(null)
  items[index] = member
  return items
}

export const loopObject = (index: number, count: number, parent: unknown): Members => ({
  index,
  index1: index + 1,
  is_first: index === 0,
  is_last: index === count - 1,
  parent,
})
