import type { AnyNode, Program } from 'acorn'

/** A node, with the way back to the top of its file. */
export interface NodePath {
  node: AnyNode
  parent: NodePath | undefined
  /** Whether it is inside a function or a class, and so may run later, or in another scope. */
  isNested: boolean
}

/**
 * Every mention of each variable, whatever its scope. The `this` of the top level, which is
 * `exports` in CommonJS, is listed under `this`.
 */
export function referencesIn(program: Program): Map<string, NodePath[]> {
  const references = new Map<string, NodePath[]>()
  const add = (name: string, path: NodePath) =>
    references.get(name)?.push(path) ?? references.set(name, [path])
  const root: NodePath = { node: program, parent: undefined, isNested: false }
  const pending = [{ path: root, hasOwnThis: false }]
  for (const { path, hasOwnThis } of pending) {
    const { node } = path
    if (node.type === 'Identifier') add(node.name, path)
    if (node.type === 'ThisExpression' && !hasOwnThis) add('this', path)
    const bindsThis = /^(?:Function|Class)/.test(node.type)
    const isNested = path.isNested || bindsThis || node.type === 'ArrowFunctionExpression'
    for (const child of childrenOf(node)) {
      const childPath = { node: child, parent: path, isNested }
      pending.push({ path: childPath, hasOwnThis: hasOwnThis || bindsThis })
    }
  }
  return references
}

/** Leaves out names that are not variables: those of properties, of exports and in types. */
function childrenOf(node: AnyNode): AnyNode[] {
  const isComputed = 'computed' in node && node.computed
  const isName = (field: string) =>
    /^(?:exported|typeAnnotation)$/.test(field) || (/^(?:key|property)$/.test(field) && !isComputed)
  return Object.entries(node)
    .flatMap(([field, value]) => (isName(field) ? [] : value))
    .filter((value) => typeof value?.type === 'string')
}

/** The text of a name or of a literal. */
export function nameOf(node: AnyNode | undefined, isComputed = false): string | undefined {
  if (node?.type === 'Identifier') return isComputed ? undefined : node.name
  return node?.type === 'Literal' ? String(node.value) : undefined
}

/** The name that a chain of properties spells, such as `Object.freeze`. */
export function dottedName(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression') return nameOf(node)
  return `${dottedName(node.object)}.${nameOf(node.property, node.computed)}`
}
