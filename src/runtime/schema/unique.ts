import { isObject, type JsonObject } from '../values.js'
import { tooDeep } from './depth.js'
import { hiddenState, isEqual } from './equality.js'
import { normalNumber } from './numbers.js'

/**
 * Most arrays are proved unique by one string for each item: the item, or one of its properties.
 */
export function hasUniqueItems(items: readonly unknown[], limit: number): boolean {
  const first = items[0]
  let marks = items
  if (isObject(first)) {
    for (const key in first) {
      if (typeof first[key] !== 'string') continue
      marks = items.map((item) => (item as JsonObject | undefined)?.[key])
      break
    }
  }
  return areDistinctStrings(marks) || !findDuplicate(items, limit)
}

function areDistinctStrings(values: readonly unknown[]): boolean {
  const isFew = values.length <= 32
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (typeof value !== 'string') return false
    if (isFew) for (let j = 0; j < i; j++) if (values[j] === value) return false
  }
  // A `Set` starts quickly, but its cost for one item rises with its size.
  return (
    isFew ||
    (values.length <= 256 ? new Set(values).size === values.length : !findDuplicate(values, 0))
  )
}

/** The indexes of the first two equal items. Long arrays take linear time, whatever they hold. */
export function findDuplicate(
  items: readonly unknown[],
  limit: number,
): [number, number] | undefined {
  if (items.length <= 12) {
    for (let i = 1; i < items.length; i++)
      for (let j = 0; j < i; j++) if (isEqual(items[j], items[i], limit)) return [j, i]
    return undefined
  }
  // Random, so that nobody can prepare items that collide. The result does not depend on it.
  const seed = (Math.random() * 2 ** 32) | 0
  // A slot holds an item's index plus one, and at most half are taken. A typed array is slow to
  // make, but compact.
  const size = 2 << (32 - Math.clz32(items.length))
  const slots = size > 1024 ? new Int32Array(size) : new Array<number>(size).fill(0)
  for (let i = 0; i < items.length; i++) {
    let at = hashOf(items[i], seed, limit, 0) & (size - 1)
    for (let taken = slots[at]; taken; taken = slots[at]) {
      if (isEqual(items[taken - 1], items[i], limit)) return [taken - 1, i]
      at = (at + 1) & (size - 1)
    }
    slots[at] = i + 1
  }
  return undefined
}

/** Equal values have equal hashes. Each type mixes in its own constant, so `1` and `"1"` differ. */
function hashOf(value: unknown, seed: number, limit: number, depth: number): number {
  if (typeof value === 'string') return hashText(value, mix(seed, 1))
  if (depth > limit) throw tooDeep(limit)
  if (Array.isArray(value)) {
    let hash = mix(seed, 2)
    for (const item of value) hash = hashOf(item, hash, limit, depth + 1)
    return mix(hash, 3)
  }
  if (isObject(value)) {
    // A sum, since the order of properties does not count.
    let sum = 0
    for (const key of Object.keys(value)) {
      if (value[key] !== undefined)
        sum = (sum + hashOf(value[key], hashText(key, seed), limit, depth + 1)) | 0
    }
    return mix(mix(seed, 4), sum || hashText(`${hiddenState(value)}`, seed))
  }
  return hashText(String(normalNumber(value)), mix(seed, 5))
}

function hashText(text: string, seed: number): number {
  let hash = mix(seed, text.length)
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i))
  return hash
}

function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1)
  return product ^ (product >>> 15)
}
