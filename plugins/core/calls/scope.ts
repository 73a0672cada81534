import type { AnyNode, Identifier, Program } from 'acorn'
import { nameOf } from './literal.js'

const childrenOf = (node: AnyNode): AnyNode[] =>
  Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string')

export interface Reference {
  node: Identifier
  /** Innermost first. */
  ancestors: AnyNode[]
}

/** Where the module reads its own top-level `names`, and not inner ones that shadow them. */
export function referencesTo(program: Program, names: readonly string[]): Reference[] {
  const found: Reference[] = []
  const path: AnyNode[] = []
  const visit = (node: AnyNode) => {
    if (node.type === 'Identifier' && names.includes(node.name)) {
      const ancestors = path.toReversed()
      const isShadowed = ancestors.some((scope, index) =>
        binds(scope, ancestors[index - 1] ?? node, node.name),
      )
      if (isVariable(node, ancestors[0] as AnyNode) && !isShadowed) found.push({ node, ancestors })
    }
    path.push(node)
    if (node.type !== 'ImportDeclaration') childrenOf(node).forEach(visit)
    path.pop()
  }
  visit(program)
  return found
}

export const topLevelNames = (program: Program): string[] => [
  ...program.body.flatMap(declared),
  ...hoisted(program),
]

/** Whether the code reads a member called `name` of anything, directly or by destructuring. */
export function readsMember(node: AnyNode, name: string): boolean {
  if (node.type === 'MemberExpression' && nameOf(node.property, node.computed) === name) return true
  const properties = node.type === 'ObjectPattern' ? node.properties : []
  if (
    properties.some((each) => each.type === 'Property' && nameOf(each.key, each.computed) === name)
  )
    return true
  return childrenOf(node).some((child) => readsMember(child, name))
}

function isVariable(node: Identifier, parent: AnyNode): boolean {
  if (parent.type === 'MemberExpression') return parent.computed || parent.object === node
  return !('key' in parent) || ('computed' in parent && parent.computed) || parent.value === node
}

/** Whether `scope` declares `name` for the code in its child `inner`. */
function binds(scope: AnyNode, inner: AnyNode, name: string): boolean {
  switch (scope.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression': {
      const inBody = inner === scope.body ? hoisted(scope.body) : []
      return scope.id?.name === name || [...scope.params.flatMap(bound), ...inBody].includes(name)
    }
    case 'ClassExpression':
      return scope.id?.name === name
    case 'CatchClause':
      return bound(scope.param).includes(name)
    case 'StaticBlock':
      return [...scope.body.flatMap(declared), ...hoisted(scope)].includes(name)
    case 'SwitchStatement':
      return (
        inner !== scope.discriminant &&
        scope.cases.some((each) => each.consequent.flatMap(declared).includes(name))
      )
    case 'BlockStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return childrenOf(scope).flatMap(declared).includes(name)
    default:
      return false
  }
}

function declared(node: AnyNode | null | undefined): string[] {
  switch (node?.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => bound(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return bound(node.id)
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name)
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declared(node.declaration)
    default:
      return []
  }
}

/** The `var`s that rise out of the blocks in `node`. */
function hoisted(node: AnyNode): string[] {
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? declared(node) : []
  return /Expression|Function|Class/.test(node.type) ? [] : childrenOf(node).flatMap(hoisted)
}

function bound(pattern: AnyNode | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'Property':
      return bound(pattern.value)
    case 'AssignmentPattern':
      return bound(pattern.left)
    case 'ObjectPattern':
    case 'ArrayPattern':
    case 'RestElement':
      return childrenOf(pattern).flatMap(bound)
    default:
      return []
  }
}
