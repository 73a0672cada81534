import { inPlaceSchemas, type Schema } from '../../ir.js'
import { ARRAY, type Kinds } from '../../kinds.js'

/** The schema of `unevaluatedProperties` or `unevaluatedItems`, where it means the same as the `additional…` keyword. */
export function leftOver({ rules }: Schema, of: Kinds): Schema | undefined {
  const rule = rules.filter((each) => each.kind === 'unevaluated').find((each) => each.of === of)
  if (!rule) return undefined
  const othersEvaluate = rules.some((each) =>
    each.kind === 'contains'
      ? each.evaluates && of === ARRAY
      : each.kind !== 'not' && inPlaceSchemas(each).length > 0,
  )
  return othersEvaluate ? undefined : rule.schema
}
