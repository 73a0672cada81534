import { entry } from '../../shared/collections.js'
import type { BuiltinName } from '../builtins.js'
import { type Expression, typeOf } from '../ir.js'
import type * as ast from '../parse/ast.js'
import { linkCall } from './calls.js'
import type { ExpectedType, LinkContext } from './linker.js'
import { withMissingFallback } from './missing.js'
import { linkName } from './names.js'
import { builtin } from './nodes.js'
import { asOutput, linkBuiltin, linkCapture } from './values.js'

export function linkExpression(
  node: ast.Expression,
  context: LinkContext,
  expected: ExpectedType = 'any',
): Expression {
  const { span } = node
  context.linker.count(span, context.depth)
  const link = (inner: ast.Expression) => linkExpression(inner, context)
  switch (node.kind) {
    case 'literal':
      return { ...node }
    case 'array':
      return { kind: 'array', operands: node.items.map(link), span }
    case 'object': {
      const keys = node.entries.map(([key]) => key)
      return { kind: 'object', keys, operands: node.entries.map(([, value]) => link(value)), span }
    }
    case 'name':
      return withMissingFallback(context, expected, (optional) =>
        linkName(node, context, optional, expected === 'optional'),
      )
    case 'operator':
      return linkOperator(node, context, expected)
    case 'conditional': {
      const { test, consequent, alternate = { kind: 'literal', value: null, span } } = node
      const [first, second] = [consequent, alternate].map((each) =>
        linkExpression(each, context, expected),
      )
      return {
        kind: 'conditional',
        operands: [link(test), first as Expression, second as Expression],
        span,
      }
    }
    case 'defined':
      return {
        kind: 'defined',
        operands: [linkExpression(node.operand, context, 'optional')],
        span,
      }
    case 'output':
      return asOutput(
        linkCapture(context, span, (inner) => context.linker.visit.body(node.body, inner)),
        context,
      )
    case 'call':
      return linkCall(node, context, expected)
  }
}

/** The operators that are the negation of another, as in C++ Inja. */
const NEGATED: Record<string, BuiltinName> = { '!=': '==', '>=': '<', '<=': '>', 'not in': 'in' }

function linkOperator(
  { operator, operands, span }: ast.ExpressionOf<'operator'>,
  context: LinkContext,
  expected: ExpectedType,
): Expression {
  const link = (index: number, type?: ExpectedType) =>
    linkExpression(operands[index] as ast.Expression, context, type)
  const opposite = entry(NEGATED, operator)
  if (opposite)
    return { kind: 'not', operands: [builtin(opposite, [link(0), link(1)], span)], span }
  if (operator === 'not') return { kind: operator, operands: [link(0)], span }
  if (operator === 'and' || operator === 'or')
    return { kind: operator, operands: [link(0), link(1)], span }
  if (operator !== '+')
    return linkBuiltin(operator as BuiltinName, operands, span, context, expected)
  // With `missing: 'empty'`, an undefined operand of `+` becomes 0 or "", to match the other
  // operand.
  const [, second] = operands
  const left = link(
    0,
    second?.kind === 'literal' ? typeOf(second) : expected === 'number' ? expected : 'text',
  )
  const leftType = left.kind === 'builtin' && left.name === '+' ? 'text' : typeOf(left)
  return builtin('+', [left, link(1, leftType === 'any' ? 'text' : leftType)], span)
}
