// Which schemas extend a schema that has a `discriminator`. It reads nodes, and not the IR, because
// the answer decides what a `$ref` is parsed as.
import { isObject, own } from '../../../../runtime/values.js'
import { cached } from '../../../shared/collections.js'
import type { ParseContext } from '../parse-context.js'
import type { SchemaNode } from '../schema-node.js'
import { childrenOf, documentRoot, namedSchemas } from './document.js'

const UNIONS = ['oneOf', 'anyOf']

export const listedBranches = (node: SchemaNode): SchemaNode[] =>
  UNIONS.flatMap((name) => childrenOf(node.at(name)))

/** Swagger's `discriminator` is the property's name itself. */
export function propertyNameOf({ value }: SchemaNode): string | undefined {
  const stated = isObject(value) ? own(value, 'discriminator') : undefined
  const name = isObject(stated) ? own(stated, 'propertyName') : stated
  return typeof name === 'string' ? name : undefined
}

const partsOf = (node: SchemaNode) =>
  isObject(node.value) && Array.isArray(node.value.allOf) && !node.original
    ? childrenOf(node.at('allOf'))
    : []

/** The nodes that have a schema's discriminators: the schema itself, or parts of its `allOf`. */
export const holdersOf = (node: SchemaNode): SchemaNode[] => [
  ...(propertyNameOf(node) === undefined ? [] : [node]),
  ...partsOf(node).flatMap(holdersOf),
]

/** The schema that others refer to in order to extend the one that has the discriminator. */
export function ownerOf(holder: SchemaNode): SchemaNode {
  const { parent } = holder
  const isPart = parent?.token === 'allOf' && Array.isArray(parent.value)
  return isPart && parent.parent ? ownerOf(parent.parent) : holder
}

export function referenced(node: SchemaNode, parser: ParseContext): SchemaNode[] {
  const { value } = node.at('$ref')
  const target = typeof value === 'string' && parser.resolve(value, node)
  return target ? [target] : []
}

/** The nodes and all that they include by `$ref` and `allOf`, and with `branches` by unions too. */
export function included(
  starts: SchemaNode[],
  parser: ParseContext,
  branches = false,
): Set<SchemaNode> {
  const found = new Set(starts)
  for (const node of found) {
    if (node.original) continue
    const parts = [...referenced(node, parser), ...childrenOf(node.at('allOf'))]
    for (const each of branches ? [...parts, ...listedBranches(node)] : parts) found.add(each)
  }
  return found
}

/** `mapping` may give a schema's name in place of a reference. */
export function mappedSchema(entry: SchemaNode, parser: ParseContext): SchemaNode | undefined {
  const { value } = entry
  if (typeof value !== 'string') return undefined
  const root = documentRoot(entry)
  const named = [root.at('components').at('schemas').at(value), root.at('definitions').at(value)]
  return named.find((each) => each.value !== undefined) ?? parser.resolve(value, entry)
}

const subtypeTables = new WeakMap<SchemaNode, Map<SchemaNode, SchemaNode[]>>()

/** The named schemas that extend `base`, directly or not. */
export function subtypesOf(base: SchemaNode, parser: ParseContext): SchemaNode[] {
  const root = documentRoot(base)
  const table = cached(subtypeTables, root, () => {
    const subtypes = new Map<SchemaNode, SchemaNode[]>()
    for (const named of namedSchemas(root)) {
      if (named.at('allOf').value === undefined) continue
      for (const each of included([named], parser))
        if (each !== named) cached(subtypes, each, () => []).push(named)
    }
    return subtypes
  })
  return table.get(base) ?? []
}

const bases = new WeakMap<SchemaNode, SchemaNode>()

/** The part of a schema that its subtypes share: all but the choice among them. */
export const asBase = (node: SchemaNode): SchemaNode =>
  cached(bases, node, () => {
    const common = propertyNameOf(node) ? node.without('discriminator', ...UNIONS) : node
    const parts = partsOf(node).filter((part) => holdersOf(part).length > 0)
    return parts.reduce((copy, part) => copy.with(copy.at('allOf').with(asBase(part))), common)
  })

const families = new WeakMap<SchemaNode, Set<SchemaNode>>()

/**
 * What a `$ref` in the schema `from` stands for. A subtype takes only the common part of its base.
 * With the discriminator it would select itself again, without end.
 */
export function inheritedPart(
  target: SchemaNode,
  from: SchemaNode,
  parser: ParseContext,
): SchemaNode {
  const holders = holdersOf(target)
  if (holders.length === 0) return target
  const family = cached(families, target, () => {
    const entries = holders.flatMap((each) => childrenOf(each.at('discriminator').at('mapping')))
    const mapped = entries.flatMap((entry) => mappedSchema(entry, parser) ?? [])
    const listed = holders.flatMap(listedBranches)
    const subtypes = listed.length > 0 ? listed : subtypesOf(target, parser)
    return included([...subtypes, ...mapped], parser, listed.length > 0)
  })
  // The nodes of a base are copies, so they are compared by their originals.
  return family.has(from.parent?.at(from.token) ?? from) ? asBase(target) : target
}
