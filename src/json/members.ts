import { keysInOrder, recordNextKey } from './key-order.js'

export type JsonObject = Record<string, unknown>
export type JsonContainer = JsonObject | unknown[]

/** Whether `value` is an array or an object. A boxed number, a `Date` or the like is neither. */
export function isJsonContainer(value: unknown): value is JsonContainer {
  return Array.isArray(value) || isJsonObject(value)
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]'
}

/** Assigns an own member, even one named `__proto__`. */
export function setJsonMember(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value
  else
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    })
}

/** Like `setJsonMember`, but `keysInOrder` lists a new key last even if it looks like an index. */
export function setInOrder(object: JsonObject, key: string, value: unknown): void {
  recordNextKey(object, key)
  setJsonMember(object, key, value)
}

/** Whether a pointer token can name an array item: digits, with no sign and no leading zero. */
export function isArrayIndex(token: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(token)
}

/** Returns the index that a pointer token spells, or NaN. */
export function toArrayIndex(token: string): number {
  return isArrayIndex(token) ? Number(token) : Number.NaN
}

/** Returns the own member or the item of `parent` that `token` names, if there is one. */
export function jsonChild(parent: unknown, token: string): unknown {
  if (Array.isArray(parent)) return parent[toArrayIndex(token)]
  return isJsonObject(parent) && Object.hasOwn(parent, token) ? parent[token] : undefined
}

/** Returns the items or members with their pointer tokens, leaving out `undefined` members. */
export function jsonEntries(container: JsonContainer): [string, unknown][] {
  const entries: [string, unknown][] = []
  if (Array.isArray(container)) {
    for (let index = 0; index < container.length; index++)
      entries.push([String(index), container[index]])
  } else {
    for (const key of keysInOrder(container))
      if (container[key] !== undefined) entries.push([key, container[key]])
  }
  return entries
}
