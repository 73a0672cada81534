import { OBJECT } from '../kinds.js'
import type { Pass } from '../lower/builder.js'

/**
 * Turns `unevaluatedProperties` or `unevaluatedItems` into a plain object or array check.
 *
 *   { allOf: [{ properties: { a } }], unevaluatedProperties: false }
 *     →   also { properties: { a: true }, additionalProperties: false }
 *
 * This is sound when no condition changes which properties or items are evaluated.
 */
export const resolveUnevaluated: Pass = (node, builder) => {
  if (node.kind !== 'unevaluated') return undefined
  const { always } = builder
  const { of, evaluated, check } = node
  const {
    all = false,
    names = [],
    patterns = [],
    prefix = 0,
    matching = [],
  } = evaluated.find(({ when }) => when === always) ?? {}
  if (all) return always
  const known = new Set(names)
  const addsNothing = evaluated.every(
    (set) =>
      set.when === always ||
      (!set.all &&
        set.patterns.length + set.matching.length === 0 &&
        set.prefix <= prefix &&
        set.names.every((name) => known.has(name))),
  )
  if (!addsNothing) return undefined
  if (of !== OBJECT) {
    return builder.make({
      kind: 'array',
      prefix: new Array(prefix).fill(always),
      rest: matching.length > 0 ? builder.any([...matching, check]) : check,
    })
  }
  return builder.object({
    named: new Map(names.map((name) => [name, always])),
    patterns: patterns.map((pattern) => ({ pattern, check: always })),
    additional: check,
  })
}
