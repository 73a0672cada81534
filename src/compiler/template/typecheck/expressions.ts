import type { Call, Expression, ExpressionOf } from '../ir.js'
import { applyBuiltin } from './builtins.js'
import type { Checker } from './checker.js'
import { branchOn, checkLogical, checkNot } from './conditions.js'
import { type FlowType, flowOf, joinFlows, whenPresent } from './flow-type.js'
import { dataValue, lookUp, variableValue } from './lookups.js'
import type { State } from './state.js'
import { recordOf, tupleOf } from './types/constructed.js'
import type { Type } from './types/type.js'
import {
  ABSENT,
  BOOLEAN,
  INTEGER,
  intersect,
  NULL,
  PRESENT,
  STRING,
  valueSet,
  valueSetAround,
} from './types/value-set.js'
import { type Absence, isWithin, opaqueValue, unknownValue, type Value } from './value.js'

/**
 * Checks an expression and returns its value. `absence` says what happens when a lookup that the
 * resolver marked as optional finds nothing.
 */
export function evaluate(
  checker: Checker,
  expression: Expression,
  state: State,
  absence: Absence = 'guarded',
): Value {
  const { types } = checker
  if (checker.speculationDepth === 0) checker.visitor.observe?.(checker, expression, state)
  const typed = (type: Type) => opaqueValue(state, flowOf(type))
  switch (expression.kind) {
    case 'literal':
      return typed(types.of(valueSetAround(expression.value)))
    case 'array':
    case 'object': {
      const parts = expression.operands.map((operand) => evaluate(checker, operand, state).flow)
      const make = (each: Type[]) =>
        expression.kind === 'array'
          ? tupleOf(types, each)
          : recordOf(types, new Map(expression.keys.map((key, i) => [key, each[i] as Type])))
      return opaqueValue(
        state,
        flowOf(
          make(parts.map((part) => storedType(checker, part))),
          make(parts.map((part) => part.declared)),
        ),
      )
    }
    case 'data':
      return dataValue(checker, state)
    case 'variable':
      return variableValue(checker, state, expression.variable)
    case 'lookup':
      return lookUp(checker, state, expression, absence)
    case 'loop':
      return typed(types.of(expression.field.startsWith('is_') ? BOOLEAN : INTEGER))
    case 'builtin':
      return applyBuiltin(checker, state, expression, absence)
    case 'reference':
    case 'rendering':
      return unknownValue(state)
    case 'store':
    case 'once':
    case 'operation':
    case 'property':
    case 'field':
    case 'function':
      for (const operand of expression.operands) evaluate(checker, operand, state)
      return unknownValue(state)
    case 'macro':
      call(checker, state, expression)
      return typed(types.of(STRING))
    case 'not':
      return checkNot(checker, expression.operands[0], state)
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
    case 'or':
      return checkLogical(checker, expression, state)
    case 'default':
      return withFallback(checker, state, expression, absence)
    case 'conditional': {
      const [test, consequent, alternate] = expression.operands
      const [yes, no] = branchOn(checker, test, state)
      const [first, second] = [
        evaluate(checker, consequent, yes, absence),
        evaluate(checker, alternate, no, absence),
      ]
      const flow =
        yes.isUnreachable === no.isUnreachable
          ? joinFlows(types, first.flow, second.flow)
          : (yes.isUnreachable ? second : first).flow
      return {
        flow,
        when: (values, below) => first.when(values, below).or(second.when(values, below)),
      }
    }
    case 'metered':
      return evaluate(checker, expression.operands[0], state, absence)
  }
}

/**
 * The type of a value that is stored in an array or an object. The facts about its properties are
 * lost there, so it becomes imprecise rather than cause false warnings.
 */
export const storedType = ({ types }: Checker, { type, facts }: FlowType): Type =>
  [...facts.values()].some(({ path }) => path.length > 0) ? types.all([type, types.unknown]) : type

export function call(checker: Checker, state: State, { routine, operands, span }: Call): void {
  const given = operands.map((operand) =>
    operand ? evaluate(checker, operand, state).flow : flowOf(checker.types.absent),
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
  // The resolver gives the same span to the alternative meanings of one name.
  const first = evaluate(
    checker,
    operands[0],
    state,
    isImplied ? 'excused' : operands[0].span === span ? 'another' : 'guarded',
  )
  const without = first.when(valueSet(ABSENT))
  const second = evaluate(checker, operands[1], without, absence)
  const found = whenPresent(types, first.flow)
  const isNeeded = !without.isUnreachable || state.isUnreachable
  // The fallback that `missing` supplies always fits, and must not hide a value that does not.
  const fits = isImplied && second.flow.type.values.possible !== NULL
  const isFound = found.type.values.possible !== 0
  const flow =
    isFound && (fits || !isNeeded)
      ? found
      : isFound || !isImplied
        ? joinFlows(types, found, second.flow)
        : unknownValue(state).flow
  return {
    flow,
    name: isImplied ? first.name : undefined,
    when: (values, below = []) =>
      first
        .when(below.length > 0 ? values : intersect(values, valueSet(PRESENT)), below)
        .or(second.when(values, below)),
  }
}
