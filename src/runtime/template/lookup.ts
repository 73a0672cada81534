import { type JsonObject, own } from '../values.js'
import { raise, type SourceLocation } from './location.js'

export const NO_FIELDS: JsonObject = { __proto__: null }

/**
 * Returns the prototype of objects that are safe for plain loads, or `undefined` if it is polluted.
 */
export function dataPrototype(): unknown {
  for (const _ in Object.prototype) return undefined
  return Object.prototype
}

/**
 * Returns an object to load the properties of `value` from. If a load finds nothing, `lookup`
 * decides.
 */
export const fields = (value: unknown, prototype: unknown): JsonObject =>
  value && (Object.getPrototypeOf(value) ?? prototype) === prototype
    ? (value as JsonObject)
    : NO_FIELDS

export const hasPrototype = (value: unknown, prototype: unknown): boolean =>
  Object.getPrototypeOf(value) === prototype

export const itemAt = (value: unknown, index: number): unknown =>
  Array.isArray(value) && index < value.length ? value[index] : undefined

/** Follows `path` from the step `from`. Only own properties and items count. */
export function follow(start: unknown, path: string[], from: number): unknown {
  let value = start
  for (let i = from; i < path.length; i++) {
    const key = path[i] as string
    if (typeof value !== 'object' || !value) return undefined
    value = Array.isArray(value) && key === 'length' ? undefined : own(value, key)
  }
  return value
}

export const stepsOf = (name: string): string[] =>
  name.replace(/\.$/, '').replaceAll('/', '.').split('.')

/** Looks the path up in `variable`, which its first step names, and then in the data. */
export function lookup(path: string[], data: unknown, variable?: unknown): unknown {
  const value = follow(variable, path, 1)
  return value === undefined ? follow(data, path, 0) : value
}

/** Like `lookup`, for a path that must exist. `name` is how the template spells it. */
export function lookupOrThrow(
  location: SourceLocation,
  path: string[],
  data: unknown,
  variable?: unknown,
  name?: string,
): unknown {
  const value = lookup(path, data, variable)
  return value === undefined
    ? raise('missing-variable', `variable '${name ?? path.join('.')}' not found`, location)
    : value
}

/** With `missing: 'error'`, the Jinja dialects check a value wherever they use it. */
export const definedValue = (location: SourceLocation, value: unknown, label: string): unknown =>
  value === undefined ? raise('missing-variable', `'${label}' is undefined`, location) : value

/** Nunjucks checks only what it writes, and refuses null too. */
export const presentValue = (location: SourceLocation, value: unknown, label: string): unknown =>
  value ?? raise('missing-variable', `'${label}' is ${value}`, location)
