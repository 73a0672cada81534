import { isObject, type Numeric } from '../values.js'

/** The kinds of value, as bits of a set. */
export const NULL = 1
export const BOOLEAN = 2
export const STRING = 4
export const ARRAY = 8
export const OBJECT = 16
export const INTEGER = 32
/** Such as `3.0`: an integer to every draft but 4. */
export const WHOLE_FLOAT = 64
export const FRACTION = 128
/** `NaN`, `undefined`, a function. */
export const NOT_JSON = 256

/** Whether the value is a bigint or a boxed float. */
export const isWide = (value: unknown): boolean =>
  typeof value === 'bigint' || value instanceof Number

export const isNumber = (value: unknown): value is Numeric =>
  Number.isFinite(value) || isWide(value)

export function kindOf(value: unknown): number {
  if (typeof value === 'string') return STRING
  if (typeof value === 'boolean') return BOOLEAN
  if (isObject(value)) return OBJECT
  if (Array.isArray(value)) return ARRAY
  if (Number.isInteger(value) || typeof value === 'bigint') return INTEGER
  if (Number.isFinite(value)) return FRACTION
  return value === null ? NULL : value instanceof Number ? WHOLE_FLOAT : NOT_JSON
}
