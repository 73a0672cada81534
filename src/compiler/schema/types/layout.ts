import type { Schema } from '../ir.js'
import { NONE } from '../kinds.js'
import { isFixed } from './arrays.js'
import { covers } from './objects.js'
import { type ArrayType, NEVER, type ObjectType, type Slot, type Type, UNKNOWN } from './type.js'
import { union } from './union.js'

type Resolve = (slot: Slot) => Type

export interface Field {
  name: string
  required: boolean
  type: Type
  /** What documents it. */
  schemas: Schema[]
}

/** An object or an array as TypeScript has it: fields, and the type of all else. */
export interface Layout {
  fields: Field[]
  /** For an object, `undefined` where the schema is silent about other members. */
  rest: Type | undefined
}

export function objectLayout({ members, index }: ObjectType, resolve: Resolve): Layout {
  const others = index && union(index.slots.map(resolve))
  const isCovered = (name: string) => !!index && covers(index, name)
  const fields = [...members].map(([name, { required, slot }]) => ({
    name,
    required,
    type: slot.length > 0 ? resolve(slot) : others && isCovered(name) ? others : UNKNOWN,
    schemas: slot.filter((each) => 'rules' in each),
  }))
  if (!others || others.kinds === NONE) return { fields, rest: others && NEVER }
  // An index signature also speaks for the named members.
  return { fields, rest: union([others, ...fields.filter(({ name }) => isCovered(name)).map(({ type }) => type)]) }
}

export function arrayLayout(array: ArrayType, resolve: Resolve): Layout {
  const { prefix, rest, min, max } = array
  const length = isFixed(array) ? max : Math.min(prefix.length, max)
  const fields = Array.from({ length }, (_, index) => ({
    name: '',
    required: index < min,
    type: resolve(prefix[index] ?? rest),
    schemas: [],
  }))
  return { fields, rest: length === max ? NEVER : resolve(rest) }
}
