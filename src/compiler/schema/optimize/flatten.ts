import { unique } from '../../shared/collections.js'
import { ANY, isSubset, NONE } from '../kinds.js'
import type { CheckBuilder, Pass } from '../lower/builder.js'
import type { Check } from '../lower/check.js'

/** A longer list stays nested, or chains of references would copy it again and again. */
const LONGEST = 32

/**
 * Flattens nested `all` and `any`, removes repeats, and merges their type tests.
 *
 *   all(all(string, A), string, B)   →   all(string, A, B)
 *
 * This is sound because neither depends on grouping, order or repetition.
 */
export const flatten: Pass = (node, builder) => {
  if (node.kind !== 'all' && node.kind !== 'any') return undefined
  const { kind } = node
  if (kind === 'all' && isTypedCheck(node.checks)) return undefined
  const flat = unique(
    node.checks.flatMap((check) =>
      check.kind === kind && check.checks.length <= LONGEST ? check.checks : check,
    ),
  )
  const checks = kind === 'all' ? conjuncts(flat, builder) : disjuncts(flat, builder)
  if (checks.length <= 1) return checks[0] ?? (kind === 'all' ? builder.always : builder.never)
  const isSame =
    checks.length === node.checks.length && checks.every((check, i) => check === node.checks[i])
  return isSame ? undefined : builder.make({ ...node, checks })
}

/** The most common list is already as simple as it gets: a type, and one check for that type. */
const isTypedCheck = (checks: Check[]) =>
  checks.length === 2 &&
  checks[0]?.kind === 'type' &&
  checks[0].accepts === checks[1]?.appliesTo &&
  checks[0].accepts !== ANY

/** Cheap checks come first. */
const rank = ({ kind }: Check) =>
  kind === 'enum' ? 0 : kind === 'object' || kind === 'array' ? 1 : kind === 'assert' ? 2 : 3

function conjuncts(checks: Check[], builder: CheckBuilder): Check[] {
  let accepts = ANY
  let possible = ANY
  for (const check of checks) {
    possible &= check.mayAccept
    if (check.kind === 'type') accepts &= check.accepts
  }
  if (possible === NONE) return [builder.never]
  const others = checks
    .filter((check) => !isSubset(accepts, check.alwaysAccepts))
    .sort((a, b) => rank(a) - rank(b))
  const isImplied =
    accepts === ANY || (others[0]?.kind === 'enum' && isSubset(others[0].mayAccept, accepts))
  return isImplied ? others : [builder.type(accepts), ...others]
}

function disjuncts(checks: Check[], builder: CheckBuilder): Check[] {
  const accepts = checks.reduce(
    (all, check) => (check.kind === 'type' ? all | check.accepts : all),
    NONE,
  )
  const others = checks.filter((check) => !isSubset(check.mayAccept, accepts))
  return accepts === NONE ? others : [builder.type(accepts), ...others]
}
