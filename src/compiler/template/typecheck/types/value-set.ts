import { isNumeric } from '../../../../runtime/template/kinds.js'

/** A set of the kinds of value that a template can tell apart, as bits. `ABSENT` is one kind. */
export type Kinds = number

export const ABSENT = 1
export const NULL = 2
export const FALSE = 4
export const TRUE = 8
export const EMPTY_ARRAY = 16
export const EMPTY_OBJECT = 32
export const FILLED_ARRAY = 64
export const FILLED_OBJECT = 128
export const INTEGER = 256
export const FRACTION = 512
export const STRING = 1024

export const BOOLEAN = FALSE | TRUE
export const NUMBER = INTEGER | FRACTION
export const ARRAY = EMPTY_ARRAY | FILLED_ARRAY
export const OBJECT = EMPTY_OBJECT | FILLED_OBJECT
export const PRESENT = NULL | BOOLEAN | NUMBER | STRING | ARRAY | OBJECT

/** The kinds that have one value each. */
const UNITS = [NULL, FALSE, TRUE, EMPTY_ARRAY, EMPTY_OBJECT]

type Scalar = string | number

/**
 * A set of values, which ignores the contents of arrays and objects. It has every value of `kinds`,
 * except that membership is reversed for the values in `toggled`.
 *
 *   { kinds: 0, toggled: ["a", "b"] }    "a" or "b"
 *   { kinds: STRING, toggled: [""] }     any string but ""
 */
export interface ValueSet {
  kinds: Kinds
  toggled: ReadonlySet<Scalar>
  /** The kinds of which the set may contain a value. */
  possible: Kinds
}

const kindOf = (value: Scalar) =>
  typeof value === 'string' ? STRING : Number.isInteger(value) ? INTEGER : FRACTION

const NO_VALUES: ReadonlySet<Scalar> = new Set()

export function valueSet(kinds: Kinds, toggled = NO_VALUES): ValueSet {
  let possible = kinds
  for (const value of toggled) possible |= kindOf(value)
  return { kinds, toggled, possible }
}

/** The smallest set that contains the value. It has other values too unless `isSingle` holds. */
export function valueSetAround(value: unknown): ValueSet {
  if (typeof value === 'string') return valueSet(0, new Set([value]))
  if (isNumeric(value))
    return Math.abs(Number(value)) < 2 ** 53
      ? valueSet(0, new Set([Number(value)]))
      : valueSet(INTEGER)
  if (typeof value !== 'object' || value === null)
    return valueSet(value === true ? TRUE : value === false ? FALSE : NULL)
  const isFilled = Object.keys(value).length > 0
  return valueSet(
    (Array.isArray(value) ? ARRAY : OBJECT) &
      (isFilled ? FILLED_ARRAY | FILLED_OBJECT : EMPTY_ARRAY | EMPTY_OBJECT),
  )
}

export const contains = ({ kinds, toggled }: ValueSet, value: Scalar): boolean =>
  !!(kinds & kindOf(value)) !== toggled.has(value)

export function unionOf(sets: readonly ValueSet[]): ValueSet {
  if (sets.length === 1) return sets[0] as ValueSet
  const kinds = sets.reduce((all, values) => all | values.kinds, 0)
  const toggled = new Set<Scalar>()
  for (const values of sets) {
    for (const value of values.toggled) {
      const kind = kindOf(value)
      if (!(kinds & kind) || (values.kinds & kind && !sets.some((other) => contains(other, value))))
        toggled.add(value)
    }
  }
  return valueSet(kinds, toggled)
}

export const complement = ({ kinds, toggled }: ValueSet): ValueSet =>
  valueSet((PRESENT | ABSENT) & ~kinds, toggled)
export const intersect = (...sets: ValueSet[]): ValueSet => intersectAll(sets)

export function intersectAll(sets: readonly ValueSet[]): ValueSet {
  // Filtering the shortest list takes the same time however long the others are.
  const [shortest] = sets
    .filter(({ kinds }) => kinds === 0)
    .sort((a, b) => a.toggled.size - b.toggled.size)
  if (!shortest) return complement(unionOf(sets.map(complement)))
  const kept = [...shortest.toggled].filter((value) => sets.every((set) => contains(set, value)))
  return valueSet(0, new Set(kept))
}

export function overlaps(a: ValueSet, b: ValueSet): boolean {
  if (a.kinds & b.kinds) return true
  const [fewer, more] = a.toggled.size < b.toggled.size ? [a, b] : [b, a]
  for (const value of fewer.toggled) if (contains(a, value) && contains(b, value)) return true
  if (fewer.kinds & more.possible)
    for (const value of more.toggled) if (contains(a, value) && contains(b, value)) return true
  return false
}

export const isSingle = ({ kinds, toggled }: ValueSet): boolean =>
  kinds === 0 ? toggled.size === 1 : toggled.size === 0 && UNITS.includes(kinds)

/** The set's only value, if that is a string or a number. */
export const soleValue = (values: ValueSet): Scalar | undefined =>
  isSingle(values) ? [...values.toggled][0] : undefined

export const keyOf = ({ kinds, toggled }: ValueSet): string =>
  toggled.size > 0 ? kinds + JSON.stringify([...toggled]) : `${kinds}`

export const FALSY = valueSet(NULL | FALSE | EMPTY_ARRAY | EMPTY_OBJECT, new Set([0]))
export const TRUTHY = intersect(complement(FALSY), valueSet(PRESENT))

const TYPE_NAMES: [Kinds, string][] = [
  [STRING, 'a string'],
  [NUMBER, 'a number'],
  [BOOLEAN, 'a boolean'],
  [ARRAY, 'an array'],
  [OBJECT, 'an object'],
  [NULL, 'null'],
]

/** The JSON types of the kinds in words, such as "a string". */
export const typeNamesOf = (kinds: Kinds): string[] =>
  TYPE_NAMES.filter(([each]) => each & kinds).map(([, noun]) => noun)

export const describe = (kinds: Kinds): string => typeNamesOf(kinds).join(' or ')

/** Widens the kinds to whole JSON types: `INTEGER` becomes `NUMBER`. */
export const widened = (kinds: Kinds): Kinds =>
  TYPE_NAMES.reduce((all, [each]) => (each & kinds ? all | each : all), 0)
