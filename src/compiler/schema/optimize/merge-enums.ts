import { canonicalText } from '../../../runtime/schema/equality.js'
import type { Pass } from '../lower/builder.js'
import type { CheckOf } from '../lower/check.js'

/**
 * Merges the enums of a union into one.
 *
 *   anyOf: [{ const: 'a' }, { enum: ['b', 'c'] }]   →   { enum: ['a', 'b', 'c'] }
 *
 * This is sound for `oneOf` too, as long as no two of the lists share a value.
 */
export const mergeEnums: Pass = (node, builder) => {
  if (node.kind !== 'any' && node.kind !== 'one') return undefined
  const enums = node.checks.filter((check): check is CheckOf<'enum'> => check.kind === 'enum')
  if (enums.length < 2) return undefined
  const values = enums.flatMap((each) => each.values)
  const distinct = new Map(values.map((value) => [canonicalText(value), value]))
  if (node.kind === 'one' && distinct.size < values.length) return undefined
  // Merging small lists adds no more code than the branches that they replace.
  if (values.length > 4 * enums.length && !builder.trySpend(values.length >> 3)) return undefined
  const merged = builder.make({ kind: 'enum', values: [...distinct.values()] })
  const others = node.checks.filter((check) => check.kind !== 'enum')
  return others.length === 0 ? merged : builder.make({ ...node, checks: [merged, ...others] })
}
