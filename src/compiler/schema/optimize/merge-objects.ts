import { unique } from '../../shared/collections.js'
import type { CheckBuilder, Pass } from '../lower/builder.js'
import type { Check, CheckOf } from '../lower/check.js'

type ObjectCheck = CheckOf<'object'>

/** How many properties of one object check may be copied in total. After that it is called. */
const MAX_COPIED = 256

/**
 * Merges several checks of one object into a single loop over its keys.
 *
 *   allOf: [{ properties: { a } }, { properties: { b } }]   →   { properties: { a, b } }
 *
 * This is sound because each property is given everything that any of the checks asks of it.
 */
export const mergeObjects: Pass = (node, builder) => {
  if (node.kind !== 'all' || node.checks.filter(({ kind }) => kind === 'object').length < 2)
    return undefined
  const objects: ObjectCheck[] = []
  for (const check of node.checks)
    if (check.kind === 'object' && canJoin(check, objects, builder)) objects.push(check)
  if (
    objects.length < 2 ||
    !builder.trySpend(objects.reduce((sum, { named }) => sum + named.size, 0))
  )
    return undefined
  for (const object of objects) builder.copies.set(object, (builder.copies.get(object) ?? 0) + 1)

  const checksByName = new Map<string, Check[]>()
  for (const { named } of objects) {
    for (const [name, check] of named)
      if (!checksByName.get(name)?.push(check)) checksByName.set(name, [check])
  }
  const closed = objects.filter(
    ({ patterns, additional }) => patterns.length > 0 || additional !== builder.always,
  )
  const named = new Map<string, Check>()
  for (const [name, checks] of checksByName) {
    const others = closed
      .filter((object) => !object.named.has(name))
      .flatMap((object) => unnamed(object, name, builder))
    named.set(name, builder.all([...checks, ...others]))
  }
  const patterns = closed.flatMap((object) =>
    object.patterns.map(({ pattern, check }) => ({
      pattern,
      check: builder.all([
        check,
        ...closed.filter((other) => other !== object).map(({ additional }) => additional),
      ]),
    })),
  )
  const additional = builder.all(closed.map((object) => object.additional))
  const merged = builder.object({
    named,
    patterns,
    additional,
    required: unique(objects.flatMap(({ required }) => required)),
  })
  const joined = new Set<Check>(objects)
  return builder.all([merged, ...node.checks.filter((check) => !joined.has(check))])
}

/**
 * One loop has one meaning of "additional". So an object that has both patterns and
 * `additionalProperties` cannot merge with another that has patterns.
 */
function canJoin(object: ObjectCheck, others: ObjectCheck[], builder: CheckBuilder): boolean {
  if ((builder.copies.get(object) ?? 0) * object.named.size > MAX_COPIED) return false
  if (object.patterns.length === 0) return true
  const isOpen = ({ additional }: ObjectCheck) => additional === builder.always
  return (
    builder.knowsPatterns &&
    others.every((other) => other.patterns.length === 0 || (isOpen(other) && isOpen(object)))
  )
}

function unnamed(
  { patterns, additional }: ObjectCheck,
  name: string,
  builder: CheckBuilder,
): Check[] {
  const matching = patterns.filter(({ pattern }) => builder.matches(pattern, name))
  return matching.length > 0 ? matching.map(({ check }) => check) : [additional]
}
