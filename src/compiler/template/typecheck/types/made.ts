import { described, isIndex, memberOf, namesOf } from './members.js'
import {
  ABSENT,
  ARRAY,
  EMPTY_ARRAY,
  EMPTY_OBJECT,
  FILLED_ARRAY,
  FILLED_OBJECT,
  NULL,
  OBJECT,
} from './range.js'
import { MIXED, type Type, type Types } from './type.js'

// The types of the arrays and objects that a template makes.

/** Past these sizes, what `set a.b` builds is no longer followed. */
const MAX_MEMBERS = 256
const MAX_ALTERNATIVES = 16
const MAX_STEPS = 8

const required = (types: Types, type: Type, isNamed: boolean) => ({
  ...described(types, type, isNamed),
  type,
})

export const listOf = (types: Types, item: Type): Type =>
  types.remember(`list ${item.id}`, () =>
    types.contents({ of: ARRAY, member: () => described(types, item) }, ARRAY),
  )

export const tupleOf = (types: Types, items: Type[]): Type =>
  types.remember(`tuple ${items.map(({ id }) => id)}`, () => {
    const member = (key: string | undefined) => {
      const item = key === undefined ? undefined : items[Number(key)]
      return item
        ? required(types, item, false)
        : described(types, key === undefined ? types.mixed(items) : types.never)
    }
    return types.contents(
      { of: ARRAY, member, items },
      items.length > 0 ? FILLED_ARRAY : EMPTY_ARRAY,
    )
  })

/** An object with these members, and with those of `under` that they do not replace. */
export function recordOf(types: Types, members: ReadonlyMap<string, Type>, under?: Type): Type {
  const inherited = (key: string | undefined) =>
    under ? memberOf(types, under, OBJECT, key) : described(types, types.never)
  const member = (key: string | undefined) => {
    if (key === undefined)
      return described(
        types,
        types.mixed([...members.values(), types.whenPresent(inherited(key).type)]),
      )
    const own = members.get(key)
    return own ? required(types, own, true) : inherited(key)
  }
  const names = () => [...members.keys(), ...(under ? namesOf(types, under) : [])]
  return types.remember(
    `record ${under?.id} ${JSON.stringify(Array.from(members, ([key, { id }]) => [key, id]))}`,
    () =>
      types.contents(
        { of: OBJECT, member, names, record: { members, under } },
        members.size > 0 ? FILLED_OBJECT : EMPTY_OBJECT,
        under,
      ),
  )
}

/** The type of `target` after `value` is written at `path` in it. */
export function withMember(types: Types, target: Type, path: readonly string[], value: Type): Type {
  const [key, ...rest] = path
  if (key === undefined) return value
  const untold = types.whenPresent(types.unknown)
  const alternatives = target.form.kind === 'some' ? target.form.parts : [target]
  const writesItem = isIndex(key) || key === '-' || key === ''
  if (writesItem || path.length > MAX_STEPS || alternatives.length > MAX_ALTERNATIVES) return untold
  const written = alternatives.map((each) => {
    const { form, range } = each
    if (!(range.possible & ~(ABSENT | NULL)))
      return recordOf(types, new Map([[key, withMember(types, types.absent, rest, value)]]))
    // Tests of a tag no longer reach the alternatives that lie under a record.
    const { members = new Map<string, Type>(), under } = (form.kind === 'contents' &&
      form.record) || {
      members: undefined,
      under: range.possible & ~OBJECT ? types.unknown : types.some([each], MIXED),
    }
    if (members.size >= MAX_MEMBERS) return untold
    const old = types.some([memberOf(types, each, OBJECT, key).type], under?.doubt)
    return recordOf(types, new Map(members).set(key, withMember(types, old, rest, value)), under)
  })
  return types.mixed(written)
}
