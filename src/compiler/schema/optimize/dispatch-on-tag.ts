import { cached, groupBy, unique } from '../../shared/collections.js'
import { ANY, OBJECT } from '../kinds.js'
import type { Builder, Pass } from '../lower/builder.js'
import type { Check, CheckOf, Shape } from '../lower/check.js'
import { unionWithin } from './dispatch-on-type.js'
import { rejectsTag, requires, tagsOf, testsOnlyTag } from './tags.js'

/**
 * Branches and conditions that want different constants for one member exclude each other. One look at that member
 * leaves few of them, most often one, so that `oneOf` needs no counting.
 */
export const dispatchOnTag: Pass = (shape, builder) => {
  if (shape.kind === 'all') return dispatchConditions(shape.checks, builder)
  return (shape.kind === 'any' || shape.kind === 'one') && shape.within === OBJECT
    ? dispatchUnion(shape, builder)
    : undefined
}

interface Index<T> {
  key: string
  byValue: Map<unknown, T[]>
  tagged: Set<T>
}

/** The member that tells most of `items` apart. */
function bestIndex<T>(items: T[], testOf: (item: T) => Check): Index<T> | undefined {
  const indexes = new Map<string, Index<T>>()
  for (const item of items) {
    for (const [key, values] of tagsOf(testOf(item))) {
      const { byValue, tagged } = cached(indexes, key, () => ({
        key,
        byValue: new Map(),
        tagged: new Set(),
      }))
      tagged.add(item)
      for (const value of unique(values)) cached(byValue, value, () => []).push(item)
    }
  }
  let best: Index<T> | undefined
  let bestGain = 0
  for (const index of indexes.values()) {
    let largest = 0
    for (const { length } of index.byValue.values()) largest = Math.max(largest, length)
    if (index.tagged.size - largest > bestGain)
      [best, bestGain] = [index, index.tagged.size - largest]
  }
  return best
}

function byTag<T>(
  { key, byValue }: Index<T>,
  checkOf: (matching: T[], value?: unknown) => Check,
  absent: Check,
  builder: Builder,
): Check {
  const otherwise = checkOf([])
  const groups = groupBy(byValue, ([value, matching]) => checkOf(matching, value))
  groups.delete(otherwise)
  const cases = Array.from(groups, ([check, entries]) => ({
    values: entries.map(([value]) => value),
    check,
  }))
  return builder.make({ kind: 'byTag', key, cases, absent, otherwise })
}

function dispatchUnion(
  shape: Shape & { kind: 'any' | 'one' },
  builder: Builder,
): Check | undefined {
  const { kind, checks } = shape
  const index = unique(checks).length === checks.length && bestIndex(checks, (check) => check)
  if (!index) return undefined
  const untagged = checks.filter((check) => !index.tagged.has(check))
  if (!builder.afford(untagged.length * index.byValue.size)) return undefined
  const withoutTag = checks.filter((check) => !requires(check, index.key))
  const absent =
    withoutTag.length < checks.length
      ? unionWithin(kind, withoutTag, OBJECT, builder)
      : builder.keep({ kind, checks })
  const checkOf = (matching: Check[], value?: unknown) => {
    const others =
      value === undefined
        ? untagged
        : untagged.filter((check) => !rejectsTag(check, index.key, value))
    return unionWithin(kind, [...matching, ...others], OBJECT, builder)
  }
  return byTag(index, checkOf, absent, builder)
}

function dispatchConditions(checks: Check[], builder: Builder): Check | undefined {
  const conditions = checks.filter(
    (check): check is CheckOf<'if'> => check.kind === 'if' && check.alternate === builder.always,
  )
  const index = conditions.length > 1 && bestIndex(conditions, ({ test }) => test)
  if (!index) return undefined
  const { key, tagged } = index
  const decided = (condition: CheckOf<'if'>) =>
    testsOnlyTag(condition.test, key) ? condition.consequent : condition
  const withoutTag = [...tagged].filter(({ test }) => !requires(test, key))
  // Kept as they are: the same conditions would come back here.
  const asIs = (list: Check[]) =>
    list.length > 0 ? builder.keep({ kind: 'all', checks: list }) : builder.always
  const forObjects = byTag(
    index,
    (matching) => builder.all(matching.map(decided)),
    asIs(withoutTag.map(decided)),
    builder,
  )
  const others = checks.filter((check) => !tagged.has(check as CheckOf<'if'>))
  const forRest = asIs([...tagged].filter(({ sure }) => (sure | OBJECT) !== ANY))
  if (forRest === builder.always || others.some(({ kinds }) => kinds === OBJECT))
    return builder.all([...others, forObjects])
  const cases = [
    { kinds: OBJECT, check: forObjects },
    { kinds: ANY & ~OBJECT, check: forRest },
  ]
  return builder.all([...others, builder.make({ kind: 'byType', cases })])
}
