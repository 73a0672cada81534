import type { AnyNode } from 'acorn'

/** The value of an expression that is written out in full. It is boxed, so that `undefined` means "no literal". */
export function literalOf(node: AnyNode | null): { value: unknown } | undefined {
  switch (node?.type) {
    case 'Literal':
      return node.regex ? undefined : { value: node.value }
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? { value: node.quasis[0]?.value.cooked } : undefined
    case 'UnaryExpression': {
      const value = literalOf(node.argument)?.value
      if (typeof value !== 'number' && typeof value !== 'bigint') return undefined
      // Minifiers write `true` as `!0`.
      return node.operator === '-'
        ? { value: -value }
        : node.operator === '!'
          ? { value: !value }
          : undefined
    }
    case 'BinaryExpression': {
      const [left, right] = literalsOf([node.left, node.right]) ?? []
      const joinsText =
        node.operator === '+' && typeof left === 'string' && typeof right === 'string'
      return joinsText ? { value: left + right } : undefined
    }
    case 'ArrayExpression': {
      const value = literalsOf(node.elements)
      return value && { value }
    }
    case 'ObjectExpression': {
      const entries: [string, unknown][] = []
      for (const property of node.properties) {
        if (property.type !== 'Property') return undefined
        const key = nameOf(property.key, property.computed)
        const member = literalOf(property.value)
        // Unless it is computed, `__proto__` sets the prototype.
        if (key === undefined || !member || (key === '__proto__' && !property.computed))
          return undefined
        entries.push([key, member.value])
      }
      return { value: Object.fromEntries(entries) }
    }
    default:
      return undefined
  }
}

export function literalsOf(nodes: readonly (AnyNode | null)[]): unknown[] | undefined {
  const literals = nodes.map(literalOf)
  return literals.every((literal) => literal !== undefined)
    ? literals.map(({ value }) => value)
    : undefined
}

/** The name that a key, a member or an import spells out. */
export function nameOf(node: AnyNode, isComputed = false): string | undefined {
  if (node.type === 'Identifier') return isComputed ? undefined : node.name
  const value = literalOf(node)?.value
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined
}
