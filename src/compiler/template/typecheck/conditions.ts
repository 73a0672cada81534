import type { Span } from '../../diagnostics/source.js'
import { once } from '../../shared/collections.js'
import { type Expression, type ExpressionOf, typeOf } from '../ir.js'
import type { Checker } from './checker.js'
import { warning } from './diagnostics.js'
import type { State } from './state.js'
import { FALSY, PRESENT, STRING, TRUTHY } from './types/value-set.js'
import { testResult, type Value } from './value.js'

export const textOf = ({ source, start, end }: Span) => source.text.slice(start, end)

/** Makes the hint for a condition that is always a string, given its source text. */
type Advice = (name: string) => string

const COMPARE_WITH_EMPTY: Advice = (name) => `write '${name} != ""'`

const isLogical = (expression: Expression): expression is ExpressionOf<'and' | 'or'> =>
  expression.kind === 'and' || expression.kind === 'or'

const isAlwaysString = ({ flow }: Value) =>
  (flow.declared.values.possible | flow.type.values.possible) === STRING

/** Checks a condition, and returns the states in which it is true and false. */
export function branchOn(
  checker: Checker,
  condition: Expression,
  state: State,
  advice = COMPARE_WITH_EMPTY,
): [State, State] {
  const { span } = condition
  const value = isLogical(condition)
    ? checkLogical(checker, condition, state, advice)
    : checker.evaluate(condition, state)
  const diagnostic = isAlwaysString(value)
    ? warning('string-condition', span, [], advice(value.name ?? '…'))
    : undefined
  checker.addIfUnanimous('condition', span, state, diagnostic)
  const { when } = testResult(state, value.when(TRUTHY), value.when(FALSY))
  return [when(TRUTHY), when(FALSY)]
}

export function checkNot(checker: Checker, operand: Expression, state: State): Value {
  const advice: Advice = (name) => `write '${name} == ""'`
  const [yes, no] = branchOn(checker, operand, state, isLogical(operand) ? undefined : advice)
  return testResult(state, no, yes)
}

/** Checks `and` or `or`. Only a condition passes `advice`. Elsewhere, `or` may mean a fallback. */
export function checkLogical(
  checker: Checker,
  expression: ExpressionOf<'and' | 'or'>,
  state: State,
  advice = adviceForValue(checker, expression, state),
): Value {
  const [left, right] = expression.operands
  const [yes, no] = branchOn(checker, left, state, advice)
  if (expression.kind === 'and') {
    const [bothTrue, secondFalse] = branchOn(checker, right, yes, advice)
    return testResult(state, bothTrue, no.or(secondFalse))
  }
  const [secondTrue, bothFalse] = branchOn(checker, right, no, advice)
  return testResult(state, yes.or(secondTrue), bothFalse)
}

const alternativesOf = (expression: Expression): Expression[] =>
  expression.kind === 'or' ? expression.operands.flatMap(alternativesOf) : [expression]

/** Removes the fallback that the option `missing` adds. */
const asWritten = (expression: Expression): Expression =>
  expression.kind === 'default' && expression.isImplied ? expression.operands[0] : expression

/** The source of a name or a literal. Other spans may cover only a part, such as a call's name. */
export function sourceOf(expression: Expression): string | undefined {
  const written = asWritten(expression)
  return written.kind === 'lookup' || written.kind === 'literal' ? textOf(written.span) : undefined
}

/**
 * In Jinja, `a or b` is `b` if `a` is missing, null, false, zero or empty. This writes the same in
 * Inja, where `or` is a boolean. `default(a, b)` would not do: it keeps null and the empty string.
 *
 *   name or "guest"   →   name if default(name, "") != "" else "guest"
 */
function fallbackFor(checker: Checker, alternatives: Expression[], state: State): string {
  const sources = alternatives.map(sourceOf)
  if (sources.includes(undefined))
    return `'or' gives a boolean: for a fallback, write 'a if a != "" else b'`
  const branches = alternatives.slice(0, -1).map((alternative, i) => {
    const { flow } = checker.speculatively(() => checker.evaluate(asWritten(alternative), state))
    const kinds = flow.type.values.possible & PRESENT
    const name = sources[i]
    const isFilled = `default(${name}, "") != ""`
    const test =
      kinds === STRING
        ? isFilled
        : kinds & STRING
          ? `${isFilled} and ${name}`
          : `default(${name}, false)`
    return `${name} if ${test} else `
  })
  return `write '${branches.join('')}${sources.at(-1)}'`
}

/** The advice for an `and` or an `or` whose result is used as a value. */
function adviceForValue(checker: Checker, expression: Expression, state: State): Advice {
  const fallback = once(() => {
    const alternatives = alternativesOf(expression)
    const isFallback = alternatives.every((each) => typeOf(each) !== 'boolean')
    return isFallback ? fallbackFor(checker, alternatives, state) : undefined
  })
  return (name) => (checker.speculationDepth === 0 && fallback()) || COMPARE_WITH_EMPTY(name)
}
