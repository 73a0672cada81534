import { ANY, kindsEqualTo, OBJECT } from '../kinds.js'
import type { Check } from '../lower/check.js'

/** An object that passes has one of `values` as this member, unless it lacks the member. */
export type Tags = Map<string, readonly unknown[]>

const isScalar = (value: unknown) => typeof value !== 'object' || value === null

/** The checks that an object must pass in order to pass `check`, as far as a few steps show. */
function conjuncts(check: Check, steps = 4): Check[] {
  if (steps === 0) return []
  if (check.kind === 'all') return check.checks.flatMap((each) => conjuncts(each, steps - 1))
  const forObjects = check.kind === 'byType' && check.cases.find(({ kinds }) => kinds & OBJECT)
  return forObjects ? conjuncts(forObjects.check, steps - 1) : [check]
}

export function tagsOf(check: Check): Tags {
  const tags: Tags = new Map()
  for (const each of conjuncts(check)) {
    if (each.kind === 'byTag' && !(each.otherwise.kinds & OBJECT))
      tags.set(
        each.key,
        each.cases.flatMap(({ values }) => values),
      )
    if (each.kind !== 'object') continue
    for (const [key, member] of each.named) {
      const list =
        member.kind === 'all' ? member.checks.find(({ kind }) => kind === 'enum') : member
      if (list?.kind === 'enum' && list.values.every(isScalar)) tags.set(key, list.values)
    }
  }
  return tags
}

export const requires = (check: Check, key: string): boolean =>
  conjuncts(check).some((each) =>
    each.kind === 'object'
      ? each.required.includes(key)
      : each.kind === 'byTag' && each.key === key && !(each.absent.kinds & OBJECT),
  )

/** Whether an object's verdict follows from its tag `key` alone. */
export function testsOnlyTag(check: Check, key: string): boolean {
  const [only, ...others] = (check.kind === 'all' ? check.checks : [check]).filter(
    ({ sure }) => !(sure & OBJECT),
  )
  if (
    only?.kind !== 'object' ||
    others.length > 0 ||
    only.named.size > 1 ||
    only.named.get(key)?.kind !== 'enum'
  )
    return false
  return (
    only.patterns.length === 0 &&
    only.additional.sure === ANY &&
    only.required.every((name) => name === key)
  )
}

/** Whether no object passes that has the scalar `value` as its member `key`. */
export const rejectsTag = (check: Check, key: string, value: unknown): boolean =>
  conjuncts(check).some((each) => each.kind === 'object' && rejects(each.named.get(key), value))

function rejects(check: Check | undefined, value: unknown): boolean {
  if (!check) return false
  if (check.kind === 'all') return check.checks.some((each) => rejects(each, value))
  return (
    !(check.kinds & kindsEqualTo(value)) ||
    (check.kind === 'not' && check.check.kind === 'enum' && check.check.values.includes(value))
  )
}
