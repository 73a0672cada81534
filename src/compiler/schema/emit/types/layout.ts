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
  /** The schemas that its JSDoc comes from. */
  schemas: Schema[]
}

/** An object or an array in TypeScript's terms: named fields, and one type for the rest. */
export interface Layout {
  fields: Field[]
  /** For an object, it is undefined if the schema says nothing about other properties. */
  rest: Type | undefined
}

export function objectLayout({ properties, index }: ObjectType, resolve: Resolve): Layout {
  const others = index && union(index.slots.map(resolve))
  const isCovered = (name: string) => !!index && covers(index, name)
  const fields = [...properties].map(([name, { required, slot }]) => ({
    name,
    required,
    type: slot.length > 0 ? resolve(slot) : others && isCovered(name) ? others : UNKNOWN,
    schemas: slot.filter((each) => 'rules' in each),
  }))
  if (!others || others.kinds === NONE) return { fields, rest: isCovered('') ? NEVER : undefined }
  // TypeScript applies an index signature to the named properties too.
  const declared = fields
    .filter(({ name }) => isCovered(name))
    .flatMap(({ type }) => partsOf('union', type))
  return { fields, rest: union([others, ...declared.map(spelledOut)]) }
}

/**
 * Keeps an object type from being absorbed by `{ [key: string]: unknown }` in a union. No interface
 * is assignable to that type, so it cannot stand for the object.
 */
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
