import { cached } from '../../../shared/collections.js'
import { isSubset, type Kinds, NONE, NUMBER } from '../../kinds.js'
import {
  combination,
  isScalar,
  JSON_KINDS,
  KINDS,
  NEVER,
  PLAIN,
  partsOf,
  type Type,
  UNKNOWN,
  WIDE_NUMBER,
} from './type.js'

export function union(types: Type[]): Type {
  const distinct = new Map<unknown, Type>()
  for (const part of types.flatMap((type) => partsOf('union', type))) {
    if (part.kinds !== NONE) distinct.set(isScalar(part) ? part.text : part, part)
  }
  const parts = [...distinct.values()]
  const covered = parts.reduce((kinds, part) => (part.plain ? kinds | part.kinds : kinds), NONE)
  const isWide = parts.includes(WIDE_NUMBER)
  if (covered === JSON_KINDS && (!isWide || parts.includes(UNKNOWN))) return UNKNOWN
  const adds = (part: Type) => {
    if (part.plain) return !(isWide && part.kinds === NUMBER)
    return part.kind === 'named' || part === WIDE_NUMBER || !isSubset(part.kinds, covered)
  }
  return parts.length === 0 ? NEVER : combination('union', parts.filter(adds))
}

/** Every value of the kinds. TypeScript has one type for all numbers. */
export const ofKinds = (kinds: Kinds): Type =>
  union(KINDS.filter((kind) => kind & kinds).map((kind) => PLAIN.get(kind) as Type))

/** A constraint on one kind of value, which lets all other kinds pass. */
export const constraintOn = (kind: Kinds, type: Type): Type => union([type, ofKinds(~kind)])

/** The part of a type that has one of the kinds. */
export function restrict(type: Type, kinds: Kinds): Type {
  if (isSubset(type.kinds, kinds)) return type
  const shared = type.kinds & kinds
  if (shared === NONE) return NEVER
  if (type.kind === 'named')
    return cached(type.restrictions, shared, () => restrict(type.type, shared))
  return type.kind === 'union'
    ? union(type.parts.map((part) => restrict(part, shared)))
    : ofKinds(shared)
}
