import { isArrayIndex } from '../../../../json/members.js'
import { pyOwnersOf } from '../../../../runtime/jinja/access.js'
import type { Helper } from '../../../codegen/program.js'
import type { Span } from '../../../diagnostics/source.js'
import { type Expression, type Statement, typeOf } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  builtin,
  dict,
  labelOf,
  list,
  literal,
  local,
  not,
  operation,
  read,
  safeStep,
  step,
  store,
} from '../nodes.js'
import { linkCall, linkFilter, withMethod } from './calls.js'
import { deeper, type LinkContext } from './linker.js'
import { linkConditional, linkLogical, linkOperand, linkTest, withoutBlank } from './values.js'

const COMPARISONS = /^(?:[=!]==?|[<>]=?|in)$/
const ARITHMETIC = /^(?:-|\/\/?|\*\*)$/

const isNumber = (value: Expression) => /^(?:count|number)$/.test(typeOf(value))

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
    case 'item':
      return linkItem(node, context)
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
  // An object's property that is undefined counts as absent, but a dict's key does not.
  const isExact = !context.linker.isJinja || plain.every(([, value]) => typeOf(value) !== 'any')
  return plain.length === pairs.length && isExact
    ? dict(plain, span)
    : operation(context.linker.dialect.operations.dict, span, [list(pairs.flat(), span)])
}

function linkAttribute(
  { object, name, span }: Pick<ast.ExpressionOf<'attribute'>, 'object' | 'name' | 'span'>,
  context: LinkContext,
): Expression {
  const { operations, methods, specialAttributes } = context.linker.dialect
  const isLoop = object.kind === 'name' && object.name === 'loop'
  const field = isLoop && context.scope.loopAttribute(name, span)
  if (field) return field
  const [value, label] = [linkExpression(object, context), labelOf(object)]
  const isField = context.linker.isJinja && pyOwnersOf(name) === 0
  const helper = isField ? 'jinjaField' : operations.attribute
  const general = () => step(helper, span, [value, name, label])
  if (isMethodName(name, context)) return withMethod(general(), name, context)
  // What every object inherits, such as `toString`, stays hidden.
  const isMethod = Object.hasOwn(methods, name) && !(name in Object.prototype)
  if (isMethod && operations.methodAttribute)
    return step(operations.methodAttribute, span, [value, name])
  const isNamespace = object.kind === 'name' && context.linker.namespaceNames.has(object.name)
  // A load in place pays only for objects of few shapes, and the options of Nunjucks' components
  // have many.
  return isNamespace || !context.linker.isJinja || specialAttributes.has(name)
    ? general()
    : { kind: 'property', helper, name, label, operands: [value], span }
}

const isMethodName = (name: string, { linker }: LinkContext) =>
  linker.isJinja && Object.hasOwn(linker.dialect.methods, name)

function linkItem(
  { object, key, span }: ast.ExpressionOf<'item'>,
  context: LinkContext,
): Expression {
  const { isJinja, dialect } = context.linker
  const name = key.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined
  // In Jinja, `a["b"]` differs from `a.b` only if a method has that name.
  if (isJinja && name !== undefined && !isMethodName(name, context))
    return linkAttribute({ object, name, span }, context)
  const whole = withoutBlank(linkExpression(object, context), context)
  const index = linkExpression(key, context)
  const helper = isJinja && isNumber(index) ? 'jinjaElement' : dialect.operations.item
  const item = step(helper, span, [whole, index, labelOf(object)])
  return isJinja && name !== undefined ? withMethod(item, name, context) : item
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
  const { operations } = context.linker.dialect
  const { remainder } = operations
  if (remainder && operator === '%' && isNumber(left))
    return operation(remainder, span, [left, right], 'number')
  const helper = operations.binary[operator] as Helper
  const isPrimitive = (each: Expression) => each.kind === 'literal' || typeOf(each) === 'count'
  if (context.linker.isJinja && /^[=!]=$/.test(operator) && [left, right].some(isPrimitive))
    return safeStep(helper, span, [left, right], 'boolean')
  const joinsMarkup = operator === '~' && context.autoescape ? true : undefined
  const givesNumber =
    context.linker.isJinja &&
    (operator === '+' ? [left, right].some(isNumber) : ARITHMETIC.test(operator))
  const returns = COMPARISONS.test(operator) ? 'boolean' : givesNumber ? 'number' : 'any'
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
  return linker.isJinja && context.autoescape ? builtin('markup', [text], span) : text
}
