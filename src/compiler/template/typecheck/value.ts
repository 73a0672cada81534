import { follow } from './follow.js'
import { type Known, knownAs } from './known.js'
import type { State } from './state.js'
import { allBut, BOOLEAN, FALSE, overlap, type Range, rangeOf, TRUE } from './types/range.js'

/** What an expression gives. */
export interface Value {
  known: Known
  /** How the template spells it, if it is a path that a test can narrow. */
  name?: string
  /** What messages call it, if it is no such path. */
  label?: string
  /** What is known where the value, or what lies along `below` in it, turns out to be in `range`. */
  when(range: Range, below?: readonly string[]): State
}

/**
 * What becomes of a value that is missing: the render `fails`; it is `guarded` by `default` or a test; it is `excused`
 * by the option `missing`; or the name has `another` meaning, such as a function.
 */
export type Absence = 'fails' | 'guarded' | 'excused' | 'another'

/** Whether the value, or what lies along `path` in it, may be in `range`. */
export const mayBe = (
  { types }: State,
  known: Known,
  path: readonly string[],
  range: Range,
): boolean => overlap(follow(types, known, path).known.type.range, range)

/** A value of which a test shows nothing more. */
export const plain = (state: State, known: Known): Value => ({
  known,
  when: (range, below = []) => state.deadIf(!mayBe(state, known, below, range)),
})

export const untold = (state: State): Value =>
  plain(state, knownAs(state.types.whenPresent(state.types.unknown)))

/** A boolean, by what is known where it is true and where it is false. */
export function outcome(state: State, ifTrue: State, ifFalse: State): Value {
  // A test that can go neither way has a fault of its own, which must not hide those after it.
  const [yes, no] =
    ifTrue.isDead && ifFalse.isDead && !state.isDead ? [state, state] : [ifTrue, ifFalse]
  const { types } = state
  const kinds = (yes.isDead ? 0 : TRUE) | (no.isDead ? 0 : FALSE)
  return {
    known: knownAs(types.of(kinds || BOOLEAN), types.of(BOOLEAN)),
    when(range, below = []) {
      const wanted = range.kinds & BOOLEAN
      return below.length > 0 || wanted === BOOLEAN
        ? state
        : wanted === TRUE
          ? yes
          : wanted
            ? no
            : state.deadIf(true)
    },
  }
}

/** The test whether the value, or what lies along `below` in it, is in a range. */
export function isWithin(
  state: State,
  value: Value,
  wanted: Range | number,
  below?: readonly string[],
): Value {
  const range = typeof wanted === 'number' ? rangeOf(wanted) : wanted
  return outcome(state, value.when(range, below), value.when(allBut(range), below))
}
