import type { Schema } from '../../ir.js'
import { ARRAY, BOOLEAN, type Kinds, NONE, NULL, NUMBER, OBJECT, STRING } from '../../kinds.js'

// A type holds every value that its schema accepts, and perhaps more. So to leave out a constraint is always sound, and
// that is the way out wherever TypeScript cannot say a thing, or could only at a great cost.

interface Measures {
  kinds: Kinds
  /** It holds every value of its kinds. */
  plain: boolean
  /** Each of its alternatives is an object with a required member. */
  requires: boolean
  /** How many alternatives TypeScript makes of it, as it multiplies intersections out. */
  width: number
  /** How deep names, unions and intersections nest in it. */
  depth: number
}

/** All that one member or item must satisfy. Schemas are translated later, which is what lets types be recursive. */
export type Slot = readonly (Schema | Type)[]

export interface Member {
  required: boolean
  /** Empty where the member is only required. */
  slot: Slot
}

/** An undeclared member whose name has one of the prefixes fits one of the slots. */
export interface Index {
  prefixes: string[]
  slots: Slot[]
}

export interface ObjectType extends Measures {
  kind: 'object'
  members: ReadonlyMap<string, Member>
  index: Index | undefined
}

export interface ArrayType extends Measures {
  kind: 'array'
  prefix: Slot[]
  rest: Slot
  min: number
  max: number
}

/** A type that is used from elsewhere, and so is never merged into another. */
export interface NamedType extends Measures {
  kind: 'named'
  type: Type
  hint: string
  /** Always gets a declaration. Any other gets one only if it would be written twice. */
  declared: boolean
  /** What documents it. */
  schema: Schema | undefined
  restrictions: Map<Kinds, Type>
}

export interface Scalar extends Measures {
  kind: 'primitive' | 'literal'
  text: string
}

export interface Combination extends Measures {
  kind: 'union' | 'intersection'
  parts: Type[]
}

export type Type = Scalar | ObjectType | ArrayType | NamedType | Combination

/** How many of the schemas that apply to one value are consulted for the type of a member or an item. */
export const MAX_SOURCES = 64

/** The kinds that TypeScript tells apart, in the order in which they are written. */
export const KINDS = [OBJECT, ARRAY, STRING, NUMBER, BOOLEAN, NULL]
export const JSON_KINDS = KINDS.reduce((all, kind) => all | kind)

const single = (kinds: Kinds, plain = false): Measures => ({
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

export const objectType = (members: ObjectType['members'], index?: Index): ObjectType => ({
  kind: 'object',
  members,
  index,
  ...single(OBJECT, members.size === 0 && !index),
  requires: [...members.values()].some(({ required }) => required),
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
  const measures = { kinds, plain, requires, width, depth: depth + 1 }
  return { kind: 'named', type, hint, declared, schema, restrictions: new Map(), ...measures }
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
/** A number whose bounds pass 2^53. It is not plain, so that it prevails where it meets `number`. */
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

/** What unions, or intersections, are made of, through names and each once; no more than `limit` steps are taken. */
export function leaves(kind: Combination['kind'], types: Type[], limit = Infinity): Type[] {
  const found: Type[] = []
  const reached = new Set(types.map(unnamed))
  for (const type of reached) {
    if (type.kind !== kind) found.push(type)
    else if (reached.size < limit) for (const part of type.parts) reached.add(unnamed(part))
  }
  return found
}
