import {
  ARRAY,
  BOOLEAN,
  isSubset,
  type Kinds,
  NOT_JSON,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
} from '../kinds.js'
import type { CheckBuilder, Pass } from '../lower/builder.js'
import type { Check } from '../lower/check.js'

const CLASSES = [STRING, BOOLEAN, NULL, NUMBER, ARRAY, OBJECT, NOT_JSON]

/**
 * Splits a union by the type of the value.
 *
 *   anyOf: [string, object A, object B]   →   string ? … : object ? (A or B) : false
 *
 * This is sound because a value has one type, and a branch that cannot accept that type fails.
 */
export const dispatchOnType: Pass = (node, builder) => {
  if ((node.kind !== 'any' && node.kind !== 'one') || node.within !== undefined) return undefined
  const byCheck = new Map<Check, Kinds>()
  for (const kinds of CLASSES) {
    const check = unionWithin(node.kind, node.checks, kinds, builder)
    // Delete and set again, so that the case for values that are not JSON comes last.
    const earlier = byCheck.get(check) ?? 0
    if (kinds === NOT_JSON) byCheck.delete(check)
    byCheck.set(check, earlier | kinds)
  }
  const cases = Array.from(byCheck, ([check, kinds]) => ({ kinds, check }))
  const [first, second] = cases
  if (!second) return first?.check
  if (cases.length === 2 && second.check === builder.never && first)
    return builder.all([builder.type(first.kinds), first.check])
  return builder.make({ kind: 'byType', cases })
}

/** The union of `branches`, for a value that is known to be of `kinds`. */
export function unionWithin(
  kind: 'any' | 'one',
  branches: Check[],
  kinds: Kinds,
  builder: CheckBuilder,
): Check {
  const possible = branches.filter((check) => check.mayAccept & kinds)
  const open = possible.filter((check) => !isSubset(kinds, check.alwaysAccepts))
  const sure = possible.length - open.length
  if (sure > 0 && kind === 'any') return builder.always
  if (sure > 0)
    return sure > 1 ? builder.never : builder.not(unionWithin('any', open, kinds, builder))
  if (open.length <= 1) return open[0] ?? builder.never
  // Only objects have discriminators, so the other types can share one union.
  return builder.make({ kind, checks: open, within: kinds === OBJECT ? OBJECT : ~OBJECT })
}
