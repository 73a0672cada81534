import type { PropertyConstants } from '../analyze/discriminator.js'
import { ANY, isScalar, kindsEqualTo, OBJECT } from '../kinds.js'
import type { Check } from '../lower/check.js'

/** The checks that an object must pass in order to pass `check`, found within a few steps. */
function conjuncts(check: Check, steps = 4): Check[] {
  if (steps === 0) return []
  if (check.kind === 'all') return check.checks.flatMap((each) => conjuncts(each, steps - 1))
  const forObjects = check.kind === 'byType' && check.cases.find(({ kinds }) => kinds & OBJECT)
  return forObjects ? conjuncts(forObjects.check, steps - 1) : [check]
}

export function propertyConstants(check: Check): PropertyConstants {
  const constants = new Map<string, readonly unknown[]>()
  for (const each of conjuncts(check)) {
    if (each.kind === 'byDiscriminator' && !(each.otherwise.mayAccept & OBJECT))
      constants.set(
        each.key,
        each.cases.flatMap(({ values }) => values),
      )
    if (each.kind !== 'object') continue
    for (const [key, property] of each.named) {
      const list =
        property.kind === 'all' ? property.checks.find(({ kind }) => kind === 'enum') : property
      if (list?.kind === 'enum' && list.values.every(isScalar)) constants.set(key, list.values)
    }
  }
  return constants
}

export const requires = (check: Check, key: string): boolean =>
  conjuncts(check).some((each) =>
    each.kind === 'object'
      ? each.required.includes(key)
      : each.kind === 'byDiscriminator' && each.key === key && !(each.absent.mayAccept & OBJECT),
  )

/** Whether an object's verdict depends on the property `key` alone. */
export function testsOnlyProperty(check: Check, key: string): boolean {
  const [only, ...others] = (check.kind === 'all' ? check.checks : [check]).filter(
    ({ alwaysAccepts }) => !(alwaysAccepts & OBJECT),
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
    only.additional.alwaysAccepts === ANY &&
    only.required.every((name) => name === key)
  )
}

/** Whether the check rejects every object whose property `key` is the scalar `value`. */
export const rejectsConstant = (check: Check, key: string, value: unknown): boolean =>
  conjuncts(check).some((each) => each.kind === 'object' && rejects(each.named.get(key), value))

function rejects(check: Check | undefined, value: unknown): boolean {
  if (!check) return false
  if (check.kind === 'all') return check.checks.some((each) => rejects(each, value))
  return (
    !(check.mayAccept & kindsEqualTo(value)) ||
    (check.kind === 'not' && check.check.kind === 'enum' && check.check.values.includes(value))
  )
}
