import { cached } from '../../../shared/collections.js'
import { ABSENT, ARRAY, type Kinds, OBJECT, PRESENT } from './range.js'
import { isDefinite, type Member, PRESUMED, type Type, type Types, UNTOLD } from './type.js'

export const isIndex = (key: string): boolean => /^(?:0|[1-9]\d*)$/.test(key)

/** The kinds of the type's values that could have the key. */
export const holdersOf = ({ range }: Type, key: string): Kinds =>
  range.possible & (isIndex(key) ? ARRAY | OBJECT : OBJECT)

/** A member that one alternative describes, or with `never` forbids. */
export const described = (types: Types, type: Type, isNamed = false): Member => ({
  type: types.orAbsent(type),
  declared: type.range.possible & PRESENT ? type : undefined,
  isCovered: true,
  isEvaluated: true,
  isNamed,
})

/** What the type says of a member, given that the value is `of` objects or arrays. With no key, of any member. */
export function memberOf(types: Types, type: Type, of: Kinds, key: string | undefined): Member {
  const { form } = type
  if (form.kind === 'range' || (form.kind === 'contents' && !(form.of & of)))
    return { type: types.any }
  return cached(types.membersOf(type, of), key, () => {
    if (form.kind === 'contents') return form.member(key)
    const members = form.parts
      .filter(({ range }) => range.possible & of)
      .map((part) => memberOf(types, part, of, key))
    const leftOver =
      form.kind === 'all' ? members.find((member) => member.leftOver)?.leftOver : undefined
    const isEvaluated = members.some((member) => member.isEvaluated)
    if (leftOver)
      members.push(
        isEvaluated ? { type: types.any, declared: leftOver } : described(types, leftOver),
      )
    const declared = types.some(members.flatMap((member) => member.declared ?? []))
    return {
      type: types[form.kind](members.map((member) => member.type)),
      declared: declared.range.possible ? declared : undefined,
      isCovered: members[form.kind === 'all' ? 'some' : 'every']((member) => member.isCovered),
      isNamed: members.some((member) => member.isNamed),
      isEvaluated,
    }
  })
}

/** The names of the members that the type mentions. */
export const namesOf = (types: Types, type: Type): ReadonlySet<string> =>
  types.remember(`names ${type.id}`, () => {
    const names = new Set<string>()
    const reached = new Set([type])
    for (const { form, range } of reached) {
      if (form.kind === 'range' || !(range.possible & OBJECT)) continue
      if (form.kind === 'contents') for (const name of form.names?.() ?? []) names.add(name)
      else for (const part of form.parts) reached.add(part)
    }
    return names
  })

/** The type of any item, or of any member's value. */
export function elementOf(types: Types, type: Type, of: Kinds): Type {
  if (!(type.range.possible & of)) return types.never
  const element = memberOf(types, type, of, undefined).type
  return types.whenPresent(
    element === types.any ? types.unknown : types.some([element], type.doubt),
  )
}

export interface Found {
  type: Type
  /** `named` by the type; `unnamed` but not unexpected; `undeclared` by an open object; or `impossible`. */
  standing: 'named' | 'unnamed' | 'undeclared' | 'impossible'
}

/** What reading `key` gives, where the value is something that could have it. */
export function find(types: Types, type: Type, key: string): Found {
  const of = holdersOf(type, key)
  const untold: Found = { type: types.unknown, standing: 'unnamed' }
  const impossible: Found = { type: types.absent, standing: 'impossible' }
  if (!of) return type.range.possible ? impossible : untold
  if (of & ARRAY && of & OBJECT) return untold
  const { type: bound, declared, isCovered, isNamed } = memberOf(types, type, of, key)
  if (bound.range.possible === ABSENT) return impossible
  if (!declared && !isNamed) {
    const declaresOthers = of & OBJECT && !(type.doubt & UNTOLD) && namesOf(types, type).size > 0
    return declaresOthers ? { ...untold, standing: 'undeclared' } : untold
  }
  // An open alternative could have any value under this name, but the author means the one that another declares.
  const meant =
    isCovered || !declared || !isDefinite(type)
      ? bound
      : types.all([bound, types.orAbsent(declared)], PRESUMED)
  return meant.range.possible
    ? { type: types.some([meant], type.doubt), standing: isNamed ? 'named' : 'unnamed' }
    : untold
}
