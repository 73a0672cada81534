import { isNumeric } from '../../../../runtime/template/kinds.js'

/** The kinds of value that a template can tell apart, as bits of a set. Having no value is one of them. */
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

/** A set of values, whatever is inside them: all those of `kinds`, with each of `toggled` taken out or put in. */
export interface Range {
  kinds: Kinds
  toggled: ReadonlySet<Scalar>
  /** The kinds of which it may hold a value. */
  possible: Kinds
}

const kindOf = (value: Scalar) =>
  typeof value === 'string' ? STRING : Number.isInteger(value) ? INTEGER : FRACTION

const NO_VALUES: ReadonlySet<Scalar> = new Set()

export function rangeOf(kinds: Kinds, toggled = NO_VALUES): Range {
  let possible = kinds
  for (const value of toggled) possible |= kindOf(value)
  return { kinds, toggled, possible }
}

/** A range that holds the value, and nothing else if `isSingle` says so. */
export function rangeAround(value: unknown): Range {
  if (typeof value === 'string') return rangeOf(0, new Set([value]))
  if (isNumeric(value))
    return Math.abs(Number(value)) < 2 ** 53
      ? rangeOf(0, new Set([Number(value)]))
      : rangeOf(INTEGER)
  if (typeof value !== 'object' || value === null)
    return rangeOf(value === true ? TRUE : value === false ? FALSE : NULL)
  const isFilled = Object.keys(value).length > 0
  return rangeOf(
    (Array.isArray(value) ? ARRAY : OBJECT) &
      (isFilled ? FILLED_ARRAY | FILLED_OBJECT : EMPTY_ARRAY | EMPTY_OBJECT),
  )
}

export const holds = ({ kinds, toggled }: Range, value: Scalar): boolean =>
  !!(kinds & kindOf(value)) !== toggled.has(value)

export function either(ranges: readonly Range[]): Range {
  if (ranges.length === 1) return ranges[0] as Range
  const kinds = ranges.reduce((all, range) => all | range.kinds, 0)
  const toggled = new Set<Scalar>()
  for (const range of ranges) {
    for (const value of range.toggled) {
      const kind = kindOf(value)
      if (!(kinds & kind) || (range.kinds & kind && !ranges.some((other) => holds(other, value))))
        toggled.add(value)
    }
  }
  return rangeOf(kinds, toggled)
}

export const allBut = ({ kinds, toggled }: Range): Range =>
  rangeOf((PRESENT | ABSENT) & ~kinds, toggled)
export const both = (...ranges: Range[]): Range => common(ranges)
export const common = (ranges: readonly Range[]): Range => allBut(either(ranges.map(allBut)))

export function overlap(a: Range, b: Range): boolean {
  if (a.kinds & b.kinds) return true
  const [fewer, more] = a.toggled.size < b.toggled.size ? [a, b] : [b, a]
  for (const value of fewer.toggled) if (holds(a, value) && holds(b, value)) return true
  if (fewer.kinds & more.possible)
    for (const value of more.toggled) if (holds(a, value) && holds(b, value)) return true
  return false
}

export const isSingle = ({ kinds, toggled }: Range): boolean =>
  kinds === 0 ? toggled.size === 1 : toggled.size === 0 && UNITS.includes(kinds)

/** The string or the number, if the range holds nothing else. */
export const soleValue = (range: Range): Scalar | undefined =>
  isSingle(range) ? [...range.toggled][0] : undefined

export const keyOf = ({ kinds, toggled }: Range): string =>
  toggled.size > 0 ? kinds + JSON.stringify([...toggled]) : `${kinds}`

export const FALSY = rangeOf(NULL | FALSE | EMPTY_ARRAY | EMPTY_OBJECT, new Set([0]))
export const TRUTHY = both(allBut(FALSY), rangeOf(PRESENT))

const NOUNS: [Kinds, string][] = [
  [STRING, 'a string'],
  [NUMBER, 'a number'],
  [BOOLEAN, 'a boolean'],
  [ARRAY, 'an array'],
  [OBJECT, 'an object'],
  [NULL, 'null'],
]

/** The JSON types that the kinds belong to, as words. */
export const nounsOf = (kinds: Kinds): string[] =>
  NOUNS.filter(([each]) => each & kinds).map(([, noun]) => noun)

export const describe = (kinds: Kinds): string => nounsOf(kinds).join(' or ')

/** All the kinds of the JSON types that these belong to. */
export const widened = (kinds: Kinds): Kinds =>
  NOUNS.reduce((all, [each]) => (each & kinds ? all | each : all), 0)
