import { type BoxedFloat, isObject, type Members, type Numeric } from '../values.js'
import { Markup } from './markup.js'
import { raise, type Site } from './site.js'

export type Text = string | Markup

export const isText = (value: unknown): value is Text =>
  typeof value === 'string' || value instanceof Markup
export const isMap = (value: unknown): value is Members =>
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

export function mistyped(expected: string, value: unknown, site: Site): never {
  const found = ['null', 'a boolean', 'a number', 'an object', 'an array', 'a string'][
    rankOf(value)
  ]
  return raise('wrong-type', `expected ${expected}, found ${found}`, site)
}

export const asString = (value: unknown, site: Site): string =>
  typeof value === 'string'
    ? value
    : value instanceof Markup
      ? String(value)
      : mistyped('a string', value, site)

export const asList = (value: unknown, site: Site): unknown[] =>
  Array.isArray(value) ? value : mistyped('an array', value, site)

export const asMap = (value: unknown, site: Site): Members =>
  isMap(value) ? value : mistyped('an object', value, site)

export const asNumber = (value: unknown, site: Site): number =>
  isNumeric(value) ? Number(value) : mistyped('a number', value, site)

/** A count or an index: a number without its fraction. */
export const asCount = (value: unknown, site: Site): number =>
  Math.trunc(asNumber(value, site)) || 0

export const isTrue = (value: unknown): boolean =>
  typeof value === 'boolean' ? value : isFilled(value)

function isFilled(value: unknown): boolean {
  if (isText(value)) return true
  if (isList(value)) return value.length > 0
  if (isNumeric(value)) return Number(value) !== 0
  if (isObject(value))
    for (const key in value) if (Object.hasOwn(value, key) && value[key] !== undefined) return true
  return value instanceof Date
}
