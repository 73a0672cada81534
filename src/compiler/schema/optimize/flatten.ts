import { unique } from '../../shared/collections.js'
import { ANY, isSubset, NONE } from '../kinds.js'
import type { Builder, Pass } from '../lower/builder.js'
import type { Check } from '../lower/check.js'

/** A longer list stays nested, or chains of references would copy it again and again. */
const LONGEST = 32

/** `all` and `any` do not depend on grouping, order or repetition, and their types combine into one. */
export const flatten: Pass = (shape, builder) => {
  if (shape.kind !== 'all' && shape.kind !== 'any') return undefined
  const { kind } = shape
  if (kind === 'all' && isTypedCheck(shape.checks)) return undefined
  const flat = unique(
    shape.checks.flatMap((check) =>
      check.kind === kind && check.checks.length <= LONGEST ? check.checks : check,
    ),
  )
  const checks = kind === 'all' ? conjuncts(flat, builder) : disjuncts(flat, builder)
  if (checks.length <= 1) return checks[0] ?? (kind === 'all' ? builder.always : builder.never)
  const isSame =
    checks.length === shape.checks.length && checks.every((check, i) => check === shape.checks[i])
  return isSame ? undefined : builder.make({ ...shape, checks })
}

/** By far the most common list, which is as simple as it gets: a type, and one check about that type. */
const isTypedCheck = (checks: Check[]) =>
  checks.length === 2 &&
  checks[0]?.kind === 'type' &&
  checks[0].accepts === checks[1]?.subject &&
  checks[0].accepts !== ANY

/** Cheap checks come first. */
const rank = ({ kind }: Check) =>
  kind === 'enum' ? 0 : kind === 'object' || kind === 'array' ? 1 : kind === 'assert' ? 2 : 3

function conjuncts(checks: Check[], builder: Builder): Check[] {
  let accepts = ANY
  let possible = ANY
  for (const check of checks) {
    possible &= check.kinds
    if (check.kind === 'type') accepts &= check.accepts
  }
  if (possible === NONE) return [builder.never]
  const others = checks
    .filter((check) => !isSubset(accepts, check.sure))
    .sort((a, b) => rank(a) - rank(b))
  const isImplied =
    accepts === ANY || (others[0]?.kind === 'enum' && isSubset(others[0].kinds, accepts))
  return isImplied ? others : [builder.type(accepts), ...others]
}

function disjuncts(checks: Check[], builder: Builder): Check[] {
  const accepts = checks.reduce(
    (all, check) => (check.kind === 'type' ? all | check.accepts : all),
    NONE,
  )
  const others = checks.filter((check) => !isSubset(check.kinds, accepts))
  return accepts === NONE ? others : [builder.type(accepts), ...others]
}
