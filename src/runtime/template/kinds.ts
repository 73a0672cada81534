import { type BoxedFloat, isObject, type JsonObject, type Numeric, own } from '../values.js'
import { raise, type SourceLocation } from './location.js'
import { Markup } from './markup.js'

export type Text = string | Markup

export const isText = (value: unknown): value is Text =>
  typeof value === 'string' || value instanceof Markup
export const isMap = (value: unknown): value is JsonObject =>
  isObject(value) && !(value instanceof Markup)
export const isList = (value: unknown): value is unknown[] => Array.isArray(value)
export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean'

export const isNumeric = (value: unknown): value is Numeric =>
  typeof value === 'number' || typeof value === 'bigint' || value instanceof Number

export const isInteger = (value: unknown): value is number | bigint =>
  Number.isInteger(value) || typeof value === 'bigint'

export const isFloat = (value: unknown): value is number | BoxedFloat =>
  isNumeric(value) && !isInteger(value)

/** The place of a value's type in the order of all values. What JSON cannot hold counts as null. */
export const rankOf = (value: unknown): number =>
  isText(value)
    ? 5
    : isNumeric(value)
      ? 2
      : isList(value)
        ? 4
        : isObject(value)
          ? 3
          : isBoolean(value)
            ? 1
            : 0

export function mistyped(expected: string, value: unknown, location: SourceLocation): never {
  const found = ['null', 'a boolean', 'a number', 'an object', 'an array', 'a string'][
    rankOf(value)
  ]
  return raise('wrong-type', `expected ${expected}, found ${found}`, location)
}

export const asString = (value: unknown, location: SourceLocation): string =>
  typeof value === 'string'
    ? value
    : value instanceof Date
      ? (value.toJSON() ?? '')
      : value instanceof Markup
        ? String(value)
        : mistyped('a string', value, location)

export const asList = (value: unknown, location: SourceLocation): unknown[] =>
  Array.isArray(value) ? value : mistyped('an array', value, location)

export const asMap = (value: unknown, location: SourceLocation): JsonObject =>
  isMap(value) ? value : mistyped('an object', value, location)

export const asNumber = (value: unknown, location: SourceLocation): number =>
  isNumeric(value) ? Number(value) : mistyped('a number', value, location)

/** A count or an index: a number without its fraction. */
export const asCount = (value: unknown, location: SourceLocation): number =>
  Math.trunc(asNumber(value, location)) || 0

export const isTrue = (value: unknown): boolean =>
  typeof value === 'boolean' ? value : isFilled(value)

function isFilled(value: unknown): boolean {
  if (isText(value)) return true
  if (isList(value)) return value.length > 0
  if (isNumeric(value)) return Number(value) !== 0
  return isObject(value) && (hasProperties(value) || value instanceof Date)
}

/** For each large object, a key that it had when it was last tested. */
let witnesses: WeakMap<object, string> | undefined

/**
 * Engines list all of an object's keys to find the first, so a large object's key is remembered.
 */
export function hasProperties(object: JsonObject): boolean {
  let witness = witnesses?.get(object)
  if (witness !== undefined && own(object, witness) !== undefined) return true
  const keys = Object.keys(object)
  witness = keys.find((key) => object[key] !== undefined)
  if (witness !== undefined && keys.length > 64) {
    witnesses ??= new WeakMap()
    witnesses.set(object, witness)
  }
  return witness !== undefined
}
