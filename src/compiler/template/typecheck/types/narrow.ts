import { holdersOf, memberOf } from './members.js'
import {
  ABSENT,
  ARRAY,
  both,
  type Kinds,
  keyOf,
  OBJECT,
  overlap,
  PRESENT,
  type Range,
  widened,
} from './range.js'
import { isDefinite, PRESUMED, type Type, type Types } from './type.js'

/** What a test has shown: that what lies along `path` is in `range`. */
export interface Fact {
  path: readonly string[]
  range: Range
  /** Equal facts have equal keys. */
  key: string
}

export const factOf = (path: readonly string[], range: Range): Fact => ({
  path,
  range,
  key: JSON.stringify(path) + keyOf(range),
})

const isAmbiguous = (of: Kinds) => !!(of & ARRAY && of & OBJECT)

/** What lies along `path` in the values of the type that are `of` objects or arrays. */
function rangeAt(types: Types, type: Type, of: Kinds, [first, ...rest]: readonly string[]): Range {
  let found = memberOf(types, type, of, first).type
  for (const key of rest) {
    const holders = holdersOf(found, key)
    if (isAmbiguous(holders)) return types.any.range
    const inner = holders ? memberOf(types, found, holders, key).type : types.never
    found = found.range.possible & ~holders ? types.orAbsent(inner) : inner
  }
  return found.range
}

/** The type without the alternatives that contradict the fact. */
export function narrow(types: Types, whole: Type, { path, range, key: factKey }: Fact): Type {
  const [key] = path
  if (key !== undefined && whole.form.kind === 'range') return whole
  return types.remember(`narrow ${whole.id} ${factKey}`, () => {
    if (key === undefined) return types.all([whole, types.of(range)])
    const of = widened(holdersOf(whole, key))
    if (!of || isAmbiguous(of)) return whole
    // What the whole allows counts for each part: of three tags, a value that has neither of two has the third.
    const wanted = both(range, rangeAt(types, whole, of, path))
    const declares = (type: Type) => !!memberOf(types, type, of, key).declared
    const without = (type: Type) => types.all([type, types.of((PRESENT | ABSENT) & ~of)])
    const done = new Map<number, Type>()

    /** With `mustDeclare`, the member is there and nothing outside `type` declares it, so an alternative that does is meant. */
    const prune = (type: Type, mustDeclare: boolean): Type => {
      const { form, id, doubt } = type
      const slot = mustDeclare ? ~id : id
      if (!(type.range.possible & of)) return type
      if ((mustDeclare && !declares(type)) || !overlap(rangeAt(types, type, of, path), wanted))
        return without(type)
      if (form.kind !== 'all' && form.kind !== 'some') return type
      if (!done.has(slot)) {
        const declaring = mustDeclare && form.kind === 'all' ? form.parts.filter(declares) : []
        const isAlone = (part: Type) =>
          form.kind === 'some' || (declaring.length === 1 && declaring[0] === part)
        const parts = form.parts.map((part) => prune(part, mustDeclare && isAlone(part)))
        const isSame = parts.every((part, i) => part === form.parts[i])
        done.set(slot, isSame ? type : types[form.kind](parts, doubt))
      }
      return done.get(slot) as Type
    }
    const certain = prune(whole, false)
    const { declared, isCovered } = memberOf(types, certain, of, key)
    const presumes = declared && !isCovered && !(wanted.kinds & ABSENT) && isDefinite(whole)
    return presumes ? types.some([prune(certain, true)], PRESUMED) : certain
  })
}
