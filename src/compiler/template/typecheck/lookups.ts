import type { Span } from '../../diagnostics/source.js'
import type { Expression, Lookup, Variable } from '../ir.js'
import type { Checker } from './checker.js'
import { assuming, joinFlows, whenPresent } from './flow-type.js'
import { alwaysFails, followPath, type LookupResult } from './follow-path.js'
import { type Access, reportLookupFailure } from './lookup-failures.js'
import type { State } from './state.js'
import { ABSENT, intersect, PRESENT, type ValueSet, valueSet } from './types/value-set.js'
import { type Absence, mayBe, unknownValue, type Value } from './value.js'

/** How long a chain of `set a = b` a test can narrow. */
export const MAX_ALIASES = 2

const present = (values: ValueSet) => intersect(values, valueSet(PRESENT))

function assumeOfData(
  checker: Checker,
  state: State,
  path: readonly string[],
  values: ValueSet,
): State {
  if (checker.schemaName === undefined) return state
  return state
    .withData(assuming(checker.types, state.data, path, values))
    .unreachableIf(!mayBe(state, state.data, path, values))
}

const variablesIn = (expression: Expression | undefined): Variable[] =>
  expression && 'operands' in expression
    ? expression.operands.flatMap(variablesIn)
    : expression && 'variable' in expression && expression.variable
      ? [expression.variable]
      : []

function assumeOfVariable(
  checker: Checker,
  state: State,
  variable: Variable,
  path: readonly string[],
  values: ValueSet,
): State {
  const { flow, origin } = state.get(variable)
  const isImpossible = !mayBe(state, flow, path, values)
  if (checker.schemaName === undefined) return state.unreachableIf(isImpossible)
  const after = state
    .with(variable, assuming(checker.types, flow, path, values), origin)
    .unreachableIf(isImpossible)
  // After `set kind = shape.kind`, a test of `kind` also narrows `shape.kind`, until either
  // variable is set again.
  const { expression, state: then } = origin ?? {}
  if (!expression || !then || isImpossible || checker.aliasDepth >= MAX_ALIASES) return after
  if (variablesIn(expression).some((each) => then.get(each).origin !== state.get(each).origin))
    return after
  checker.aliasDepth++
  const narrowed = checker.speculatively(() =>
    checker.evaluate(expression, after).when(values, path),
  )
  checker.aliasDepth--
  return narrowed
}

export const dataValue = (checker: Checker, state: State): Value => ({
  flow: state.data,
  when: (values, below = []) => assumeOfData(checker, state, below, values),
})

export const variableValue = (checker: Checker, state: State, variable: Variable): Value => ({
  flow: state.get(variable).flow,
  when: (values, below = []) => assumeOfVariable(checker, state, variable, below, values),
})

/**
 * Reports a lookup's failure and returns its value. If a missing value stops the render, the code
 * after the lookup can assume that the value is present.
 */
function finishLookup(
  checker: Checker,
  state: State,
  access: Access,
  { flow, failure }: LookupResult,
  name: string | undefined,
  when: Value['when'],
): Value {
  reportLookupFailure(checker, state, access, failure)
  if (access.absence !== 'fails') return { flow, name, when }
  if (failure?.kind === 'impossible') return unknownValue(state)
  return {
    flow: whenPresent(checker.types, flow),
    name,
    when: (values, below = []) => when(below.length > 0 ? values : present(values), below),
  }
}

/** Checks a name such as `user.email`. The whole path is tried in a variable, then in the data. */
export function lookUp(checker: Checker, state: State, lookup: Lookup, ifOptional: Absence): Value {
  const { types } = checker
  const { span, path, name, variable, optional } = lookup
  const absence = optional ? ifOptional : 'fails'
  const bound = variable && state.get(variable).flow
  // This shortcut serves most names in a template that has no schema.
  if (checker.schemaName === undefined && (!bound || bound.type === checker.anyValue.type)) {
    return { flow: optional ? state.data : checker.anyValue, name, when: () => state }
  }
  const access: Access = {
    span,
    start: undefined,
    path,
    absence,
    isTestable: true,
    seesVariables: true,
  }
  const inData: Value['when'] = (values, below = []) =>
    assumeOfData(checker, state, [...path, ...below], values)
  if (!variable || !bound || bound.type.values.possible === ABSENT) {
    // The test may be about a variable that is set elsewhere, and not about the data.
    if (variable && absence === 'guarded') access.absence = 'another'
    return finishLookup(checker, state, access, followPath(types, state.data, path), name, inData)
  }

  const [start, ...rest] = path
  const own = followPath(types, bound, rest)
  const other =
    own.flow.type.values.kinds & ABSENT ? followPath(types, state.data, path) : undefined
  const inVariable: Value['when'] = (values, below = []) =>
    assumeOfVariable(checker, state, variable, [...rest, ...below], values)
  const ownAccess = { ...access, start, path: rest, seesVariables: false }
  const isNearer =
    other?.failure &&
    own.failure &&
    alwaysFails(own) &&
    other.failure.index > own.failure.index + (bound.declared.isDeclared ? 1 : 0)
  if (!other || (alwaysFails(other) && !isNearer))
    return finishLookup(checker, state, ownAccess, own, name, inVariable)
  if (alwaysFails(own)) return finishLookup(checker, state, access, other, name, inData)

  const flow = joinFlows(types, whenPresent(types, own.flow), other.flow)
  if (!(bound.type.values.kinds & ABSENT))
    return finishLookup(checker, state, ownAccess, { flow, failure: own.failure }, name, inVariable)
  return finishLookup(checker, state, access, { flow }, name, (values, below = []) =>
    inVariable(below.length > 0 ? values : present(values), below).or(inData(values, below)),
  )
}

/** Checks a constant path inside any value, as in `first(users).name`, or else inside the data. */
export function lookUpIn(
  checker: Checker,
  state: State,
  holder: Value | undefined,
  path: readonly string[],
  span: Span,
  absence: Absence,
): Value {
  const {
    flow,
    name: start = holder && (holder.label ?? '…'),
    when,
  } = holder ?? dataValue(checker, state)
  const isTestable = !holder || holder.name !== undefined
  const name = isTestable ? [start ?? [], path].flat().join('.') : undefined
  const access: Access = { span, start, path, absence, isTestable }
  return finishLookup(
    checker,
    state,
    access,
    followPath(checker.types, flow, path),
    name,
    (values, below = []) => when(values, [...path, ...below]),
  )
}
