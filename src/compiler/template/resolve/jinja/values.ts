import { type Expression, typeOf } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import { choice, labelOf, literal, local, not, read, safeStep, step, store } from '../nodes.js'
import { deeper, type LinkContext } from './linker.js'

// Links an expression for what is done with it: passed on, used, or tested.

/** A value that is only passed on, and so may be undefined whatever `missing` says. */
export const linkValue = (node: ast.Expression, context: LinkContext): Expression =>
  context.linker.visit.expression(node, context)

/** For code to which a blank, the value of an `if` with no `else`, is as any undefined value. */
export const withoutBlank = (value: Expression, { linker }: LinkContext): Expression =>
  linker.isStrict && typeOf(value) === 'any'
    ? safeStep('jinjaWithoutBlank', value.span, [value])
    : value

/** A value that an operation uses. With `missing: 'error'` it must be defined. */
export function linkOperand(node: ast.Expression, context: LinkContext): Expression {
  if (!context.linker.isStrict) return linkValue(node, context)
  if (node.kind === 'conditional') return linkConditional(node, context, linkOperand)
  if (node.kind === 'and' || node.kind === 'or') return linkLogical(node, context, linkOperand)
  const value = linkValue(node, context)
  const mayBeUndefined = /^(?:name|attribute|item|call|filter)$/.test(node.kind)
  return mayBeUndefined && typeOf(value) === 'any'
    ? step('definedValue', node.span, [value, labelOf(node)])
    : value
}

function truthOf(value: Expression, { linker }: LinkContext): Expression {
  if (typeOf(value) === 'boolean') return value
  // Components mostly test their options, in code that runs too seldom for calls to be inlined.
  if (value.kind === 'operation' && value.helper === 'nunjucksAttribute')
    return { ...value, helper: 'nunjucksHasTrue', returns: 'boolean' }
  return safeStep(linker.dialect.operations.truth, value.span, [value], 'boolean')
}

/** Whether a value is true, as a boolean. */
export function linkTest(node: ast.Expression, context: LinkContext): Expression {
  const { span } = node
  context.linker.count(span, context.depth, 0)
  if (node.kind === 'not') return not(linkTest(node.operand, deeper(context)))
  if (node.kind !== 'and' && node.kind !== 'or') return truthOf(linkOperand(node, context), context)
  const left = linkTest(node.left, deeper(context))
  const right = linkTest(node.right, deeper(context, { isConditional: true }))
  return { kind: node.kind, operands: [left, right], span }
}

type Link = (node: ast.Expression, context: LinkContext) => Expression

/** `and` and `or` give one of their operands. */
export function linkLogical(
  { kind, left, right, span }: ast.ExpressionOf<'and' | 'or'>,
  context: LinkContext,
  link: Link,
): Expression {
  context.linker.count(span, context.depth, 0)
  const first = linkOperand(left, deeper(context))
  const second = link(right, deeper(context, { isConditional: true }))
  if (typeOf(first) === 'boolean' && typeOf(second) === 'boolean')
    return { kind, operands: [first, second], span }
  const held = local('left', context)
  const test = truthOf(store(held, first), context)
  return kind === 'and'
    ? choice(test, second, read(held, span))
    : choice(test, read(held, span), second)
}

export function linkConditional(
  { test, consequent, alternate, span }: ast.ExpressionOf<'conditional'>,
  context: LinkContext,
  link: Link,
): Expression {
  context.linker.count(span, context.depth, 0)
  const branch = deeper(context, { isConditional: true })
  // Jinja finds the names in this order, which decides whether one is read before it is set.
  const [condition, first] = [linkTest(test, branch), link(consequent, branch)]
  if (alternate) return choice(condition, first, link(alternate, branch))
  const nothing = context.linker.isStrict ? step('jinjaBlank', span, []) : literal(undefined, span)
  return choice(condition, first, nothing)
}
