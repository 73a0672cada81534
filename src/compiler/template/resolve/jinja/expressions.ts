import { isArrayIndex } from '../../../../json/members.js'
import type { Helper } from '../../../codegen/program.js'
import type { Span } from '../../../diagnostics/source.js'
import type { Expression, Statement } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import { linkCall, linkFilter, methodNamed } from './calls.js'
import { deeper, type LinkContext } from './linker.js'
import { dict, labelOf, list, literal, local, not, operation, read, step, store } from './nodes.js'
import { linkConditional, linkLogical, linkOperand, linkTest } from './values.js'

const COMPARISONS = /^(?:[=!]==?|[<>]=?|in)$/

/**
 * Writes an expression as calls of its dialect's helpers.
 *
 *   a.b + 1   →   add(attribute(a, "b"), 1)
 */
export function linkExpression(node: ast.Expression, outer: LinkContext): Expression {
  const { span } = node
  const { linker, scope } = outer
  const { operations } = linker.dialect
  linker.count(span, outer.depth)
  const context = deeper(outer)
  const link = (inner: ast.Expression) => linkExpression(inner, context)
  const operand = (inner: ast.Expression) => linkOperand(inner, context)
  switch (node.kind) {
    case 'literal':
      return { ...node }
    case 'regex':
      return step('nunjucksRegExp', span, [node.pattern, node.flags])
    case 'name':
      return scope.read(node.name, span, context)
    case 'list':
      return list(node.items.map(link), span)
    case 'tuple':
      return step(operations.tuple, span, [list(node.items.map(link), span)])
    case 'dict':
      return linkDict(node, context)
    case 'attribute':
      return linkAttribute(node, context)
    case 'item': {
      const { object, key } = node
      const method =
        key.kind === 'literal' && linker.isJinja
          ? methodNamed(String(key.value), span, context)
          : undefined
      return step(operations.item, span, [link(object), link(key), labelOf(object), method])
    }
    case 'slice': {
      const object = operand(node.object)
      const bounds = node.bounds.map((bound) => (bound ? link(bound) : null))
      return operation(operations.slice, span, [object, ...bounds])
    }
    case 'not':
      return linkTest(node, context)
    case 'unary':
      return linkUnary(node, context)
    case 'binary':
      return binary(node.operator, operand(node.left), operand(node.right), span, context)
    case 'and':
    case 'or':
      return linkLogical(node, outer, linkExpression)
    case 'comparison':
      return linkComparison(node, context)
    case 'conditional':
      return linkConditional(node, outer, linkExpression)
    case 'call':
      return linkCall(node, context)
    case 'filter':
    case 'test':
      return linkFilter(node, context)
    case 'output':
      return linkOutput(node, context)
    case 'caller':
      return scope.linkMacro(node.macro, true, context)
  }
}

function linkDict({ entries, span }: ast.ExpressionOf<'dict'>, context: LinkContext): Expression {
  const pairs = entries.map((pair) => pair.map((each) => linkExpression(each, context)))
  const plain = pairs.flatMap(([key, value]): [string, Expression][] =>
    // An object literal would move an integer-like key to the front.
    key?.kind === 'literal' && typeof key.value === 'string' && !isArrayIndex(key.value)
      ? [[key.value, value as Expression]]
      : [],
  )
  return plain.length === pairs.length
    ? dict(plain, span)
    : operation(context.linker.dialect.operations.dict, span, [list(pairs.flat(), span)])
}

function linkAttribute(node: ast.ExpressionOf<'attribute'>, context: LinkContext): Expression {
  const { object, name, span } = node
  const { operations, specialAttributes } = context.linker.dialect
  const isLoop = object.kind === 'name' && object.name === 'loop'
  const field = isLoop && context.scope.loopAttribute(name, span)
  if (field) return field
  // In Jinja, a method can be read now and called later.
  const method = context.linker.isJinja ? methodNamed(name, span, context) : undefined
  const [value, label] = [linkExpression(object, context), labelOf(object)]
  return method || specialAttributes.has(name)
    ? step(operations.attribute, span, [value, name, label, method])
    : { kind: 'property', helper: operations.attribute, name, label, operands: [value], span }
}

function linkUnary(node: ast.ExpressionOf<'unary'>, context: LinkContext): Expression {
  const { operator, operand, span } = node
  const value = operand.kind === 'literal' ? operand.value : undefined
  if (operator === '-' && typeof value === 'number' && value > 0) return literal(-value, span)
  const helper = context.linker.dialect.operations.unary[operator] as Helper
  return operation(helper, span, [linkOperand(operand, context)])
}

function binary(
  operator: string,
  left: Expression,
  right: Expression,
  span: Span,
  context: LinkContext,
): Expression {
  if (operator === 'not in') return not(binary('in', left, right, span, context))
  const helper = context.linker.dialect.operations.binary[operator] as Helper
  const joinsMarkup = operator === '~' && context.autoescape ? true : undefined
  const returns = COMPARISONS.test(operator) ? 'boolean' : 'any'
  return operation(helper, span, [left, right, joinsMarkup], returns)
}

/** `a < b < c` is `a < b and b < c`, with `b` evaluated once. */
function linkComparison(node: ast.ExpressionOf<'comparison'>, context: LinkContext): Expression {
  const { operators, span } = node
  context.linker.count(span, context.depth + operators.length)
  const [first, ...others] = node.operands.map((each) => linkOperand(each, context))
  let left = first as Expression
  const tests = others.map((right, i) => {
    const held = i + 1 < others.length ? local('middle', context) : undefined
    const operator = operators[i] as string
    const test = binary(operator, left, held ? store(held, right) : right, span, context)
    if (held) left = read(held, span)
    return test
  })
  return tests.reduce((all, test) => ({ kind: 'and', operands: [all, test], span }))
}

/** The body runs before the statement that is being linked. */
function linkOutput(
  { body, tag, span }: ast.ExpressionOf<'output'>,
  context: LinkContext,
): Expression {
  const { linker, scope } = context
  const variable = local('text', context)
  const captured: Statement[] = []
  context.into.push({ kind: 'capture', variable, body: captured, span })
  if (tag === 'set') scope.capture(body, captured, context)
  else scope.nest(captured, context, (inner) => linker.visit.body(body, inner))
  const text = read(variable, span)
  return linker.isJinja && context.autoescape
    ? { kind: 'builtin', name: 'markup', operands: [text], optional: false, span }
    : text
}
