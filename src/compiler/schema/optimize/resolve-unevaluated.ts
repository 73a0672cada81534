import { OBJECT } from '../kinds.js'
import type { Pass } from '../lower/builder.js'

/** Where no condition decides what is evaluated, `unevaluated*` is `additionalProperties` or `items` over all of it. */
export const resolveUnevaluated: Pass = (shape, builder) => {
  if (shape.kind !== 'unevaluated') return undefined
  const { always } = builder
  const { of, covers, check } = shape
  const {
    all = false,
    names = [],
    patterns = [],
    prefix = 0,
    matching = [],
  } = covers.find(({ when }) => when === always) ?? {}
  if (all) return always
  const known = new Set(names)
  const addsNothing = covers.every(
    (cover) =>
      cover.when === always ||
      (!cover.all &&
        cover.patterns.length + cover.matching.length === 0 &&
        cover.prefix <= prefix &&
        cover.names.every((name) => known.has(name))),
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
