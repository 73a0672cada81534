import { isObject, type JsonObject } from '../values.js'

/**
 * Whether the value is an object or a boxed float. Use it where a boxed float is ruled out anyway.
 */
export const hasFields = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/**
 * Whether something has added to `Object.prototype`, where loops and loads would take it for data.
 */
export function isPolluted(): boolean {
  for (const _ in Object.prototype) return true
  return false
}

export const withoutPrototype = (value: unknown): unknown =>
  isObject(value) ? { __proto__: null, ...value } : value

/**
 * Copies the data without prototypes. It uses a work list, since the data may be deep or cyclic.
 */
export function withoutPrototypes(root: unknown): unknown {
  const copies = new Map<unknown, JsonObject>()
  const copyOf = (value: unknown) =>
    typeof value !== 'object' || !value || value instanceof Number
      ? value
      : (copies.get(value) ??
        copies
          .set(
            value,
            (Array.isArray(value) ? [...value] : { __proto__: null, ...value }) as JsonObject,
          )
          .get(value))
  const result = copyOf(root)
  for (const copy of copies.values())
    for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key])
  return result
}

/** Counts keys without loading values, so properties whose value is `undefined` count too. */
export function countKeys(object: JsonObject): number {
  let count = 0
  for (const _ in object) count++
  return count
}

export function hasOnly(object: JsonObject, names: string[]): boolean {
  for (const key in object) if (object[key] !== undefined && !names.includes(key)) return false
  return true
}

export function countMembers(object: JsonObject): number {
  let count = 0
  for (const key of Object.keys(object)) if (object[key] !== undefined) count++
  return count
}
