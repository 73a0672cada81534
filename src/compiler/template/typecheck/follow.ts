import { inside, isVouchedFor, type Known, knownAs, orAbsent } from './known.js'
import { type Found, find, holdersOf } from './types/members.js'
import { ABSENT, nounsOf, PRESENT } from './types/range.js'
import { isDefinite, type Types } from './types/type.js'

/** Why a path may lead nowhere. */
export interface Gap {
  /** `optional` is a member that may be left out, and `scalar` a holder that may be something without members. */
  kind: 'impossible' | 'undeclared' | 'optional' | 'scalar'
  /** The step of the path at which it does. */
  index: number
  holder: Known
  /** The name is out of place whatever tests have shown, as a misspelt one is. */
  isStray: boolean
}

export interface Reading {
  known: Known
  gap?: Gap
}

const isMissing = ({ standing }: Found) => standing === 'impossible' || standing === 'undeclared'

export const leadsNowhere = ({ gap }: Reading): boolean =>
  gap?.kind === 'impossible' || gap?.kind === 'undeclared'

/** A value that may be of this many other JSON types has a schema that left out `type`, and its author means an object. */
const UNTYPED = 3

/** What lies along a path. */
export function follow(types: Types, start: Known, path: readonly string[]): Reading {
  let known = start
  let gap: Gap | undefined
  let mayStop = false
  for (const [index, key] of path.entries()) {
    const holder = known
    const { type } = holder
    const found = find(types, type, key)
    const declared = holder.declared === type ? found : find(types, holder.declared, key)
    const others = type.range.possible & ~holdersOf(type, key)
    known = inside(types, holder, key, declared.type, found.type)
    mayStop ||= others !== 0
    const gapOf = (kind: Gap['kind']): Gap => ({
      kind,
      index,
      holder,
      isStray: isMissing(declared),
    })
    if (isVouchedFor(known)) {
      if (isMissing(declared)) known = { ...known, declared: types.unknown }
    } else if (
      found.standing === 'impossible' ||
      declared.standing === 'impossible' ||
      known.type.range.possible === ABSENT
    ) {
      return { known: knownAs(types.absent), gap: gapOf('impossible') }
    } else if (isMissing(found) || isMissing(declared)) {
      if (gap?.kind !== 'undeclared') gap = gapOf('undeclared')
    } else if (isDefinite(type)) {
      if (others & PRESENT && nounsOf(others).length < UNTYPED) gap ??= gapOf('scalar')
      if (found.standing === 'named' && known.type.range.kinds & ABSENT) gap ??= gapOf('optional')
    }
  }
  return { known: mayStop ? orAbsent(types, known) : known, gap }
}
