import { isArrayIndex } from '../../../../json/members.js'
import { declaredProperty, namesOf, propertyOf } from './properties.js'
import { MIXED, type Type, type Types } from './type.js'
import {
  ABSENT,
  ARRAY,
  EMPTY_ARRAY,
  EMPTY_OBJECT,
  FILLED_ARRAY,
  FILLED_OBJECT,
  NULL,
  OBJECT,
} from './value-set.js'

// The types of the arrays and objects that a template builds itself.

/** Past these sizes, an object that `set a.b` builds has an unknown type. */
const MAX_PROPERTIES = 256
const MAX_ALTERNATIVES = 16
const MAX_STEPS = 8

const required = (types: Types, type: Type, isNamed: boolean) => ({
  ...declaredProperty(types, type, isNamed),
  type,
})

export const listOf = (types: Types, item: Type): Type =>
  types.memoize(`list ${item.id}`, () =>
    types.contents({ of: ARRAY, property: () => declaredProperty(types, item) }, ARRAY),
  )

export const tupleOf = (types: Types, items: Type[]): Type =>
  types.memoize(`tuple ${items.map(({ id }) => id)}`, () => {
    const property = (key: string | undefined) => {
      const item = key === undefined ? undefined : items[Number(key)]
      return item
        ? required(types, item, false)
        : declaredProperty(types, key === undefined ? types.mixed(items) : types.never)
    }
    return types.contents(
      { of: ARRAY, property, items },
      items.length > 0 ? FILLED_ARRAY : EMPTY_ARRAY,
    )
  })

/** An object with these properties. It inherits all others from `under`. */
export function recordOf(types: Types, properties: ReadonlyMap<string, Type>, under?: Type): Type {
  const inherited = (key: string | undefined) =>
    under ? propertyOf(types, under, OBJECT, key) : declaredProperty(types, types.never)
  const property = (key: string | undefined) => {
    if (key === undefined)
      return declaredProperty(
        types,
        types.mixed([...properties.values(), types.whenPresent(inherited(key).type)]),
      )
    const own = properties.get(key)
    return own ? required(types, own, true) : inherited(key)
  }
  const names = () => [...properties.keys(), ...(under ? namesOf(types, under) : [])]
  return types.memoize(
    `record ${under?.id} ${JSON.stringify(Array.from(properties, ([key, { id }]) => [key, id]))}`,
    () =>
      types.contents(
        { of: OBJECT, property, names, record: { properties, under } },
        properties.size > 0 ? FILLED_OBJECT : EMPTY_OBJECT,
        under,
      ),
  )
}

/** The type of `target` after `value` is written at `path` in it. */
export function withProperty(
  types: Types,
  target: Type,
  path: readonly string[],
  value: Type,
): Type {
  const [key, ...rest] = path
  if (key === undefined) return value
  const unknown = types.whenPresent(types.unknown)
  const alternatives = target.form.kind === 'some' ? target.form.parts : [target]
  const writesItem = isArrayIndex(key) || key === '-' || key === ''
  if (writesItem || path.length > MAX_STEPS || alternatives.length > MAX_ALTERNATIVES)
    return unknown
  const written = alternatives.map((each) => {
    const { form, values } = each
    if (!(values.possible & ~(ABSENT | NULL)))
      return recordOf(types, new Map([[key, withProperty(types, types.absent, rest, value)]]))
    // A discriminator can no longer narrow the alternatives that the record inherits from.
    const { properties = new Map<string, Type>(), under } = (form.kind === 'contents' &&
      form.record) || {
      properties: undefined,
      under: values.possible & ~OBJECT ? types.unknown : types.some([each], MIXED),
    }
    if (properties.size >= MAX_PROPERTIES) return unknown
    const old = types.some([propertyOf(types, each, OBJECT, key).type], under?.precision)
    return recordOf(
      types,
      new Map(properties).set(key, withProperty(types, old, rest, value)),
      under,
    )
  })
  return types.mixed(written)
}
