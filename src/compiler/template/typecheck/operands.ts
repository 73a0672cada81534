import type { Span } from '../../diagnostics/source.js'
import { BUILTINS, type BuiltinName, type ValueType } from '../builtins.js'
import type { ExpressionOf } from '../ir.js'
import type { Checker } from './checker.js'
import { errorIn, warning } from './diagnostics.js'
import { anyElement } from './flow-type.js'
import type { State } from './state.js'
import {
  ARRAY,
  BOOLEAN,
  describe,
  type Kinds,
  NULL,
  NUMBER,
  OBJECT,
  PRESENT,
  STRING,
} from './types/value-set.js'
import type { Value } from './value.js'

const ACCEPTED: Partial<Record<ValueType, Kinds>> = {
  string: STRING,
  number: NUMBER,
  array: ARRAY,
  object: OBJECT,
}

/** The operands that accept more, or less, than `Builtin.params` can express. */
const EXCEPTIONS: Partial<Record<BuiltinName, (Kinds | undefined)[]>> = {
  '+': [NUMBER | STRING, NUMBER | STRING],
  float: [NUMBER | STRING],
  int: [NUMBER | STRING],
  reverse: [ARRAY | STRING],
  indent: [STRING, NUMBER | STRING],
}

/** As in C++ Inja, these treat a scalar as a list of one item, which is seldom intended. */
const LIST_LIKE: Partial<Record<BuiltinName, Kinds>> = {
  first: ARRAY | OBJECT,
  last: ARRAY | OBJECT,
  max: ARRAY | OBJECT,
  min: ARRAY | OBJECT,
  join: ARRAY | OBJECT,
  length: ARRAY | OBJECT | STRING,
}

export const kindsOf = ({ flow }: Value): Kinds => flow.type.values.possible & PRESENT

/** Returns whether the value can be of a kind that `user` needs, and reports it if not. */
export function expectKinds(
  checker: Checker,
  state: State,
  user: string,
  wanted: Kinds,
  value: Value,
  span: Span,
  hint?: string,
): boolean {
  const kinds = kindsOf(value)
  if (kinds === 0 || kinds & wanted) return true
  if (checker.reportsTypes && !state.isUnreachable)
    checker.diagnostics.add(
      'type',
      errorIn(value.flow)(
        'wrong-type',
        span,
        [user, describe(wanted), value.name, describe(kinds)],
        hint ?? checker.callHint,
      ),
    )
  return false
}

export function checkOperands(
  checker: Checker,
  state: State,
  expression: ExpressionOf<'builtin'>,
  values: Value[],
): void {
  if (!checker.reportsTypes) return
  const { name, operands, optional } = expression
  const user = `'${name === 'negate' ? '-' : name}'`
  const [first, second] = values as [Value, Value]
  const spanOf = (i: number) => operands[i]?.span ?? expression.span
  const joinHint = name === '+' ? "use '~' to join any values" : undefined
  const check = (i: number, wanted: Kinds | undefined, who = user) =>
    !wanted || expectKinds(checker, state, who, wanted, values[i] as Value, spanOf(i), joinHint)
  const fit = values.map((_, i) =>
    check(i, EXCEPTIONS[name]?.[i] ?? ACCEPTED[BUILTINS[name].params[i] as ValueType]),
  )
  if (fit.includes(false)) return

  const kinds = kindsOf(first)
  if (name === '+') {
    const wanted = (kinds & NUMBER ? NUMBER : 0) | (kinds & STRING)
    check(1, wanted, `'+' after ${describe(wanted)}`)
  } else if (name === 'at' || name === '[]') {
    if (optional || check(0, ARRAY | OBJECT)) {
      const wanted = (kinds & ARRAY ? NUMBER : 0) | (kinds & OBJECT ? STRING : 0)
      if (wanted)
        expectKinds(
          checker,
          state,
          `an index of ${describe(kinds & (ARRAY | OBJECT))}`,
          wanted,
          second,
          spanOf(1),
        )
    }
  } else if (name === 'sum') {
    const item = { ...first, flow: anyElement(checker.types, first.flow, ARRAY), name: undefined }
    expectKinds(checker, state, "each item of 'sum'", NUMBER, item, spanOf(0))
  }
  const usual = LIST_LIKE[name]
  if (!usual) return
  const { possible } = first.flow.declared.values
  const isOdd =
    !(possible & usual) && possible & (BOOLEAN | NUMBER | STRING) && first.flow.declared.isDeclared
  const details: [string, string, string | undefined, string] = [
    user,
    describe(usual),
    first.name,
    describe(possible & ~NULL),
  ]
  checker.addIfUnanimous(
    'type',
    spanOf(0),
    state,
    isOdd ? warning('wrong-type', spanOf(0), details, 'it counts as a list of one') : undefined,
  )
}
