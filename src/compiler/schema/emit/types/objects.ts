import { cached, once, unique } from '../../../shared/collections.js'
import type { PropertiesRule, Schema } from '../../ir.js'
import { OBJECT } from '../../kinds.js'
import { leftOver } from './left-over.js'
import { asksOnlyForPrefix, commonPrefix } from './patterns.js'
import {
  type Index,
  leaves,
  MAX_SOURCES,
  type Member,
  type ObjectType,
  objectType,
  type Type,
  UNKNOWN,
} from './type.js'
import { about, union } from './union.js'

const ANY_MEMBER: Index = { prefixes: [''], slots: [[]] }

/** Stands in for a constraint that was left out, so that the members which it declares can still be used. */
export const OPEN = objectType(new Map(), ANY_MEMBER)

export const withMember = (name: string, required: boolean, type: Type): ObjectType =>
  objectType(new Map([[name, { required, slot: [type] }]]))

export const covers = ({ prefixes }: Index, name: string): boolean =>
  prefixes.some((each) => name.startsWith(each))

/** What a schema's own keywords ask of objects. */
export function objectConstraint(schema: Schema): Type {
  const rule = schema.rules.find((each) => each.kind === 'properties')
  const members = new Map<string, Member>()
  for (const [name, member] of rule?.named ?? [])
    members.set(name, { required: false, slot: [member] })
  for (const each of schema.rules) {
    if (each.kind !== 'required' || each.trigger !== undefined) continue
    for (const name of each.names)
      members.set(name, { required: true, slot: members.get(name)?.slot ?? [] })
  }
  const index = indexOf(rule?.patterns ?? [], rule?.additional ?? leftOver(schema, OBJECT))
  return members.size > 0 || index ? about(OBJECT, objectType(members, index)) : UNKNOWN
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
  return exact.length === patterns.length ? index(patterns) : ANY_MEMBER
}

export function mergeObjects(objects: ObjectType[]): ObjectType {
  if (objects.length === 1) return objects[0] as ObjectType
  const members = new Map<string, { required: boolean; slot: (Schema | Type)[] }>()
  for (const [name, { required, slot }] of objects.flatMap((object) => [...object.members])) {
    const merged = cached(members, name, () => ({ required, slot: [] }))
    merged.required ||= required
    for (const each of slot) merged.slot.push(each)
  }
  // One object's rule for undeclared members also binds the members that only the others declare.
  for (const { members: own, index } of objects
    .filter((object) => isUniform(object.index))
    .slice(0, MAX_SOURCES)) {
    for (const [name, { slot }] of members) {
      if (slot.length > 0 && !own.get(name)?.slot.length)
        for (const each of index?.slots[0] ?? []) slot.push(each)
    }
  }
  for (const member of members.values()) member.slot = unique(member.slot)
  return objectType(members, mergeIndexes(objects.flatMap(({ index }) => index ?? [])))
}

const isUniform = (index: Index | undefined) =>
  index?.prefixes[0] === '' && index.slots.length === 1

function mergeIndexes(indexes: Index[]): Index | undefined {
  const slot = unique(indexes.filter(isUniform).flatMap(({ slots }) => slots[0] ?? []))
  return slot.length > 0
    ? { prefixes: [''], slots: [slot] }
    : (indexes.find((each) => !isUniform(each)) ?? indexes[0])
}

/**
 * Gives a member that one part of an intersection only requires the type that another part declares. Without it,
 * `{ a?: string } & { a: unknown }` would leave `a` possibly undefined.
 */
export function typeRequiredMembers(parts: Type[]): Type[] {
  const sources = once(() =>
    leaves('intersection', parts.slice(0, MAX_SOURCES), MAX_SOURCES).filter(
      (part) => part.kind === 'object',
    ),
  )
  const declared = (name: string) =>
    sources()
      .find(({ members }) => members.get(name)?.slot.length)
      ?.members.get(name)
  const complete = (type: Type): Type => {
    if (type.kind !== 'object') return type
    const found = [...type.members].flatMap(([name, { slot }]): [string, Member][] => {
      const source = slot.length === 0 && declared(name)
      return source ? [[name, { required: true, slot: source.slot }]] : []
    })
    return found.length > 0 ? objectType(new Map([...type.members, ...found]), type.index) : type
  }
  return parts.map((part) => {
    if (part.kind !== 'union') return complete(part)
    const branches = part.parts.map(complete)
    return branches.some((branch, index) => branch !== part.parts[index]) ? union(branches) : part
  })
}
