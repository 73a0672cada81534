import type { AnyNode, ObjectExpression, UnaryExpression } from 'acorn'
import { isTypeWrapper } from './script.js'

/** The value is boxed, so that `undefined` can mean that an expression is not a literal. */
type Literal = { value: unknown } | undefined

/** Evaluates an expression that is written out in full, such as `{ a: [1, 'b' + 'c'] }`. */
export function literalOf(node: AnyNode | null): Literal {
  if (node === null) return undefined
  const wrapper: { type: string } = node
  if (isTypeWrapper(wrapper)) return literalOf(wrapper.expression)
  if (node.type === 'Literal') return node.regex ? undefined : { value: node.value }
  if (node.type === 'UnaryExpression') return unaryLiteral(node)
  if (node.type === 'ObjectExpression') return objectLiteral(node)
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return { value: node.quasis[0]?.value.cooked }
  if (node.type === 'ArrayExpression') {
    const value = literalsOf(node.elements)
    return value && { value }
  }
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    const [left, right] = literalsOf([node.left, node.right]) ?? []
    if (typeof left === 'string' && typeof right === 'string') return { value: left + right }
  }
  return undefined
}

/** Returns the values of all the nodes, or `undefined` if any of them is not a literal. */
export function literalsOf(nodes: readonly (AnyNode | null)[]): unknown[] | undefined {
  const literals = nodes.map(literalOf)
  return literals.every((literal) => literal !== undefined)
    ? literals.map(({ value }) => value)
    : undefined
}

/** Returns the name of a property, a member or an import, if it is known without running code. */
export function staticName(node: AnyNode, isComputed = false): string | undefined {
  if (node.type === 'Identifier') return isComputed ? undefined : node.name
  const value = literalOf(node)?.value
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined
}

function unaryLiteral({ operator, argument }: UnaryExpression): Literal {
  const value = literalOf(argument)?.value
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined
  if (operator === '-') return { value: -value }
  // Minifiers write `true` as `!0`.
  return operator === '!' ? { value: !value } : undefined
}

function objectLiteral({ properties }: ObjectExpression): Literal {
  const entries: [string, unknown][] = []
  for (const property of properties) {
    if (property.type !== 'Property') return undefined
    const key = staticName(property.key, property.computed)
    const literal = literalOf(property.value)
    const setsPrototype = key === '__proto__' && !property.computed
    if (key === undefined || !literal || setsPrototype) return undefined
    entries.push([key, literal.value])
  }
  return { value: Object.fromEntries(entries) }
}
