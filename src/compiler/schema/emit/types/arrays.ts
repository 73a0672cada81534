import { unique } from '../../../shared/collections.js'
import { unevaluatedAsAdditional } from '../../analyze/unevaluated.js'
import type { Schema } from '../../ir.js'
import { ARRAY } from '../../kinds.js'
import { type ArrayType, arrayType, MAX_SOURCES, type Slot, type Type, UNKNOWN } from './type.js'
import { constraintOn } from './union.js'

/** The longest array of a fixed length that is written as a tuple. */
const MAX_FIXED_LENGTH = 8

export const isFixed = ({ min, max }: ArrayType): boolean => min === max && max <= MAX_FIXED_LENGTH

const slotOf = (schema: Schema | undefined): Slot => (schema?.rules.length ? [schema] : [])

/** The constraint that a schema's own keywords put on arrays. */
export function arrayConstraint(schema: Schema): Type {
  const items = schema.rules.find((rule) => rule.kind === 'items')
  const size = (operator: '<=' | '>=') =>
    schema.rules
      .filter((rule) => rule.kind === 'size')
      .find((rule) => rule.of === ARRAY && rule.operator === operator)
  const rest = slotOf(items?.rest ?? unevaluatedAsAdditional(schema, ARRAY))
  const array = arrayType(
    items?.prefix.map(slotOf) ?? [],
    rest,
    size('>=')?.limit,
    size('<=')?.limit,
  )
  return array.prefix.length > 0 || rest.length > 0 || isFixed(array)
    ? constraintOn(ARRAY, array)
    : UNKNOWN
}

export const mergeArrays = (arrays: ArrayType[]): ArrayType =>
  arrays.slice(0, MAX_SOURCES).reduce((a, b) => {
    const both = (index: number) =>
      unique([...(a.prefix[index] ?? a.rest), ...(b.prefix[index] ?? b.rest)])
    const length = Math.max(a.prefix.length, b.prefix.length)
    const prefix = Array.from({ length }, (_, index) => both(index))
    return arrayType(prefix, both(length), Math.max(a.min, b.min), Math.min(a.max, b.max))
  })
