import { type Fact, factOf, narrow } from './types/narrow.js'
import { elementOf } from './types/properties.js'
import type { Type, Types } from './types/type.js'
import {
  ABSENT,
  ARRAY,
  intersect,
  type Kinds,
  OBJECT,
  PRESENT,
  unionOf,
  type ValueSet,
  valueSet,
} from './types/value-set.js'

/**
 * The type of a value at one point in a template, with what the tests before it have shown.
 *
 *   {% if shape.kind == "disc" %}   declared: Disc | Box,  facts: kind is "disc",  type: Disc
 */
export interface FlowType {
  /** The type before any narrowing. Typos in names and constants are judged against it. */
  declared: Type
  /** The type after tests have narrowed the object that contains the value. */
  base: Type
  /** What tests have shown about the value and its properties, by path. */
  facts: ReadonlyMap<string, Fact>
  /** `base`, narrowed by the facts. */
  type: Type
}

/** Every lookup goes through all the facts, so the oldest are dropped past this count. */
const MAX_FACTS = 128
/** When a variable may have more types than this, only their JSON types are kept. */
const MAX_ALTERNATIVES = 64

const NO_FACTS: FlowType['facts'] = new Map()
const CONTAINERS = valueSet(ARRAY | OBJECT)
const pathKey = (path: readonly string[]) => JSON.stringify(path)

export const flowOf = (type: Type, declared = type): FlowType => ({
  declared,
  base: type,
  facts: NO_FACTS,
  type,
})

function flowFrom(types: Types, declared: Type, base: Type, facts: FlowType['facts']): FlowType {
  if (facts.size === 0) return flowOf(base, declared)
  // Narrowing a long union is costly, and many branches never read the value.
  let type: Type | undefined
  return {
    declared,
    base,
    facts,
    get type() {
      type ??= [...facts.values()].reduce((whole, fact) => narrow(types, whole, fact), base)
      return type
    },
  }
}

/** Builds a flow type from the types of `sources`. Their facts are dropped. */
export const derived = (sources: FlowType[], make: (...types: Type[]) => Type): FlowType =>
  flowOf(make(...sources.map(({ type }) => type)), make(...sources.map(({ declared }) => declared)))

/** The type of any item of an array, or of any property of an object, as `of` chooses. */
export const anyElement = (types: Types, flow: FlowType, of: Kinds): FlowType =>
  derived([flow], (type) =>
    types.mixed([ARRAY, OBJECT].map((kind) => elementOf(types, type, kind & of))),
  )

/** The flow type of the property `key`, with the facts of `holder` that concern it. */
export function propertyFlow(
  types: Types,
  holder: FlowType,
  key: string,
  declared: Type,
  base: Type,
): FlowType {
  if (holder.facts.size === 0) return flowOf(base, declared)
  const facts = new Map<string, Fact>()
  for (const { path, values } of holder.facts.values())
    if (path[0] === key) facts.set(pathKey(path.slice(1)), factOf(path.slice(1), values))
  return flowFrom(types, declared, base, facts)
}

/** Whether a test has shown that the value is present. */
export const isGuarded = ({ facts }: FlowType): boolean =>
  !((facts.get(pathKey([]))?.values.kinds ?? ABSENT) & ABSENT)

export function whenPresent(types: Types, flow: FlowType): FlowType {
  if (!((flow.type.values.kinds | flow.declared.values.kinds) & ABSENT)) return flow
  return flowFrom(types, types.whenPresent(flow.declared), types.whenPresent(flow.base), flow.facts)
}

export const orAbsent = (types: Types, flow: FlowType): FlowType =>
  flow.type.values.kinds & ABSENT
    ? flow
    : { ...flow, base: types.orAbsent(flow.base), type: types.orAbsent(flow.type) }

/** Adds the fact that the value at `path` is one of `values`. */
export function assuming(
  types: Types,
  flow: FlowType,
  path: readonly string[],
  values: ValueSet,
): FlowType {
  const facts = new Map(flow.facts)
  const add = (steps: readonly string[], shown: ValueSet) => {
    const key = pathKey(steps)
    const earlier = facts.get(key)?.values
    facts.delete(key)
    facts.set(key, factOf(steps, earlier ? intersect(earlier, shown) : shown))
  }
  if (!(values.kinds & ABSENT))
    for (let i = 0; i < Math.min(path.length, MAX_FACTS); i++) add(path.slice(0, i), CONTAINERS)
  add(path, values)
  for (const key of facts.keys()) if (facts.size > MAX_FACTS) facts.delete(key)
  return flowFrom(types, flow.declared, flow.base, facts)
}

/** The flow type of a value that may come from either of two branches. */
export function joinFlows(types: Types, a: FlowType, b: FlowType): FlowType {
  if (a === b) return a
  const facts = new Map<string, Fact>()
  for (const [key, fact] of a.facts) {
    const other = b.facts.get(key)
    const shared =
      other &&
      (other.key === fact.key ? fact : factOf(fact.path, unionOf([fact.values, other.values])))
    if (shared && (shared.values.kinds !== (PRESENT | ABSENT) || shared.values.toggled.size > 0))
      facts.set(key, shared)
  }
  const mixed = (...parts: [Type, Type]) => {
    const type = types.mixed(parts)
    const isUnwieldy =
      parts[0] !== parts[1] &&
      type.form.kind === 'some' &&
      type.form.parts.length > MAX_ALTERNATIVES
    return isUnwieldy ? types.of(type.values, types.unknown) : type
  }
  return flowFrom(
    types,
    mixed(a.declared, b.declared),
    a.base === b.base ? a.base : mixed(a.type, b.type),
    facts,
  )
}

/** A key that is the same for equal flow types. */
export const signatureOf = ({ declared, base, facts }: FlowType): string =>
  `${declared.id} ${base.id} ${Array.from(facts.values(), ({ key }) => key).sort()}`
