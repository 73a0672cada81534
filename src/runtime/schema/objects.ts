import { isObject, type Members } from '../values.js'

/** Whether something has added to `Object.prototype`, where loops and loads would take it for data. */
export function isPolluted(): boolean {
  for (const _ in Object.prototype) return true
  return false
}

export const withoutPrototype = (value: unknown): unknown => (isObject(value) ? { __proto__: null, ...value } : value)

export function countMembers(object: Members): number {
  let count = 0
  for (const key of Object.keys(object)) if (object[key] !== undefined) count++
  return count
}
