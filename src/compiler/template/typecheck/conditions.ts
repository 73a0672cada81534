import type { Span } from '../../diagnostics/source.js'
import { nearest } from '../../diagnostics/suggest.js'
import type { Expression, ExpressionOf } from '../ir.js'
import type { Checker } from './checker.js'
import { evaluate } from './expressions.js'
import { warning } from './findings.js'
import { anyElement, type Known } from './known.js'
import type { State } from './state.js'
import {
  ARRAY,
  allBut,
  describe,
  either,
  FALSY,
  holds,
  isSingle,
  NULL,
  OBJECT,
  overlap,
  PRESENT,
  rangeAround,
  rangeOf,
  STRING,
  soleValue,
  TRUTHY,
  widened,
} from './types/range.js'
import { isWithin, outcome, type Value } from './value.js'

const MAX_LISTED = 8

export const textOf = ({ source, start, end }: Span) => source.text.slice(start, end)

/** What is known where a condition holds, and where it does not. */
export function decide(
  checker: Checker,
  condition: Expression,
  state: State,
  rewrite = (name: string) => `${name} != ""`,
): [State, State] {
  const value = evaluate(checker, condition, state)
  const { span } = condition
  const isString =
    (value.known.declared.range.possible | value.known.type.range.possible) === STRING
  const hint = () => `write '${rewrite(value.name ?? '…')}'`
  checker.vote(
    'condition',
    span,
    state,
    isString ? warning('string-condition', span, [], hint()) : undefined,
  )
  const { when } = outcome(state, value.when(TRUTHY), value.when(FALSY))
  return [when(TRUTHY), when(FALSY)]
}

/** Warns of a constant that the schema never lets the other side be. A test for null is mere caution. */
function checkConstant(
  checker: Checker,
  state: State,
  constant: Expression | undefined,
  { declared }: Known,
  subject: string,
): void {
  if (!checker.reportsTypes || constant?.kind !== 'literal' || constant.value === null) return
  const { span, value } = constant
  const { range } = declared
  const wanted = rangeAround(value)
  if (!declared.isDeclared || !(range.possible & PRESENT) || overlap(range, wanted)) {
    checker.vote('constant', span, state, undefined)
    return
  }
  const listed = [...range.toggled].filter((each) => holds(range, each))
  const meant =
    typeof value === 'string'
      ? nearest(
          value,
          listed.filter((each) => typeof each === 'string'),
        )
      : undefined
  const choices = listed.slice(0, MAX_LISTED).map((each) => JSON.stringify(each))
  const rest =
    listed.length > MAX_LISTED ? ['…'] : range.kinds & PRESENT ? [describe(range.kinds)] : []
  const isOfItsType = widened(range.possible) & wanted.possible
  const hint =
    meant !== undefined
      ? `did you mean ${JSON.stringify(meant)}?`
      : listed.length > 0
        ? `it is one of ${[...choices, ...rest].join(', ')}`
        : isOfItsType
          ? undefined
          : `it is ${describe(range.possible)}`
  checker.vote(
    'constant',
    span,
    state,
    warning('impossible-comparison', span, [subject, textOf(span)], hint),
  )
}

const quoted = ({ name }: Value) => (name === undefined ? 'the value' : `'${name}'`)

type Comparison = (
  checker: Checker,
  state: State,
  expression: ExpressionOf<'builtin'>,
  left: Value,
  right: Value,
) => Value

export const isEqual: Comparison = (checker, state, { operands }, left, right) => {
  checkConstant(checker, state, operands[1], left.known, quoted(left))
  checkConstant(checker, state, operands[0], right.known, quoted(right))
  const [subject, constant] =
    isSingle(right.known.type.range) && operands[0]?.kind !== 'literal'
      ? [left, right]
      : [right, left]
  const { range } = constant.known.type
  return isSingle(range) ? isWithin(state, subject, range) : outcome(state, state, state)
}

/** Of `x < 5` it is followed only which side zero and null are on, which is how templates ask whether there is something. */
export const isOrdered: Comparison = (checker, state, { name, span }, left, right) => {
  const [first, second] = [left, right].map(
    ({ known }) => known.declared.range.possible & PRESENT,
  ) as [number, number]
  const differ =
    first &&
    second &&
    !(widened(first) & second) &&
    (left.known.declared.isDeclared || right.known.declared.isDeclared)
  if (checker.reportsTypes)
    checker.vote(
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
  const isLimitRight = typeof soleValue(right.known.type.range) === 'number'
  const [subject, other] = isLimitRight ? [left, right] : [right, left]
  const limit = soleValue(other.known.type.range)
  if (typeof limit !== 'number') return outcome(state, state, state)
  const asksForLess = (name === '<') === isLimitRight
  const samples = [0, ...subject.known.type.range.toggled].filter(
    (each) => typeof each === 'number',
  )
  const except = (result: boolean) => {
    const numbers = samples.filter((each) => (asksForLess ? each < limit : each > limit) === result)
    return allBut(rangeOf(asksForLess === result ? NULL : 0, new Set(numbers)))
  }
  return outcome(state, subject.when(except(false)), subject.when(except(true)))
}

export const isAmong: Comparison = (
  checker,
  state,
  { operands: [needle, haystack], span },
  left,
  right,
) => {
  if (needle?.kind === 'literal' && typeof needle.value === 'string') {
    const kinds = widened(right.known.declared.range.possible & ~NULL)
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
    checker.vote('in', span, state, found)
  }
  if (widened(right.known.declared.range.possible & ~NULL) === ARRAY)
    checkConstant(
      checker,
      state,
      needle,
      anyElement(checker.types, right.known, ARRAY),
      `an item of ${quoted(right)}`,
    )
  if (haystack?.kind === 'array')
    for (const item of haystack.operands)
      checkConstant(checker, state, item, left.known, quoted(left))
  const { form } = right.known.base
  const items = form.kind === 'contents' ? form.items?.map(({ range }) => range) : undefined
  if (items?.every(isSingle)) return isWithin(state, left, either(items))
  return outcome(state, right.when(allBut(rangeOf(FALSY.kinds & (NULL | ARRAY | OBJECT)))), state)
}
