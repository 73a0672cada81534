import { type FlowType, flowOf } from './flow-type.js'
import { followPath } from './follow-path.js'
import type { State } from './state.js'
import {
  BOOLEAN,
  complement,
  FALSE,
  overlaps,
  TRUE,
  type ValueSet,
  valueSet,
} from './types/value-set.js'

/** The result of checking an expression. */
export interface Value {
  flow: FlowType
  /** Its source text, if it is a path that a test can narrow. */
  name?: string
  /** What messages call it otherwise. */
  label?: string
  /** The state in which the value, or the value at the path `below` in it, is one of `values`. */
  when(values: ValueSet, below?: readonly string[]): State
}

/**
 * What happens when a value is missing. The render `fails`, or the value is `guarded` by `default`
 * or a test, or it is `excused` by the option `missing`, or the name has `another` meaning, such as
 * a function. In the Jinja family it is also `undefined` without failing, or `tested` for its
 * truth.
 */
export type Absence = 'fails' | 'guarded' | 'excused' | 'another' | 'undefined' | 'tested'

/** Whether the value at `path` may be one of `values`. */
export const mayBe = (
  { types }: State,
  flow: FlowType,
  path: readonly string[],
  values: ValueSet,
): boolean => overlaps(followPath(types, flow, path).flow.type.values, values)

/** A value that no test can narrow. */
export const opaqueValue = (state: State, flow: FlowType): Value => ({
  flow,
  when: (values, below = []) => state.unreachableIf(!mayBe(state, flow, below, values)),
})

export const unknownValue = (state: State): Value =>
  opaqueValue(state, flowOf(state.types.whenPresent(state.types.unknown)))

/** A boolean, given the states in which it is true and false. */
export function testResult(state: State, ifTrue: State, ifFalse: State): Value {
  // A test that is neither true nor false contains an error, which must not hide later errors.
  const [yes, no] =
    ifTrue.isUnreachable && ifFalse.isUnreachable && !state.isUnreachable
      ? [state, state]
      : [ifTrue, ifFalse]
  const { types } = state
  const kinds = (yes.isUnreachable ? 0 : TRUE) | (no.isUnreachable ? 0 : FALSE)
  return {
    flow: flowOf(types.of(kinds || BOOLEAN), types.of(BOOLEAN)),
    when(values, below = []) {
      const wanted = values.kinds & BOOLEAN
      return below.length > 0 || wanted === BOOLEAN
        ? state
        : wanted === TRUE
          ? yes
          : wanted
            ? no
            : state.unreachableIf(true)
    },
  }
}

/** Tests whether the value, or the value at the path `below` in it, is one of `wanted`. */
export function isWithin(
  state: State,
  value: Value,
  wanted: ValueSet | number,
  below?: readonly string[],
): Value {
  const values = typeof wanted === 'number' ? valueSet(wanted) : wanted
  return testResult(state, value.when(values, below), value.when(complement(values), below))
}
