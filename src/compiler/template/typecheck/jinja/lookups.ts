import type { Span } from '../../../diagnostics/source.js'
import { entry } from '../../../shared/collections.js'
import type * as ast from '../../parse/jinja/ast.js'
import { spelling } from '../builtins.js'
import { textOf } from '../conditions.js'
import { warning } from '../diagnostics.js'
import { anyElement, type FlowType, flowOf, joinFlows, orAbsent } from '../flow-type.js'
import { followPath } from '../follow-path.js'
import { reportLookupFailure } from '../lookup-failures.js'
import { dataValue, lookUpIn, MAX_ALIASES, variableValue } from '../lookups.js'
import { kindsOf } from '../operands.js'
import type { State } from '../state.js'
import { namesOf } from '../types/properties.js'
import * as kinds from '../types/value-set.js'
import { type Absence, opaqueValue, type Value } from '../value.js'
import type { Context, Definition, JinjaValue } from './context.js'

/** The attributes of numbers in Python. */
const NUMBER_ATTRIBUTES = /^(?:real|imag|numerator|denominator)$/

const EMPTY = kinds.valueSet(
  kinds.ABSENT | kinds.NULL | kinds.EMPTY_ARRAY | kinds.EMPTY_OBJECT,
  new Set(['']),
)

/** A value of which nothing is known. It may even be undefined. */
export const anyValue = (state: State): Value => opaqueValue(state, flowOf(state.types.unknown))

export const valueOfKinds = (state: State, possible: kinds.Kinds): Value =>
  opaqueValue(state, flowOf(state.types.of(possible)))

/** The length of a value. If that is not zero, the value is present. */
export function lengthOf(state: State, measured: Value): Value {
  return {
    flow: flowOf(state.types.of(kinds.INTEGER)),
    when: (values) =>
      kinds.contains(values, 0) || values.kinds & kinds.ABSENT
        ? state
        : measured.when(kinds.complement(EMPTY)),
  }
}

/** The type of a top-level name in the data. */
export const flowInData = (state: State, name: string): FlowType =>
  followPath(state.types, state.data, [name]).flow

export const isInData = (state: State, name: string): boolean =>
  namesOf(state.types, state.data.declared).has(name)

/** A name means a variable, or else the data, or else a global. */
export function lookUpName(
  context: Context,
  state: State,
  { name, span }: ast.ExpressionOf<'name'>,
  absence: Absence,
): JinjaValue {
  const { checker, session, project, place } = context
  const stored = session.get(state, name)
  if (stored || session.mutated.has(name)) {
    // Another template that includes this one may not set the name, and that is no error.
    checker.addIfUnanimous('name', span, state, undefined)
    if (session.mutated.has(name)) return anyValue(state)
    const { flow, when } = variableValue(checker, state, session.variable(name))
    const definition = stored?.definition
    if (definition?.kind !== 'alias') return { flow, definition, name, when }
    return {
      flow,
      name,
      when: (values, below) =>
        throughAlias(context, definition, when(values, below), values, below),
    }
  }
  // No dialect has this constant, but a name that is never set serves as one.
  if (name === 'undefined') return valueOfKinds(state, kinds.ABSENT)
  const isGlobal =
    name === 'self' ||
    project.hasFunction(name) ||
    entry(project.globals, name) !== undefined ||
    context.builtin('globals', name)
  if (!isInData(state, name) && (isGlobal || place.hasUnknownVariables)) return anyValue(state)
  const { flow, failure } = followPath(checker.types, state.data, [name])
  const access = { span, start: undefined, path: [name], absence, isTestable: true }
  reportLookupFailure(checker, state, { ...access, seesVariables: true }, failure)
  const { when } = dataValue(checker, state)
  return { flow, name, when: (values, below = []) => when(values, [name, ...below]) }
}

/**
 * After `set kind = shape.kind`, a test of `kind` also narrows `shape`, until a name is set again.
 */
function throughAlias(
  context: Context,
  { expression, state: then }: Definition & { kind: 'alias' },
  state: State,
  ...fact: Parameters<Value['when']>
): State {
  const { checker, session } = context
  if (state.isUnreachable || checker.aliasDepth >= MAX_ALIASES) return state
  const isRebound = (word: string) => {
    const variable = session.variable(word)
    return then.get(variable).origin !== state.get(variable).origin
  }
  // Every word in the text counts as a name, which errs on the side of not narrowing.
  if (
    textOf(expression.span)
      .split(/[^\p{L}\p{M}\p{N}_$]+/u)
      .some(isRebound)
  )
    return state
  checker.aliasDepth++
  const narrowed = checker.speculatively(() =>
    context.evaluate(expression, state, 'guarded').when(...fact),
  )
  checker.aliasDepth--
  return narrowed
}

/** Checks `holder.key`. Only a value that the schema describes can lack a key by mistake. */
export function lookUpKey(
  { checker }: Context,
  state: State,
  holder: Value,
  key: string,
  span: Span,
  absence: Absence,
): Value {
  const { declared } = holder.flow
  const isDescribed = declared.isDeclared && declared.values.possible & kinds.PRESENT
  if (!isDescribed && namesOf(checker.types, declared).has(key))
    checker.addIfUnanimous('name', span, state, undefined)
  return lookUpIn(checker, state, holder, [key], span, isDescribed ? absence : 'another')
}

export function lookUpMember(
  context: Context,
  state: State,
  holder: JinjaValue,
  key: string,
  span: Span,
  absence: Absence,
): JinjaValue {
  if (holder.definition?.kind === 'module')
    return { ...anyValue(state), ...holder.definition.module.variables.get(key) }
  const { methods, specialAttributes } = context.project.dialect
  const possible = holder.flow.declared.values.possible
  const isDeclared = namesOf(state.types, holder.flow.declared).has(key)
  if (!context.isJinja && key === 'length' && possible & (kinds.STRING | kinds.ARRAY))
    return isDeclared ? anyValue(state) : lengthOf(state, holder)
  const isMethod =
    specialAttributes.has(key) ||
    (entry(methods, key) && possible & (kinds.STRING | kinds.ARRAY | kinds.NUMBER)) ||
    (NUMBER_ATTRIBUTES.test(key) && possible & kinds.NUMBER)
  if (isMethod && !isDeclared) return anyValue(state)
  return lookUpKey(context, state, holder, key, span, absence)
}

/** Checks `holder.name`. In Jinja, a method of dictionaries hides a property of the same name. */
export function lookUpAttribute(
  context: Context,
  state: State,
  holder: JinjaValue,
  { name, span }: ast.ExpressionOf<'attribute'>,
  absence: Absence,
): JinjaValue {
  const { checker, project } = context
  const { declared } = holder.flow
  if (!project.dialect.specialAttributes.has(name) || !namesOf(state.types, declared).has(name))
    return lookUpMember(context, state, holder, name, span, absence)
  const hint = `write '${spelling(holder)}["${name}"]'`
  if (checker.reportsTypes)
    checker.diagnostics.add('name', warning('hidden-property', span, [name], hint))
  return anyValue(state)
}

/** Any item of an array or character of a string, and with `OBJECT` any property of an object. */
export function itemOf(state: State, holder: Value, of: kinds.Kinds = kinds.ARRAY): FlowType {
  const { types } = state
  const element = anyElement(types, holder.flow, of)
  const item =
    kindsOf(holder) & kinds.STRING
      ? joinFlows(types, element, flowOf(types.of(kinds.STRING)))
      : element
  return item.type.values.possible ? item : flowOf(types.unknown)
}

/** Checks `holder[key]`. */
export function lookUpItem(
  context: Context,
  state: State,
  holder: JinjaValue,
  key: Value,
  span: Span,
  absence: Absence,
): JinjaValue {
  const constant = kinds.soleValue(key.flow.type.values)
  if (typeof constant === 'string')
    return lookUpMember(context, state, holder, constant, span, absence)
  const isIndex = Number.isInteger(constant) && (constant as number) >= 0
  if (isIndex && kindsOf(holder) & kinds.ARRAY && !(kindsOf(holder) & kinds.STRING))
    return lookUpKey(context, state, holder, `${constant}`, span, absence)
  const item = orAbsent(state.types, itemOf(state, holder, kinds.ARRAY | kinds.OBJECT))
  return { ...opaqueValue(state, item), label: `${spelling(holder)}[${constant ?? spelling(key)}]` }
}
