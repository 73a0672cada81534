import type { Span } from '../../diagnostics/source.js'
import { entry } from '../../shared/collections.js'
import { BUILTINS, type BuiltinName, type ValueType } from '../builtins.js'
import { type Expression, typeOf } from '../ir.js'
import type { Term, TermOf } from '../parse/tree.js'
import { linkCall } from './calls.js'
import type { Place } from './linker.js'
import { orNothing } from './missing.js'
import { linkName } from './names.js'
import { linkBody, linkCapture } from './statements.js'

/** What is asked of an expression: a type, or with `optional` any value or none. */
export type Wanted = ValueType | 'optional'

export const builtin = (
  name: BuiltinName,
  operands: Expression[],
  span: Span,
  optional = false,
): Expression => ({
  kind: 'builtin',
  name,
  operands,
  optional,
  span,
})

/** Output that was escaped as it was written is not escaped again. */
export const asOutput = (text: Expression, { linker }: Place): Expression =>
  linker.config.autoescape ? builtin('markup', [text], text.span) : text

export function linkExpression(term: Term, place: Place, wanted: Wanted = 'any'): Expression {
  const { span } = term
  place.linker.count(span, place.depth)
  const link = (inner: Term) => linkExpression(inner, place)
  switch (term.kind) {
    case 'literal':
      return { ...term }
    case 'array':
      return { kind: 'array', operands: term.items.map(link), span }
    case 'object': {
      const keys = term.entries.map(([key]) => key)
      return { kind: 'object', keys, operands: term.entries.map(([, value]) => link(value)), span }
    }
    case 'name':
      return orNothing(place, wanted, (optional) => linkName(term, place, optional))
    case 'operator':
      return linkOperator(term, place, wanted)
    case 'conditional': {
      const { test, consequent, alternate = { kind: 'literal', value: null, span } } = term
      const [first, second] = [consequent, alternate].map((each) =>
        linkExpression(each, place, wanted),
      )
      return {
        kind: 'conditional',
        operands: [link(test), first as Expression, second as Expression],
        span,
      }
    }
    case 'defined':
      return { kind: 'defined', operands: [linkExpression(term.operand, place, 'optional')], span }
    case 'output':
      return asOutput(
        linkCapture(place, span, (inner) => linkBody(term.body, inner)),
        place,
      )
    case 'call':
      return linkCall(term, place, wanted)
  }
}

/** The operators that are the negation of another, as in the reference. */
const NEGATED: Record<string, BuiltinName> = { '!=': '==', '>=': '<', '<=': '>', 'not in': 'in' }

function linkOperator(
  { operator, operands, span }: TermOf<'operator'>,
  place: Place,
  wanted: Wanted,
): Expression {
  const link = (index: number, type?: Wanted) =>
    linkExpression(operands[index] as Term, place, type)
  const opposite = entry(NEGATED, operator)
  if (opposite)
    return { kind: 'not', operands: [builtin(opposite, [link(0), link(1)], span)], span }
  if (operator === 'not') return { kind: operator, operands: [link(0)], span }
  if (operator === 'and' || operator === 'or')
    return { kind: operator, operands: [link(0), link(1)], span }
  if (operator !== '+') return linkBuiltin(operator as BuiltinName, operands, span, place, wanted)
  // What is missing on one side of a sum is nothing of the other side's type.
  const [, second] = operands
  const left = link(
    0,
    second?.kind === 'literal' ? typeOf(second) : wanted === 'number' ? wanted : 'text',
  )
  const leftType = left.kind === 'builtin' && left.name === '+' ? 'text' : typeOf(left)
  return builtin('+', [left, link(1, leftType === 'any' ? 'text' : leftType)], span)
}

export function linkBuiltin(
  name: BuiltinName,
  terms: Term[],
  span: Span,
  place: Place,
  wanted: Wanted,
): Expression {
  const { takes, partial, html } = BUILTINS[name]
  const link = (optional: boolean) => {
    const operands = terms.map((term, i) =>
      linkExpression(term, place, optional && i === 0 ? 'optional' : takes[i]),
    )
    return builtin(name, operands, span, optional)
  }
  return partial
    ? orNothing(place, wanted, link)
    : html
      ? asOutput(link(false), place)
      : link(false)
}
