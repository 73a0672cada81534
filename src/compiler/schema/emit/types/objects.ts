import { cached, once, unique } from '../../../shared/collections.js'
import { asksOnlyForPrefix, commonPrefix } from '../../analyze/patterns.js'
import { unevaluatedAsAdditional } from '../../analyze/unevaluated.js'
import { isPlainRequired, type PropertiesRule, type Schema } from '../../ir.js'
import { OBJECT } from '../../kinds.js'
import {
  type Index,
  leaves,
  MAX_SOURCES,
  type ObjectType,
  objectType,
  type Property,
  type Type,
  UNKNOWN,
} from './type.js'
import { constraintOn, union } from './union.js'

const ANY_PROPERTY: Index = { prefixes: [''], slots: [[]] }

/** Replaces a constraint that was omitted, so that the properties it declares stay usable. */
export const OPEN = objectType(new Map(), ANY_PROPERTY)

export const withProperty = (name: string, required: boolean, type: Type): ObjectType =>
  objectType(new Map([[name, { required, slot: [type] }]]))

export const covers = ({ prefixes }: Index, name: string): boolean =>
  prefixes.some((each) => name.startsWith(each))

/** The constraint that a schema's own keywords put on objects. */
export function objectConstraint(schema: Schema): Type {
  const rule = schema.rules.find((each) => each.kind === 'properties')
  const properties = new Map<string, Property>()
  for (const [name, property] of rule?.named ?? [])
    properties.set(name, { required: false, slot: [property] })
  for (const { names } of schema.rules.filter(isPlainRequired)) {
    for (const name of names)
      properties.set(name, { required: true, slot: properties.get(name)?.slot ?? [] })
  }
  const index = indexOf(
    rule?.patterns ?? [],
    rule?.additional ?? unevaluatedAsAdditional(schema, OBJECT),
  )
  return properties.size > 0 || index
    ? constraintOn(OBJECT, objectType(properties, index))
    : UNKNOWN
}

function indexOf(
  patterns: PropertiesRule['patterns'],
  additional: Schema | undefined,
): Index | undefined {
  const index = (chosen: typeof patterns): Index => {
    const prefixes = unique(chosen.map(({ pattern }) => commonPrefix(pattern.source)))
    return {
      prefixes: prefixes.includes('') ? [''] : prefixes,
      slots: chosen.map(({ schema }) => [schema]),
    }
  }
  if (patterns.length === 0) return additional && { prefixes: [''], slots: [[additional]] }
  if (additional?.rules.some(({ kind }) => kind === 'never')) return index(patterns)
  const exact = patterns.filter(({ pattern }) => asksOnlyForPrefix(pattern.source))
  const catchAll = exact.find(({ pattern }) => commonPrefix(pattern.source) === '')
  if (catchAll) return index([catchAll])
  if (additional) return { prefixes: [''], slots: [...index(patterns).slots, [additional]] }
  return exact.length === patterns.length ? { ...index(patterns), isOpen: true } : ANY_PROPERTY
}

export function mergeObjects(objects: ObjectType[]): ObjectType {
  if (objects.length === 1) return objects[0] as ObjectType
  const properties = new Map<string, { required: boolean; slot: (Schema | Type)[] }>()
  for (const [name, { required, slot }] of objects.flatMap((object) => [...object.properties])) {
    const merged = cached(properties, name, () => ({ required, slot: [] }))
    merged.required ||= required
    for (const each of slot) merged.slot.push(each)
  }
  // One object's `additionalProperties` also applies to the properties of the other objects.
  for (const { properties: own, index } of objects
    .filter((object) => isUniform(object.index))
    .slice(0, MAX_SOURCES)) {
    for (const [name, { slot }] of properties) {
      if (slot.length > 0 && !own.get(name)?.slot.length)
        for (const each of index?.slots[0] ?? []) slot.push(each)
    }
  }
  for (const property of properties.values()) property.slot = unique(property.slot)
  return objectType(properties, mergeIndexes(objects.flatMap(({ index }) => index ?? [])))
}

const isUniform = (index: Index | undefined) =>
  index?.prefixes[0] === '' && index.slots.length === 1

function mergeIndexes(indexes: Index[]): Index | undefined {
  const slot = unique(indexes.filter(isUniform).flatMap(({ slots }) => slots[0] ?? []))
  if (slot.length > 0) return { prefixes: [''], slots: [slot] }
  const closed = indexes.find((each) => !isUniform(each) && !each.isOpen)
  // Keeping one of several open signatures would make TypeScript refuse the others' names.
  return closed ?? (indexes.length > 1 ? ANY_PROPERTY : indexes[0])
}

/**
 * When one part of an intersection requires a property and another declares its type, copies the
 * type to the first part. Otherwise `{ a?: string } & { a: unknown }` would let `a` be undefined.
 */
export function typeRequiredProperties(parts: Type[]): Type[] {
  const sources = once(() =>
    leaves('intersection', parts.slice(0, MAX_SOURCES), MAX_SOURCES).filter(
      (part) => part.kind === 'object',
    ),
  )
  const declared = (name: string) =>
    sources()
      .find(({ properties }) => properties.get(name)?.slot.length)
      ?.properties.get(name)
  const complete = (type: Type): Type => {
    if (type.kind !== 'object') return type
    const found = [...type.properties].flatMap(([name, { slot }]): [string, Property][] => {
      const source = slot.length === 0 && declared(name)
      return source ? [[name, { required: true, slot: source.slot }]] : []
    })
    return found.length > 0 ? objectType(new Map([...type.properties, ...found]), type.index) : type
  }
  return parts.map((part) => {
    if (part.kind !== 'union') return complete(part)
    const branches = part.parts.map(complete)
    return branches.some((branch, index) => branch !== part.parts[index]) ? union(branches) : part
  })
}
