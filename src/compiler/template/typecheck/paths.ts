import type { Span } from '../../diagnostics/source.js'
import type { Expression, Lookup, Variable } from '../ir.js'
import type { Checker } from './checker.js'
import { evaluate } from './expressions.js'
import { follow, leadsNowhere, type Reading } from './follow.js'
import { type Access, reportGap } from './gaps.js'
import { assuming, merged, whenPresent } from './known.js'
import type { State } from './state.js'
import { ABSENT, both, PRESENT, type Range, rangeOf } from './types/range.js'
import { type Absence, mayBe, untold, type Value } from './value.js'

/** Through how many variables, each set from the one before, a test reaches back. */
const MAX_ALIASES = 2

const present = (range: Range) => both(range, rangeOf(PRESENT))

function assumeOfData(
  checker: Checker,
  state: State,
  path: readonly string[],
  range: Range,
): State {
  if (checker.schemaName === undefined) return state
  return state
    .withData(assuming(checker.types, state.data, path, range))
    .deadIf(!mayBe(state, state.data, path, range))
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
  range: Range,
): State {
  const { known, origin } = state.get(variable)
  const isImpossible = !mayBe(state, known, path, range)
  if (checker.schemaName === undefined) return state.deadIf(isImpossible)
  const after = state
    .with(variable, assuming(checker.types, known, path, range), origin)
    .deadIf(isImpossible)
  // After `set kind = shape.kind`, a test of `kind` is one of `shape.kind` too, until either is set again.
  const { expression, state: then } = origin ?? {}
  if (!expression || !then || isImpossible || checker.aliases >= MAX_ALIASES) return after
  if (variablesIn(expression).some((each) => then.get(each).origin !== state.get(each).origin))
    return after
  checker.aliases++
  const narrowed = checker.tentatively(() => evaluate(checker, expression, after).when(range, path))
  checker.aliases--
  return narrowed
}

export const theData = (checker: Checker, state: State): Value => ({
  known: state.data,
  when: (range, below = []) => assumeOfData(checker, state, below, range),
})

export const theVariable = (checker: Checker, state: State, variable: Variable): Value => ({
  known: state.get(variable).known,
  when: (range, below = []) => assumeOfVariable(checker, state, variable, below, range),
})

/** Reports on a reading, and gives its value. Where a missing value fails the render, what comes after has one. */
function settle(
  checker: Checker,
  state: State,
  access: Access,
  { known, gap }: Reading,
  name: string | undefined,
  when: Value['when'],
): Value {
  reportGap(checker, state, access, gap)
  if (access.absence !== 'fails') return { known, name, when }
  if (gap?.kind === 'impossible') return untold(state)
  return {
    known: whenPresent(checker.types, known),
    name,
    when: (range, below = []) => when(below.length > 0 ? range : present(range), below),
  }
}

/** The whole path in the variable, or else in the data. */
export function lookUp(checker: Checker, state: State, lookup: Lookup, ifOptional: Absence): Value {
  const { types } = checker
  const { span, path, name, variable, optional } = lookup
  const absence = optional ? ifOptional : 'fails'
  const held = variable && state.get(variable).known
  // Most names in a template with no schema are of this sort.
  if (checker.schemaName === undefined && (!held || held.type === checker.anyValue.type)) {
    return { known: optional ? state.data : checker.anyValue, name, when: () => state }
  }
  const access: Access = {
    span,
    start: undefined,
    path,
    absence,
    isTestable: true,
    seesVariables: true,
  }
  const inData: Value['when'] = (range, below = []) =>
    assumeOfData(checker, state, [...path, ...below], range)
  if (!variable || !held || held.type.range.possible === ABSENT) {
    // A test of a variable that is set elsewhere need not be about the data.
    if (variable && absence === 'guarded') access.absence = 'another'
    return settle(checker, state, access, follow(types, state.data, path), name, inData)
  }

  const [start, ...rest] = path
  const own = follow(types, held, rest)
  const other = own.known.type.range.kinds & ABSENT ? follow(types, state.data, path) : undefined
  const inVariable: Value['when'] = (range, below = []) =>
    assumeOfVariable(checker, state, variable, [...rest, ...below], range)
  const ownAccess = { ...access, start, path: rest, seesVariables: false }
  const isNearer =
    other?.gap &&
    own.gap &&
    leadsNowhere(own) &&
    other.gap.index > own.gap.index + (held.declared.isDeclared ? 1 : 0)
  if (!other || (leadsNowhere(other) && !isNearer))
    return settle(checker, state, ownAccess, own, name, inVariable)
  if (leadsNowhere(own)) return settle(checker, state, access, other, name, inData)

  const known = merged(types, whenPresent(types, own.known), other.known)
  if (!(held.type.range.kinds & ABSENT))
    return settle(checker, state, ownAccess, { known, gap: own.gap }, name, inVariable)
  return settle(checker, state, access, { known }, name, (range, below = []) =>
    inVariable(below.length > 0 ? range : present(range), below).or(inData(range, below)),
  )
}

/** What lies along a path that is known at compile time, in any value. */
export function reach(
  checker: Checker,
  state: State,
  holder: Value | undefined,
  path: readonly string[],
  span: Span,
  absence: Absence,
): Value {
  const {
    known,
    name: start = holder && (holder.label ?? '…'),
    when,
  } = holder ?? theData(checker, state)
  const isTestable = !holder || holder.name !== undefined
  const name = isTestable ? [start ?? [], path].flat().join('.') : undefined
  const access: Access = { span, start, path, absence, isTestable }
  return settle(
    checker,
    state,
    access,
    follow(checker.types, known, path),
    name,
    (range, below = []) => when(range, [...path, ...below]),
  )
}
