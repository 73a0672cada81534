import { inPlaceSchemas, type Schema } from '../ir.js'
import { ARRAY, type Kinds } from '../kinds.js'

/**
 * Returns the schema of `unevaluatedProperties` or `unevaluatedItems` if no other subschema can
 * evaluate anything. The keyword then means the same as `additionalProperties` or `items`.
 */
export function unevaluatedAsAdditional({ rules }: Schema, of: Kinds): Schema | undefined {
  const rule = rules.filter((each) => each.kind === 'unevaluated').find((each) => each.of === of)
  if (!rule) return undefined
  const othersEvaluate = rules.some((each) =>
    each.kind === 'contains'
      ? each.evaluates && of === ARRAY
      : each.kind !== 'not' && inPlaceSchemas(each).length > 0,
  )
  return othersEvaluate ? undefined : rule.schema
}
