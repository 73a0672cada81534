import type { InstanceOptions, JSONType } from './types.js'

/** Returns the converted value, or `undefined` if there is none. */
type Conversion = (value: unknown) => unknown

const toNumber: Conversion = (value) => {
  if (typeof value === 'boolean' || value === null) return Number(value)
  const number = typeof value === 'string' && value !== '' ? Number(value) : Number.NaN
  return Number.isNaN(number) ? undefined : number
}

const isScalar = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'

/** Ajv's conversions. They are looser than those of `coerce`: `" "` is 0, and `null` is `""`. */
const CONVERSIONS: Record<Exclude<JSONType, 'object'>, Conversion> = {
  string(value) {
    if (value === null) return ''
    return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined
  },
  number: toNumber,
  integer(value) {
    const number = toNumber(value)
    return (number as number) % 1 ? undefined : number
  },
  boolean(value) {
    if (value === 'true' || value === 1) return true
    return value === 'false' || value === 0 || value === null ? false : undefined
  },
  null: (value) => (value === '' || value === 0 || value === false ? null : undefined),
  array: (value) => (value === null || isScalar(value) ? [value] : undefined),
}

/** The conversion to the first of `types` that a value has one to, if the options allow any. */
export function conversionTo(
  types: readonly JSONType[],
  { coerceTypes }: InstanceOptions,
): Conversion | undefined {
  if (!coerceTypes) return undefined
  const conversions = types
    .filter((type) => type !== 'object' && (type !== 'array' || coerceTypes === 'array'))
    .map((type) => CONVERSIONS[type as keyof typeof CONVERSIONS])
  if (conversions.length <= 1) return conversions[0]
  return (value) => {
    for (const convert of conversions) {
      const converted = convert(value)
      if (converted !== undefined) return converted
    }
    return undefined
  }
}

/** With `coerceTypes: 'array'`, an array of one item stands for that item. */
export const isUnwrapped = (value: unknown, options: InstanceOptions): value is [unknown] =>
  options.coerceTypes === 'array' && Array.isArray(value) && value.length === 1
