import { isObject, type JsonObject, own, presentKeys } from '../values.js'
import { tooDeep } from './depth.js'
import { normalNumber } from './numbers.js'
import { countMembers } from './objects.js'

/** Compares by value. When `a` is a schema's constant, its depth is finite and needs no `limit`. */
export function isEqual(a: unknown, b: unknown, limit = Infinity, depth = 0): boolean {
  if (a === b) return true
  if (typeof a === 'string') return false
  if (depth > limit) throw tooDeep(limit)
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false
    for (let i = 0; i < a.length; i++) if (!isEqual(a[i], b[i], limit, depth + 1)) return false
    return true
  }
  if (!isObject(a)) return Object.is(a, b) || normalNumber(a) === normalNumber(b)
  if (!isObject(b)) return false
  let count = 0
  for (const key of Object.keys(a)) {
    if (a[key] === undefined) continue
    if (!isEqual(a[key], own(b, key), limit, depth + 1)) return false
    count++
  }
  return count === countMembers(b) && (count > 0 || hiddenState(a) === hiddenState(b))
}

/**
 * What tells objects with no properties apart: the JSON of a date or a URL, or a map's identity.
 */
export const hiddenState = (object: JsonObject): unknown =>
  (object as { toJSON?(): unknown }).toJSON?.() ?? (Symbol.toStringTag in object && object)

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
    return `{${text || hiddenState(value) || ''}}`
  }
  const scalar = normalNumber(value)
  return `${String(scalar)}${typeof scalar === 'bigint' ? 'n' : ''},`
}

export const isAmong = (value: unknown, constants: readonly unknown[]): boolean =>
  constants.some((constant) => isEqual(constant, value))
