import type * as ast from '../../parse/jinja/ast.js'
import { RETURNED_KINDS } from '../builtins.js'
import { derived, flowOf } from '../flow-type.js'
import { kindsOf } from '../operands.js'
import type { State } from '../state.js'
import { listOf, recordOf, tupleOf } from '../types/constructed.js'
import { MIXED, type Type } from '../types/type.js'
import * as kinds from '../types/value-set.js'
import { type Absence, opaqueValue, testResult, type Value } from '../value.js'
import { branchOn, checkComparison, checkLogical, either, undecided } from './conditions.js'
import type { Context, JinjaValue } from './context.js'
import { checkFilter, checkMethod, checkTest, listValue } from './library.js'
import {
  anyValue,
  itemOf,
  lookUpAttribute,
  lookUpItem,
  lookUpMember,
  lookUpName,
  valueOfKinds,
} from './lookups.js'
import { defineMacro, evaluateArguments } from './macros.js'

/** Checks an expression and returns its value. `absence` says what happens if that is undefined. */
export function evaluate(
  context: Context,
  node: ast.Expression,
  state: State,
  absence: Absence,
): JinjaValue {
  const { checker, project } = context
  const { types } = checker
  if (checker.speculationDepth === 0) project.observe?.(context, node, state)
  // Jinja fails on a property of an undefined value, and Nunjucks gives undefined again.
  const holder = (object: ast.Expression) =>
    context.evaluate(object, state, context.isJinja ? 'fails' : absence)
  const operand = (each: ast.Expression) => ({
    node: each,
    value: context.evaluate(each, state, absence === 'tested' ? absence : context.use),
  })
  switch (node.kind) {
    case 'literal':
      return opaqueValue(state, flowOf(types.of(kinds.valueSetAround(node.value))))
    case 'regex':
      return anyValue(state)
    case 'name':
      return lookUpName(context, state, node, absence)
    case 'list':
    case 'tuple':
    case 'dict':
      return checkCollection(context, state, node)
    case 'attribute':
      return lookUpAttribute(context, state, holder(node.object), node, absence)
    case 'item': {
      const [object, key] = [holder(node.object), context.evaluate(node.key, state)]
      return lookUpItem(context, state, object, key, node.span, absence)
    }
    case 'slice': {
      const object = holder(node.object)
      for (const bound of node.bounds) if (bound) context.evaluate(bound, state)
      return isList(object) ? listValue(state, itemOf(state, object)) : anyValue(state)
    }
    case 'not': {
      const [yes, no] = branchOn(context, node.operand, state)
      return testResult(state, no, yes)
    }
    case 'unary': {
      const constant = kinds.soleValue(context.evaluate(node.operand, state).flow.type.values)
      if (node.operator !== '-' || typeof constant !== 'number') return anyValue(state)
      return opaqueValue(state, flowOf(types.of(kinds.valueSetAround(-constant))))
    }
    case 'binary': {
      const [left, right] = [operand(node.left), operand(node.right)]
      return (
        checkComparison(context, state, node.operator, left, right) ??
        checkArithmetic(context, state, node.operator, left.value, right.value)
      )
    }
    case 'comparison': {
      const [left, right, more] = node.operands.map(operand)
      const result =
        left && right && !more
          ? checkComparison(context, state, node.operators[0] as string, left, right)
          : undefined
      return result ?? undecided(state)
    }
    case 'and':
    case 'or':
      return checkLogical(context, state, node, absence)
    case 'conditional': {
      const [yes, no] = branchOn(context, node.test, state)
      const first = context.evaluate(node.consequent, yes, absence)
      const second = node.alternate
        ? context.evaluate(node.alternate, no, absence)
        : valueOfKinds(no, kinds.ABSENT)
      return either(state, [yes, first], [no, second])
    }
    case 'call':
      return checkCall(context, state, node, absence)
    case 'filter':
      return checkFilter(context, state, node)
    case 'test':
      return checkTest(context, state, node)
    case 'output':
      if (checker.speculationDepth === 0) context.inScope(state).checkBody(node.body, state)
      return valueOfKinds(state, kinds.STRING)
    case 'caller':
      return { ...anyValue(state), ...defineMacro(context, node.macro, state) }
  }
}

const isList = (value: Value) => kinds.widened(kindsOf(value) & ~kinds.NULL) === kinds.ARRAY

function checkCollection(
  context: Context,
  state: State,
  node: ast.ExpressionOf<'list' | 'tuple' | 'dict'>,
): Value {
  const { types } = state
  const keys = node.kind === 'dict' ? node.entries.map(([key]) => key) : []
  const names = keys.map((key) => kinds.soleValue(context.evaluate(key, state).flow.type.values))
  const items = node.kind === 'dict' ? node.entries.map(([, item]) => item) : node.items
  const flows = items.map((item) => context.evaluate(item, state, 'undefined').flow)
  // An empty list is most often filled later, so it is not known to stay empty.
  if (items.length === 0 && node.kind === 'list') return listValue(state, flowOf(types.never))
  // In Nunjucks, `(a, b)` is just `b`.
  if (
    items.length === 0 ||
    names.includes(undefined) ||
    (node.kind === 'tuple' && !context.isJinja)
  )
    return anyValue(state)
  const make = (...parts: Type[]) => {
    // What tests have shown about the parts' properties is lost here.
    const loose = parts.map((part) => types.some([part], MIXED))
    return node.kind === 'dict'
      ? recordOf(types, new Map(loose.map((part, i) => [`${names[i]}`, part])))
      : tupleOf(types, loose)
  }
  return opaqueValue(state, derived(flows, make))
}

function checkArithmetic(
  { isJinja }: Context,
  state: State,
  operator: string,
  left: Value,
  right: Value,
): Value {
  const { types } = state
  const both = kinds.widened(kindsOf(left) | kindsOf(right))
  if (operator === '~' || (operator === '+' && both === kinds.STRING))
    return valueOfKinds(state, kinds.STRING)
  if (both === kinds.NUMBER) return valueOfKinds(state, kinds.NUMBER)
  if (!isJinja || operator !== '+' || !isList(left) || !isList(right)) return anyValue(state)
  const items = [itemOf(state, left), itemOf(state, right)]
  return opaqueValue(
    state,
    derived(items, (...parts) => listOf(types, types.mixed(parts))),
  )
}

function checkCall(
  context: Context,
  state: State,
  { callee, args }: ast.ExpressionOf<'call'>,
  absence: Absence,
): Value {
  let target: JinjaValue
  if (callee.kind === 'attribute') {
    if (context.checker.speculationDepth === 0) context.project.observe?.(context, callee, state)
    const receiver = context.evaluate(callee.object, state, 'fails')
    if (receiver.definition?.kind !== 'module')
      return checkMethod(context, state, receiver, callee, args, absence)
    target = lookUpMember(context, state, receiver, callee.name, callee.span, 'another')
  } else {
    // No schema describes a function, though the data may hold one.
    target = context.evaluate(callee, state, 'another')
  }
  const values = evaluateArguments(context, state, args)
  if (target.definition?.kind === 'function') {
    target.definition.call(values, state)
    return valueOfKinds(state, kinds.STRING)
  }
  const returns = callee.kind === 'name' && context.builtin('globals', callee.name)?.returns
  const returned = returns && RETURNED_KINDS[returns]
  return returned ? valueOfKinds(state, returned) : anyValue(state)
}
