import { cached, groupBy, unique } from '../../../shared/collections.js'
import { objectContentsOf, type Type, type Types } from './type.js'
import { OBJECT } from './value-set.js'

/** The parts of a long union or intersection, arranged by the property names that they mention. */
interface PartIndex {
  byKey: Map<string, Set<Type>>
  /** Groups of parts that all say the same about any property that they do not mention. */
  groups: Type[][]
}

/**
 * Chooses the parts that decide the type of the property `key`: those that mention it, and one
 * from each group of the others. Without this, reading one property of each of n alternatives
 * would take n² steps.
 */
export function partsThatDecide(types: Types, whole: Type, parts: Type[], key: string): Type[] {
  const { byKey, groups } = types.memoize(`index ${whole.id}`, () => indexOf(types, parts))
  const mentioning = byKey.get(key) ?? new Set<Type>()
  const others = groups.flatMap((group) => group.find((part) => !mentioning.has(part)) ?? [])
  return [...mentioning, ...others]
}

function indexOf(types: Types, parts: Type[]): PartIndex {
  const objects = parts.filter(({ values }) => values.possible & OBJECT)
  const byKey = new Map<string, Set<Type>>()
  for (const part of objects) {
    for (const contents of objectContentsOf(part))
      for (const key of contents.mentions?.() ?? []) cached(byKey, key, () => new Set()).add(part)
  }
  return { byKey, groups: [...groupBy(objects, (part) => groupOf(types, part)).values()] }
}

/** Returns the id of the first type seen that treats unmentioned properties as `type` does. */
function groupOf(types: Types, { id, form }: Type): number {
  const signature = () => {
    if (form.kind === 'values') return ''
    if (form.kind === 'contents') return form.of & OBJECT ? (form.otherKeys?.() ?? id) : ''
    const objects = form.parts.filter(({ values }) => values.possible & OBJECT)
    return `${form.kind} ${unique(objects.map((part) => groupOf(types, part))).sort()}`
  }
  return types.memoize(`group of ${id}`, () => types.memoize(`group ${signature()}`, () => id))
}
