import { findDiscriminator } from '../../../schema/analyze/discriminator.js'
import { cached } from '../../../shared/collections.js'
import { holdersOf, propertyOf } from './properties.js'
import { isDefinite, MAX_SHORT, MIXED, PRESUMED, type Type, type Types } from './type.js'
import {
  ABSENT,
  ARRAY,
  intersect,
  type Kinds,
  keyOf,
  NUMBER,
  OBJECT,
  overlaps,
  PRESENT,
  STRING,
  type ValueSet,
  widened,
} from './value-set.js'

/** What a test has shown: the value at `path` is one of `values`. */
export interface Fact {
  path: readonly string[]
  values: ValueSet
  /** Equal facts have equal keys. */
  key: string
}

export const factOf = (path: readonly string[], values: ValueSet): Fact => ({
  path,
  values,
  key: JSON.stringify(path) + keyOf(values),
})

const isAmbiguous = (of: Kinds) => !!(of & ARRAY && of & OBJECT)

/** The values at `path`, assuming that the outer value is of the kind `of`. */
function valuesAt(
  types: Types,
  type: Type,
  of: Kinds,
  [first, ...rest]: readonly string[],
): ValueSet {
  let found = propertyOf(types, type, of, first).type
  for (const key of rest) {
    const holders = holdersOf(found, key)
    if (isAmbiguous(holders)) return types.any.values
    const inner = holders ? propertyOf(types, found, holders, key).type : types.never
    found = found.values.possible & ~holders ? types.orAbsent(inner) : inner
  }
  return found.values
}

/** Marks a type that was too costly to narrow, so that it causes no false warnings. */
const unnarrowed = (types: Types, type: Type) => types.some([type], MIXED)

/** For a long union with a discriminator at `path`, finds the branches that allow `wanted`. */
function branchesFor(
  types: Types,
  union: Type,
  branches: Type[],
  of: Kinds,
  path: readonly string[],
  wanted: ValueSet,
): Type[] | undefined {
  if (branches.length <= MAX_SHORT) return undefined
  const key = JSON.stringify(path)
  const { byValue, others } = types.memoize(`discriminator ${union.id} ${of} ${key}`, () => {
    const found = findDiscriminator(branches, (branch) => {
      const { kinds, toggled } = valuesAt(types, branch, of, path)
      return new Map(kinds & (STRING | NUMBER) ? [] : [[key, [...toggled]]])
    })
    return { byValue: found?.byValue, others: branches.filter((each) => !found?.indexed.has(each)) }
  })
  return byValue && [...[...wanted.toggled].flatMap((value) => byValue.get(value) ?? []), ...others]
}

/**
 * Removes the alternatives that contradict the fact.
 *
 *   Disc | Box,  kind is "disc"   →   Disc
 */
export function narrow(types: Types, whole: Type, { path, values, key: factKey }: Fact): Type {
  const [key] = path
  if (key !== undefined && whole.form.kind === 'values') return whole
  return types.memoize(`narrow ${whole.id} ${factKey}`, () => {
    // Excluding values takes a step for each value that remains.
    const canFilter = (all: ValueSet) =>
      values.kinds === 0 || types.narrowingBudget.trySpend(all.toggled.size)
    if (key === undefined)
      return types.all([whole, types.of(canFilter(whole.values) ? values : values.possible)])
    const of = widened(holdersOf(whole, key))
    if (!of || isAmbiguous(of)) return whole
    const allowed = valuesAt(types, whole, of, path)
    if (!canFilter(allowed)) return unnarrowed(types, whole)
    // The whole type also limits each part: a value that has neither of two discriminator values
    // must have the third.
    const wanted = intersect(values, allowed)
    const declares = (type: Type) => !!propertyOf(types, type, of, key).declared
    const without = (type: Type) => types.all([type, types.of((PRESENT | ABSENT) & ~of)])
    const done = new Map<number, Type>()

    /**
     * With `mustDeclare`, the property is present and nothing outside `type` declares it, so only
     * the alternatives that declare it are kept.
     */
    const prune = (type: Type, mustDeclare: boolean): Type => {
      const { form, id, precision } = type
      const slot = mustDeclare ? ~id : id
      if (!(type.values.possible & of)) return type
      if ((mustDeclare && !declares(type)) || !overlaps(valuesAt(types, type, of, path), wanted))
        return without(type)
      if (form.kind !== 'all' && form.kind !== 'some') return type
      return cached(done, slot, () => {
        const isListed = form.kind === 'some' && wanted.kinds === 0
        const chosen = isListed && branchesFor(types, type, form.parts, of, path, wanted)
        const candidates = chosen ? [...chosen, without(type)] : form.parts
        if (!types.narrowingBudget.trySpend(candidates.length)) return unnarrowed(types, type)
        const declaring = mustDeclare && form.kind === 'all' ? form.parts.filter(declares) : []
        const isAlone = (part: Type) =>
          form.kind === 'some' || (declaring.length === 1 && declaring[0] === part)
        const parts = candidates.map((part) => prune(part, mustDeclare && isAlone(part)))
        const isSame = !chosen && parts.every((part, i) => part === form.parts[i])
        return isSame ? type : types[form.kind](parts, precision)
      })
    }
    const certain = prune(whole, false)
    const { declared, isCovered } = propertyOf(types, certain, of, key)
    const presumes =
      declared && !isCovered && !(wanted.kinds & ABSENT) && isDefinite(whole) && isDefinite(certain)
    return presumes ? types.some([prune(certain, true)], PRESUMED) : certain
  })
}
