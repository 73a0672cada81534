import type { Schema } from '../../ir.js'
import { ARRAY, BOOLEAN, type Kinds, NONE, NULL, NUMBER, OBJECT, STRING } from '../../kinds.js'

// A type includes every value that its schema accepts, and perhaps more. Omitting a constraint is
// therefore always sound. We do that wherever TypeScript cannot express the constraint, or would be
// too slow with it.

interface Metrics {
  kinds: Kinds
  /** The type includes every value of its kinds, as `string` does. */
  plain: boolean
  /** Every alternative is an object with a required property. */
  requires: boolean
  /** How many alternatives it has once TypeScript has multiplied out its intersections. */
  width: number
  /** How deep names, unions and intersections nest in it. */
  depth: number
}

/**
 * Everything that one property or item must satisfy. Schemas in a slot are translated later, which
 * lets types be recursive.
 */
export type Slot = readonly (Schema | Type)[]

export interface Property {
  required: boolean
  /** It is empty if the property is required but not declared. */
  slot: Slot
}

/**
 * An index signature: an undeclared property that has one of the prefixes fits one of the slots.
 */
export interface Index {
  prefixes: string[]
  slots: Slot[]
  /** The schema also allows names that have none of the prefixes. */
  isOpen?: boolean
}

export interface ObjectType extends Metrics {
  kind: 'object'
  properties: ReadonlyMap<string, Property>
  index: Index | undefined
}

export interface ArrayType extends Metrics {
  kind: 'array'
  prefix: Slot[]
  rest: Slot
  min: number
  max: number
}

/** A type that is referred to from elsewhere, and so is never merged into another. */
export interface NamedType extends Metrics {
  kind: 'named'
  type: Type
  hint: string
  /** It always gets a declaration. Other types get one only if they would be written twice. */
  declared: boolean
  /** The schema that its JSDoc comes from. */
  schema: Schema | undefined
  restrictions: Map<Kinds, Type>
}

export interface Scalar extends Metrics {
  kind: 'primitive' | 'literal'
  text: string
}

export interface Combination extends Metrics {
  kind: 'union' | 'intersection'
  parts: Type[]
}

export type Type = Scalar | ObjectType | ArrayType | NamedType | Combination

/** At most this many schemas contribute to the type of one property or item. */
export const MAX_SOURCES = 64

/** The kinds that TypeScript tells apart, in the order in which they are written. */
export const KINDS = [OBJECT, ARRAY, STRING, NUMBER, BOOLEAN, NULL]
export const JSON_KINDS = KINDS.reduce((all, kind) => all | kind)

const single = (kinds: Kinds, plain = false): Metrics => ({
  kinds,
  plain,
  requires: false,
  width: 1,
  depth: 0,
})
const primitive = (text: string, kinds: Kinds, plain = true): Type => ({
  kind: 'primitive',
  text,
  ...single(kinds, plain),
})

export const literal = (text: string, kinds: Kinds): Type => ({
  kind: 'literal',
  text,
  ...single(kinds),
})

export const objectType = (properties: ObjectType['properties'], index?: Index): ObjectType => ({
  kind: 'object',
  properties,
  index,
  ...single(OBJECT, properties.size === 0 && !index),
  requires: [...properties.values()].some(({ required }) => required),
})

export const arrayType = (prefix: Slot[], rest: Slot, min = 0, max = Infinity): ArrayType => ({
  kind: 'array',
  prefix,
  rest,
  min,
  max,
  ...single(ARRAY),
})

export function named(type: Type, hint: string, declared: boolean, schema?: Schema): NamedType {
  const { kinds, plain, requires, width, depth } = type
  const metrics = { kinds, plain, requires, width, depth: depth + 1 }
  return { kind: 'named', type, hint, declared, schema, restrictions: new Map(), ...metrics }
}

export function combination(kind: Combination['kind'], parts: Type[]): Type {
  if (parts.length === 1) return parts[0] as Type
  return {
    kind,
    parts,
    kinds: parts.reduce((kinds, part) => kinds | part.kinds, NONE),
    plain: parts.every((part) => part.plain),
    requires: parts[kind === 'union' ? 'every' : 'some']((part) => part.requires),
    width: parts.map((part) => part.width).reduce((a, b) => (kind === 'union' ? a + b : a * b)),
    depth: 1 + parts.reduce((depth, part) => Math.max(depth, part.depth), 0),
  }
}

export const UNKNOWN = primitive('unknown', JSON_KINDS)
export const NEVER = primitive('never', NONE)
/**
 * A number with a bound past 2^53. It is not plain, so it wins in an intersection with `number`.
 */
export const WIDE_NUMBER = primitive('number | bigint', NUMBER, false)

/** The plain type of each kind. */
export const PLAIN: ReadonlyMap<Kinds, Type> = new Map([
  [OBJECT, objectType(new Map())],
  [ARRAY, primitive('unknown[]', ARRAY)],
  [STRING, primitive('string', STRING)],
  [NUMBER, primitive('number', NUMBER)],
  [BOOLEAN, primitive('boolean', BOOLEAN)],
  [NULL, primitive('null', NULL)],
])

export const isScalar = (type: Type): type is Scalar =>
  type.kind === 'primitive' || type.kind === 'literal'

export const partsOf = (kind: Combination['kind'], type: Type): Type[] =>
  type.kind === kind ? type.parts : [type]

export function unnamed(type: Type): Type {
  while (type.kind === 'named') type = type.type
  return type
}

/**
 * The distinct parts of nested unions or intersections, looking through names. The search stops
 * after `limit` types.
 */
export function leaves(kind: Combination['kind'], types: Type[], limit = Infinity): Type[] {
  const found: Type[] = []
  const reached = new Set(types.map(unnamed))
  for (const type of reached) {
    if (type.kind !== kind) found.push(type)
    else if (reached.size < limit) for (const part of type.parts) reached.add(unnamed(part))
  }
  return found
}
