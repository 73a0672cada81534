import type { Call, Expression, ExpressionOf } from '../ir.js'
import { applyBuiltin } from './builtins.js'
import type { Checker } from './checker.js'
import { decide, textOf } from './conditions.js'
import { type Known, knownAs, merged, whenPresent } from './known.js'
import { lookUp, theData, theVariable } from './paths.js'
import type { State } from './state.js'
import { recordOf, tupleOf } from './types/made.js'
import {
  ABSENT,
  BOOLEAN,
  both,
  INTEGER,
  NULL,
  PRESENT,
  rangeAround,
  rangeOf,
  STRING,
} from './types/range.js'
import type { Type } from './types/type.js'
import { type Absence, isWithin, outcome, plain, untold, type Value } from './value.js'

/** Checks an expression, and tells what it gives. `absence` is for the parts that the linker made optional. */
export function evaluate(
  checker: Checker,
  expression: Expression,
  state: State,
  absence: Absence = 'guarded',
): Value {
  const { types } = checker
  const typed = (type: Type) => plain(state, knownAs(type))
  switch (expression.kind) {
    case 'literal':
      return typed(types.of(rangeAround(expression.value)))
    case 'array':
    case 'object': {
      const parts = expression.operands.map((operand) => evaluate(checker, operand, state).known)
      const make = (each: Type[]) =>
        expression.kind === 'array'
          ? tupleOf(types, each)
          : recordOf(types, new Map(expression.keys.map((key, i) => [key, each[i] as Type])))
      return plain(
        state,
        knownAs(
          make(parts.map((part) => held(checker, part))),
          make(parts.map((part) => part.declared)),
        ),
      )
    }
    case 'data':
      return theData(checker, state)
    case 'variable':
      return theVariable(checker, state, expression.variable)
    case 'lookup':
      return lookUp(checker, state, expression, absence)
    case 'loop':
      return typed(types.of(expression.field.startsWith('is_') ? BOOLEAN : INTEGER))
    case 'builtin':
      return applyBuiltin(checker, state, expression, absence)
    case 'function':
      for (const operand of expression.operands) evaluate(checker, operand, state)
      return untold(state)
    case 'macro':
      call(checker, state, expression)
      return typed(types.of(STRING))
    case 'not': {
      const [yes, no] = decide(checker, expression.operands[0], state, (name) => `${name} == ""`)
      return outcome(state, no, yes)
    }
    case 'defined':
      return isWithin(
        state,
        evaluate(
          checker,
          expression.operands[0],
          state,
          expression.isImplied ? 'excused' : 'guarded',
        ),
        PRESENT,
      )
    case 'and':
    case 'or': {
      const [left, right] = expression.operands
      const isAnd = expression.kind === 'and'
      const isFallback = !isAnd && right.kind === 'literal'
      const rewrite = isFallback
        ? () => `default(${textOf(left.span)}, ${textOf(right.span)})`
        : undefined
      const [yes, no] = decide(checker, left, state, rewrite)
      const [thenYes, thenNo] = decide(checker, right, isAnd ? yes : no, rewrite)
      return isAnd
        ? outcome(state, thenYes, no.or(thenNo))
        : outcome(state, yes.or(thenYes), thenNo)
    }
    case 'default':
      return withFallback(checker, state, expression, absence)
    case 'conditional': {
      const [test, consequent, alternate] = expression.operands
      const [yes, no] = decide(checker, test, state)
      const [first, second] = [
        evaluate(checker, consequent, yes, absence),
        evaluate(checker, alternate, no, absence),
      ]
      const known =
        yes.isDead === no.isDead
          ? merged(types, first.known, second.known)
          : (yes.isDead ? second : first).known
      return {
        known,
        when: (range, below) => first.when(range, below).or(second.when(range, below)),
      }
    }
    case 'metered':
      return evaluate(checker, expression.operands[0], state, absence)
  }
}

/** The type of a value that goes into another, where what tests have shown of its members is lost. */
export const held = ({ types }: Checker, { type, facts }: Known): Type =>
  [...facts.values()].some(({ path }) => path.length > 0) ? types.all([type, types.unknown]) : type

export function call(checker: Checker, state: State, { routine, operands, span }: Call): void {
  const given = operands.map((operand) =>
    operand ? evaluate(checker, operand, state).known : knownAs(checker.types.absent),
  )
  checker.call(routine, given, state, span)
}

function withFallback(
  checker: Checker,
  state: State,
  expression: ExpressionOf<'default'>,
  absence: Absence,
): Value {
  const { types } = checker
  const { operands, span, isImplied } = expression
  // The linker gives one span to the meanings of one name.
  const first = evaluate(
    checker,
    operands[0],
    state,
    isImplied ? 'excused' : operands[0].span === span ? 'another' : 'guarded',
  )
  const without = first.when(rangeOf(ABSENT))
  const second = evaluate(checker, operands[1], without, absence)
  const found = whenPresent(types, first.known)
  const isNeeded = !without.isDead || state.isDead
  // What `missing` supplies always fits its place, and must not hide that the value does not.
  const fits = isImplied && second.known.type.range.possible !== NULL
  const isFound = found.type.range.possible !== 0
  const known =
    isFound && (fits || !isNeeded)
      ? found
      : isFound || !isImplied
        ? merged(types, found, second.known)
        : untold(state).known
  return {
    known,
    name: isImplied ? first.name : undefined,
    when: (range, below = []) =>
      first
        .when(below.length > 0 ? range : both(range, rangeOf(PRESENT)), below)
        .or(second.when(range, below)),
  }
}
