import * as bits from '../../runtime/schema/types.js'

export * from '../../runtime/schema/types.js'

/** A set of kinds of value, as bits. */
export type Kinds = number

export const WHOLE = bits.INTEGER | bits.WHOLE_FLOAT
export const NUMBER = WHOLE | bits.FRACTION
export const NONE = 0
export const ANY = bits.NOT_JSON * 2 - 1

export const TYPE_KINDS: Readonly<Record<string, Kinds>> = {
  null: bits.NULL,
  boolean: bits.BOOLEAN,
  string: bits.STRING,
  array: bits.ARRAY,
  object: bits.OBJECT,
  integer: WHOLE,
  number: NUMBER,
}

export const isSubset = (kinds: Kinds, of: Kinds): boolean => (kinds & ~of) === 0

/** The kinds of the values that equal `constant`. */
export function kindsEqualTo(constant: unknown): Kinds {
  const kind = bits.kindOf(constant)
  return kind & WHOLE ? WHOLE : kind
}

export const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null
