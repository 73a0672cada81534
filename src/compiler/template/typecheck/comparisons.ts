import { nearest } from '../../diagnostics/suggest.js'
import type { Expression, ExpressionOf } from '../ir.js'
import type * as ast from '../parse/jinja/ast.js'
import type { Checker } from './checker.js'
import { textOf } from './conditions.js'
import { warning } from './diagnostics.js'
import { anyElement, type FlowType } from './flow-type.js'
import type { State } from './state.js'
import {
  ARRAY,
  complement,
  contains,
  describe,
  FALSY,
  isSingle,
  NULL,
  OBJECT,
  overlaps,
  PRESENT,
  STRING,
  soleValue,
  unionOf,
  type ValueSet,
  valueSet,
  valueSetAround,
  widened,
} from './types/value-set.js'
import { isWithin, testResult, type Value } from './value.js'

/** How many of the allowed constants a hint shows. */
const MAX_LISTED = 8

/** The first constants that the set lists, up to `limit`. */
function firstListed(values: ValueSet, limit: number): (string | number)[] {
  const listed = []
  for (const value of values.toggled) {
    if (listed.length >= limit) break
    if (contains(values, value)) listed.push(value)
  }
  return listed
}

/**
 * Warns when a value is compared with a constant that its schema never allows. A comparison with
 * null is only caution, so it gets no warning.
 */
export function checkConstant(
  checker: Checker,
  state: State,
  constant: Expression | ast.Expression | undefined,
  { declared }: FlowType,
  subject: string,
): void {
  if (!checker.reportsTypes || constant?.kind !== 'literal' || constant.value === null) return
  const { span, value } = constant
  const { values } = declared
  const wanted = valueSetAround(value)
  if (!declared.isDeclared || !(values.possible & PRESENT) || overlaps(values, wanted)) {
    checker.addIfUnanimous('constant', span, state, undefined)
    return
  }
  const canSearch = checker.suggestionBudget.trySpend(values.toggled.size)
  const listed = firstListed(values, canSearch ? Infinity : MAX_LISTED + 1)
  const strings = listed.filter((each) => typeof each === 'string')
  const meant = typeof value === 'string' ? nearest(value, strings) : undefined
  const choices = listed.slice(0, MAX_LISTED).map((each) => JSON.stringify(each))
  const rest =
    listed.length > MAX_LISTED ? ['…'] : values.kinds & PRESENT ? [describe(values.kinds)] : []
  const isOfItsType = widened(values.possible) & wanted.possible
  const hint =
    meant !== undefined
      ? `did you mean ${JSON.stringify(meant)}?`
      : listed.length > 0
        ? `it is one of ${[...choices, ...rest].join(', ')}`
        : isOfItsType
          ? undefined
          : `it is ${describe(values.possible)}`
  checker.addIfUnanimous(
    'constant',
    span,
    state,
    warning('impossible-comparison', span, [subject, textOf(span)], hint),
  )
}

export const quoted = ({ name }: Value) => (name === undefined ? 'the value' : `'${name}'`)

type Comparison = (
  checker: Checker,
  state: State,
  expression: ExpressionOf<'builtin'>,
  left: Value,
  right: Value,
) => Value

export const checkEqual: Comparison = (checker, state, { operands }, left, right) => {
  checkConstant(checker, state, operands[1], left.flow, quoted(left))
  checkConstant(checker, state, operands[0], right.flow, quoted(right))
  const [subject, constant] =
    isSingle(right.flow.type.values) && operands[0]?.kind !== 'literal'
      ? [left, right]
      : [right, left]
  const { values } = constant.flow.type
  return isSingle(values) ? isWithin(state, subject, values) : testResult(state, state, state)
}

/**
 * Checks `x < 5` or `x > 5`. Only zero, null and listed numbers are narrowed, which is enough for
 * tests such as `length(items) > 0`.
 */
export const checkOrder: Comparison = (checker, state, { name, span }, left, right) => {
  const [first, second] = [left, right].map(
    ({ flow }) => flow.declared.values.possible & PRESENT,
  ) as [number, number]
  const differ =
    first &&
    second &&
    !(widened(first) & second) &&
    (left.flow.declared.isDeclared || right.flow.declared.isDeclared)
  if (checker.reportsTypes)
    checker.addIfUnanimous(
      'order',
      span,
      state,
      differ
        ? warning(
            'unlike-comparison',
            span,
            [describe(first), describe(second)],
            "convert one side with 'int', 'float' or 'string'",
          )
        : undefined,
    )
  const isLimitRight = typeof soleValue(right.flow.type.values) === 'number'
  const [subject, other] = isLimitRight ? [left, right] : [right, left]
  const limit = soleValue(other.flow.type.values)
  if (typeof limit !== 'number') return testResult(state, state, state)
  const asksForLess = (name === '<') === isLimitRight
  const samples = [0, ...subject.flow.type.values.toggled].filter(
    (each) => typeof each === 'number',
  )
  const except = (result: boolean) => {
    const numbers = samples.filter((each) => (asksForLess ? each < limit : each > limit) === result)
    return complement(valueSet(asksForLess === result ? NULL : 0, new Set(numbers)))
  }
  return testResult(state, subject.when(except(false)), subject.when(except(true)))
}

export const checkIn: Comparison = (
  checker,
  state,
  { operands: [needle, haystack], span },
  left,
  right,
) => {
  if (needle?.kind === 'literal' && typeof needle.value === 'string') {
    const kinds = widened(right.flow.declared.values.possible & ~NULL)
    const [key, name] = [textOf(needle.span), right.name ?? '…']
    const found =
      kinds === OBJECT
        ? warning(
            'in-searches-values',
            span,
            ['object'],
            `write 'existsIn(${name}, ${key})', or '${key} in values(${name})'`,
          )
        : kinds === STRING
          ? warning(
              'in-searches-values',
              span,
              ['string'],
              `to look inside it, write 'replace(${name}, ${key}, "") != ${name}'`,
            )
          : undefined
    checker.addIfUnanimous('in', span, state, found)
  }
  if (widened(right.flow.declared.values.possible & ~NULL) === ARRAY)
    checkConstant(
      checker,
      state,
      needle,
      anyElement(checker.types, right.flow, ARRAY),
      `an item of ${quoted(right)}`,
    )
  if (haystack?.kind === 'array')
    for (const item of haystack.operands)
      checkConstant(checker, state, item, left.flow, quoted(left))
  const { form } = right.flow.base
  const items = form.kind === 'contents' ? form.items?.map(({ values }) => values) : undefined
  if (items?.every(isSingle)) return isWithin(state, left, unionOf(items))
  return testResult(
    state,
    right.when(complement(valueSet(FALSY.kinds & (NULL | ARRAY | OBJECT)))),
    state,
  )
}
