import type * as ast from '../../parse/jinja/ast.js'
import { checkConstant, quoted } from '../comparisons.js'
import { type FlowType, joinFlows } from '../flow-type.js'
import { kindsOf } from '../operands.js'
import type { State } from '../state.js'
import * as kinds from '../types/value-set.js'
import { type Absence, isWithin, testResult, type Value } from '../value.js'
import type { Context } from './context.js'
import { lookUpKey } from './lookups.js'

const { ABSENT, ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, STRING, complement, valueSet } = kinds

const FALSY_IN_JAVASCRIPT = valueSet(ABSENT | NULL | kinds.FALSE, new Set([0, '']))
const FALSY_IN_PYTHON = kinds.unionOf([FALSY_IN_JAVASCRIPT, kinds.FALSY])

export const falsyIn = ({ isJinja }: Context): kinds.ValueSet =>
  isJinja ? FALSY_IN_PYTHON : FALSY_IN_JAVASCRIPT

/** An expression with its value. */
export interface Operand {
  node: ast.Expression
  value: Value
}

export const undecided = (state: State): Value => testResult(state, state, state)

const outcomesOf = ({ when }: Value): [State, State] => [
  when(valueSet(kinds.TRUE)),
  when(valueSet(kinds.FALSE)),
]

export function negated(state: State, test: Value): Value {
  const [yes, no] = outcomesOf(test)
  return testResult(state, no, yes)
}

const truthOf = (context: Context, state: State, value: Value) =>
  outcomesOf(isWithin(state, value, complement(falsyIn(context))))

/** In Jinja, testing the truth of a value is the usual way to guard it. */
const whenTested = ({ use }: Context): Absence => (use === 'fails' ? use : 'tested')

/** Checks a condition, and returns the states in which it is true and false. */
export const branchOn = (context: Context, test: ast.Expression, state: State): [State, State] =>
  truthOf(context, state, context.evaluate(test, state, whenTested(context)))

/** The value of whichever of two branches runs. */
export function either(
  state: State,
  ...branches: [[State, Pick<Value, 'flow' | 'when'>], [State, Value]]
): Value {
  const [[yes, first], [no, second]] = branches
  const flow: FlowType =
    yes.isUnreachable === no.isUnreachable
      ? joinFlows(state.types, first.flow, second.flow)
      : (yes.isUnreachable ? second : first).flow
  return { flow, when: (values, below) => first.when(values, below).or(second.when(values, below)) }
}

/** The value if it is one of `kept`, and otherwise what `fallback` gives in that state. */
export function unless(
  state: State,
  value: Value,
  kept: kinds.ValueSet,
  fallback: (state: State) => Value,
): Value {
  const { types } = state
  const [yes, no] = outcomesOf(isWithin(state, value, kept))
  const narrowed = (type: FlowType['type']) => types.all([type, types.of(kept)])
  const { declared, base, type, facts } = value.flow
  const flow = { facts, declared: narrowed(declared), base: narrowed(base), type: narrowed(type) }
  const when: Value['when'] = (values, below = []) =>
    value.when(below.length > 0 ? values : kinds.intersect(values, kept), below)
  return either(state, [yes, { flow, when }], [no, fallback(no)])
}

/** `a and b` and `a or b` have the value of one of their operands. */
export function checkLogical(
  context: Context,
  state: State,
  { kind, left, right }: ast.ExpressionOf<'and' | 'or'>,
  absence: Absence,
): Value {
  const falsy = falsyIn(context)
  const first = context.evaluate(left, state, absence === 'guarded' ? absence : whenTested(context))
  return unless(state, first, kind === 'and' ? falsy : complement(falsy), (rest) =>
    context.evaluate(right, rest, absence),
  )
}

export function checkComparison(
  context: Context,
  state: State,
  operator: string,
  left: Operand,
  right: Operand,
): Value | undefined {
  switch (operator) {
    case '==':
    case '===':
      return checkEqual(context, state, left, right, operator === '==')
    case '!=':
    case '!==':
      return negated(state, checkEqual(context, state, left, right, operator === '!='))
    case 'in':
      return checkIn(context, state, left, right)
    case 'not in':
      return negated(state, checkIn(context, state, left, right))
    case '>':
    case '>=':
      return checkGreater(state, left.value, right.value, operator === '>=')
    case '<':
    case '<=':
      return checkGreater(state, right.value, left.value, operator === '<=')
    default:
      return undefined
  }
}

/** Whether the subject could equal the constant after a conversion, as in `True == 1`. */
function mayConvert({ isJinja }: Context, subject: Value, constant: kinds.ValueSet): boolean {
  const convertible = isJinja ? NUMBER | BOOLEAN : NUMBER | BOOLEAN | STRING | ARRAY
  const others = subject.flow.declared.values.possible & ~kinds.widened(constant.possible)
  return !!(constant.possible & convertible && others & convertible)
}

function checkEqual(
  context: Context,
  state: State,
  left: Operand,
  right: Operand,
  converts: boolean,
): Value {
  const [{ value: subject }, { node, value }] =
    left.node.kind === 'literal' ? [right, left] : [left, right]
  const { values } = value.flow.type
  const isLoose = converts && !context.isJinja
  if (values.possible === NULL || values.possible === ABSENT)
    return isWithin(state, subject, isLoose ? NULL | ABSENT : values)
  if (!kinds.isSingle(values) || (converts && mayConvert(context, subject, values)))
    return undecided(state)
  checkConstant(context.checker, state, node, subject.flow, quoted(subject))
  return isWithin(state, subject, values)
}

/** Only `items | length > 0` and its like tell anything: that the value is not zero. */
function checkGreater(state: State, larger: Value, smaller: Value, orEqual: boolean): Value {
  const limit = kinds.soleValue(smaller.flow.type.values)
  if (typeof limit !== 'number' || limit < 0 || (orEqual && limit === 0)) return undecided(state)
  return testResult(state, larger.when(complement(valueSet(ABSENT, new Set([0])))), state)
}

function checkIn(context: Context, state: State, needle: Operand, haystack: Operand): Value {
  const { node, value } = haystack
  if (node.kind === 'list' || node.kind === 'tuple') {
    const constants = node.items.flatMap((item) =>
      item.kind === 'literal' ? kinds.valueSetAround(item.value) : [],
    )
    const isExact =
      constants.length === node.items.length &&
      constants.every((each) => kinds.isSingle(each) && !mayConvert(context, needle.value, each))
    if (!isExact) return undecided(state)
    for (const item of node.items)
      checkConstant(context.checker, state, item, needle.value.flow, quoted(needle.value))
    return isWithin(state, needle.value, kinds.unionOf(constants))
  }
  const key = kinds.soleValue(needle.value.flow.type.values)
  if (typeof key === 'string' && kinds.widened(kindsOf(value) & ~NULL) === OBJECT) {
    const member = lookUpKey(context, state, value, key, needle.node.span, 'guarded')
    return isWithin(state, member, kinds.PRESENT)
  }
  return testResult(state, value.when(valueSet(kinds.PRESENT)), state)
}
