import { isObject, type Members, own, presentKeys } from '../values.js'
import { tooDeep } from './depth.js'
import { normalNumber } from './numbers.js'
import { countMembers } from './objects.js'

/** Equality by value. A constant bounds the descent by itself, and needs no `limit`. */
export function isEqual(a: unknown, b: unknown, limit = Infinity, depth = 0): boolean {
  if (a === b) return true
  if (typeof a === 'string') return false
  if (depth > limit) throw tooDeep(limit)
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false
    for (let i = 0; i < a.length; i++) if (!isEqual(a[i], b[i], limit, depth + 1)) return false
    return true
  }
  if (!isObject(a)) return normalNumber(a) === normalNumber(b)
  if (!isObject(b)) return false
  let count = 0
  for (const key of Object.keys(a)) {
    if (a[key] === undefined) continue
    if (!isEqual(a[key], own(b, key), limit, depth + 1)) return false
    count++
  }
  return count === countMembers(b)
}

/** The indexes of the first two equal items. Long arrays take linear time, whatever they hold. */
export function findDuplicate(items: readonly unknown[], limit: number): [number, number] | undefined {
  if (items.length <= 12) {
    for (let i = 1; i < items.length; i++)
      for (let j = 0; j < i; j++) if (isEqual(items[j], items[i], limit)) return [j, i]
    return undefined
  }
  const strings = new Map<unknown, number>()
  const others = new Map<unknown, number>()
  for (let i = 0; i < items.length; i++) {
    const item = items[i]
    const seen = typeof item === 'string' ? strings : others
    const key = Array.isArray(item) || isObject(item) ? canonicalText(item, limit) : normalNumber(item)
    const first = seen.get(key)
    if (first !== undefined) return [first, i]
    seen.set(key, i)
  }
  return undefined
}

/** A text that equal values, and only they, share. */
export function canonicalText(value: unknown, limit = Infinity, depth = 0): string {
  if (typeof value === 'string') return `"${value.length}:${value}`
  if (depth > limit) throw tooDeep(limit)
  let text = ''
  if (Array.isArray(value)) {
    for (const item of value) text += canonicalText(item, limit, depth + 1)
    return `[${text}]`
  }
  if (isObject(value)) {
    for (const key of presentKeys(value).sort())
      text += canonicalText(key) + canonicalText(value[key], limit, depth + 1)
    return `{${text}}`
  }
  const scalar = normalNumber(value)
  return `${String(scalar)}${typeof scalar === 'bigint' ? 'n' : ''},`
}

/** Most arrays are told to be free of duplicates by one string of each item: itself, or one of its members. */
export function hasUniqueItems(items: readonly unknown[], limit: number): boolean {
  const first = items[0]
  let marks = items
  if (isObject(first)) {
    for (const key in first) {
      if (typeof first[key] !== 'string') continue
      marks = items.map((item) => (item as Members | undefined)?.[key])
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
  return isFew || new Set(values).size === values.length
}

export const isAmong = (value: unknown, constants: readonly unknown[]): boolean =>
  constants.some((constant) => isEqual(constant, value))
