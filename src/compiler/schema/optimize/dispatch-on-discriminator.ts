import { groupBy, unique } from '../../shared/collections.js'
import { type Discriminator, findDiscriminator } from '../analyze/discriminator.js'
import { ANY, OBJECT } from '../kinds.js'
import type { CheckBuilder, Pass } from '../lower/builder.js'
import type { Check, CheckNode, CheckOf } from '../lower/check.js'
import { unionWithin } from './dispatch-on-type.js'
import {
  propertyConstants,
  rejectsConstant,
  requires,
  testsOnlyProperty,
} from './property-constants.js'

/**
 * Replaces a union, or a list of conditions, with a switch on the discriminator property.
 *
 *   oneOf: [{ kind: 'disc', … }, { kind: 'box', … }]
 *     →   switch (value.kind) { case 'disc': … case 'box': … }
 *
 * This is sound because a branch that lists other constants for the property cannot match. Most
 * cases keep one branch, so `oneOf` needs no counting.
 */
export const dispatchOnDiscriminator: Pass = (node, builder) => {
  if (node.kind === 'all') return dispatchConditions(node.checks, builder)
  return (node.kind === 'any' || node.kind === 'one') && node.within === OBJECT
    ? dispatchUnion(node, builder)
    : undefined
}

/** A switch pays only if no constant leaves all the indexed branches to be tried. */
const rulesOutBranches = <T>({ byValue, indexed }: Discriminator<T>) =>
  [...byValue.values()].every(({ length }) => length < indexed.size)

const discriminatorOf = <T>(items: T[], testOf: (item: T) => Check) =>
  findDiscriminator(items, (item) => propertyConstants(testOf(item)), rulesOutBranches)

function switchOn<T>(
  { key, byValue }: Discriminator<T>,
  checkOf: (matching: T[], value?: unknown) => Check,
  absent: Check,
  builder: CheckBuilder,
): Check {
  const otherwise = checkOf([])
  const groups = groupBy(byValue, ([value, matching]) => checkOf(matching, value))
  groups.delete(otherwise)
  const cases = Array.from(groups, ([check, entries]) => ({
    values: entries.map(([value]) => value),
    check,
  }))
  return builder.make({ kind: 'byDiscriminator', key, cases, absent, otherwise })
}

function dispatchUnion(
  node: CheckNode & { kind: 'any' | 'one' },
  builder: CheckBuilder,
): Check | undefined {
  const { kind, checks } = node
  const index = unique(checks).length === checks.length && discriminatorOf(checks, (check) => check)
  if (!index) return undefined
  const unindexed = checks.filter((check) => !index.indexed.has(check))
  if (!builder.trySpend(unindexed.length * index.byValue.size)) return undefined
  const withoutKey = checks.filter((check) => !requires(check, index.key))
  const absent =
    withoutKey.length < checks.length
      ? unionWithin(kind, withoutKey, OBJECT, builder)
      : builder.keep({ kind, checks })
  const checkOf = (matching: Check[], value?: unknown) => {
    const others =
      value === undefined
        ? unindexed
        : unindexed.filter((check) => !rejectsConstant(check, index.key, value))
    return unionWithin(kind, [...matching, ...others], OBJECT, builder)
  }
  return switchOn(index, checkOf, absent, builder)
}

function dispatchConditions(checks: Check[], builder: CheckBuilder): Check | undefined {
  const conditions = checks.filter(
    (check): check is CheckOf<'if'> => check.kind === 'if' && check.alternate === builder.always,
  )
  const index = conditions.length > 1 && discriminatorOf(conditions, ({ test }) => test)
  if (!index) return undefined
  const { key, indexed } = index
  const decided = (condition: CheckOf<'if'>) =>
    testsOnlyProperty(condition.test, key) ? condition.consequent : condition
  const withoutKey = [...indexed].filter(({ test }) => !requires(test, key))
  // These skip the passes, which would send the same conditions back here.
  const asIs = (list: Check[]) =>
    list.length > 0 ? builder.keep({ kind: 'all', checks: list }) : builder.always
  const forObjects = switchOn(
    index,
    (matching) => builder.all(matching.map(decided)),
    asIs(withoutKey.map(decided)),
    builder,
  )
  const others = checks.filter((check) => !indexed.has(check as CheckOf<'if'>))
  const forRest = asIs([...indexed].filter(({ alwaysAccepts }) => (alwaysAccepts | OBJECT) !== ANY))
  if (forRest === builder.always || others.some(({ mayAccept }) => mayAccept === OBJECT))
    return builder.all([...others, forObjects])
  const cases = [
    { kinds: OBJECT, check: forObjects },
    { kinds: ANY & ~OBJECT, check: forRest },
  ]
  return builder.all([...others, builder.make({ kind: 'byType', cases })])
}
