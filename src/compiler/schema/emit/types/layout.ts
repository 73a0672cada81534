import type { Schema } from '../../ir.js'
import { NONE, OBJECT } from '../../kinds.js'
import { isFixed } from './arrays.js'
import { covers } from './objects.js'
import {
  type ArrayType,
  NEVER,
  named,
  type ObjectType,
  partsOf,
  type Slot,
  type Type,
  UNKNOWN,
} from './type.js'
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
  if (!others || others.kinds === NONE) return { fields, rest: isCovered('') ? NEVER : undefined }
  // An index signature also speaks for the named members.
  const declared = fields
    .filter(({ name }) => isCovered(name))
    .flatMap(({ type }) => partsOf('union', type))
  return { fields, rest: union([others, ...declared.map(spelledOut)]) }
}

/** No interface is assignable to `{ [key: string]: unknown }`, so a union must not let that stand for an object. */
const spelledOut = (type: Type) =>
  type.kinds === OBJECT && !type.plain && type.kind !== 'named' ? named(type, '', false) : type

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
