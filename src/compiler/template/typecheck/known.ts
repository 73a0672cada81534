import { elementOf } from './types/members.js'
import { type Fact, factOf, narrow } from './types/narrow.js'
import {
  ABSENT,
  ARRAY,
  both,
  either,
  type Kinds,
  OBJECT,
  PRESENT,
  type Range,
  rangeOf,
} from './types/range.js'
import type { Type, Types } from './types/type.js'

/** All that is known of a value at one place in a template. */
export interface Known {
  /** Its type if no test had narrowed anything. Whether a name or a constant is a slip is judged by this. */
  declared: Type
  /** Its type as tests of what holds it have left it. */
  base: Type
  /** What tests have shown of it and of what is inside it, by path. */
  facts: ReadonlyMap<string, Fact>
  /** `base` as the facts narrow it. */
  type: Type
}

/** Each read goes through the facts, so the oldest are forgotten. */
const MAX_FACTS = 128
/** Of a variable that may have more types than this, only their kinds are kept. */
const MAX_ALTERNATIVES = 64

const NO_FACTS: Known['facts'] = new Map()
const CONTAINERS = rangeOf(ARRAY | OBJECT)
const pathKey = (path: readonly string[]) => JSON.stringify(path)

export const knownAs = (type: Type, declared = type): Known => ({
  declared,
  base: type,
  facts: NO_FACTS,
  type,
})

function knownFrom(types: Types, declared: Type, base: Type, facts: Known['facts']): Known {
  let type = base
  for (const fact of facts.values()) type = narrow(types, type, fact)
  return { declared, base, facts, type }
}

/** A value of which nothing is known but its types, made of those of `sources`. */
export const derived = (sources: Known[], make: (...types: Type[]) => Type): Known =>
  knownAs(
    make(...sources.map(({ type }) => type)),
    make(...sources.map(({ declared }) => declared)),
  )

/** Any item of an array, any value of an object, or with both kinds either. */
export const anyElement = (types: Types, known: Known, of: Kinds): Known =>
  derived([known], (type) =>
    types.mixed([ARRAY, OBJECT].map((kind) => elementOf(types, type, kind & of))),
  )

/** The member `key` of `holder`, given its types. */
export function inside(
  types: Types,
  holder: Known,
  key: string,
  declared: Type,
  base: Type,
): Known {
  if (holder.facts.size === 0) return knownAs(base, declared)
  const facts = new Map<string, Fact>()
  for (const { path, range } of holder.facts.values())
    if (path[0] === key) facts.set(pathKey(path.slice(1)), factOf(path.slice(1), range))
  return knownFrom(types, declared, base, facts)
}

/** Whether a test has shown that the value is there. */
export const isVouchedFor = ({ facts }: Known): boolean =>
  !((facts.get(pathKey([]))?.range.kinds ?? ABSENT) & ABSENT)

export function whenPresent(types: Types, known: Known): Known {
  if (!((known.type.range.kinds | known.declared.range.kinds) & ABSENT)) return known
  return knownFrom(
    types,
    types.whenPresent(known.declared),
    types.whenPresent(known.base),
    known.facts,
  )
}

export const orAbsent = (types: Types, known: Known): Known =>
  known.type.range.kinds & ABSENT
    ? known
    : { ...known, base: types.orAbsent(known.base), type: types.orAbsent(known.type) }

/** What is known once a test has shown that what lies along `path` is in `range`. */
export function assuming(types: Types, known: Known, path: readonly string[], range: Range): Known {
  const facts = new Map(known.facts)
  const add = (steps: readonly string[], shown: Range) => {
    const key = pathKey(steps)
    const earlier = facts.get(key)?.range
    facts.delete(key)
    facts.set(key, factOf(steps, earlier ? both(earlier, shown) : shown))
  }
  if (!(range.kinds & ABSENT))
    for (let i = 0; i < Math.min(path.length, MAX_FACTS); i++) add(path.slice(0, i), CONTAINERS)
  add(path, range)
  for (const key of facts.keys()) if (facts.size > MAX_FACTS) facts.delete(key)
  return knownFrom(types, known.declared, known.base, facts)
}

/** What is known of a value that is one of the two. */
export function merged(types: Types, a: Known, b: Known): Known {
  if (a === b) return a
  const facts = new Map<string, Fact>()
  for (const [key, fact] of a.facts) {
    const other = b.facts.get(key)
    const shared =
      other &&
      (other.key === fact.key ? fact : factOf(fact.path, either([fact.range, other.range])))
    if (shared && (shared.range.kinds !== (PRESENT | ABSENT) || shared.range.toggled.size > 0))
      facts.set(key, shared)
  }
  const mixed = (...parts: [Type, Type]) => {
    const type = types.mixed(parts)
    const isUnwieldy =
      parts[0] !== parts[1] &&
      type.form.kind === 'some' &&
      type.form.parts.length > MAX_ALTERNATIVES
    return isUnwieldy ? types.of(type.range, types.unknown) : type
  }
  return knownFrom(
    types,
    mixed(a.declared, b.declared),
    a.base === b.base ? a.base : mixed(a.type, b.type),
    facts,
  )
}

/** Equal for values of which the same is known. */
export const signatureOf = ({ declared, base, facts }: Known): string =>
  `${declared.id} ${base.id} ${Array.from(facts.values(), ({ key }) => key).sort()}`
