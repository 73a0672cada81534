import { isObject, own } from '../../../../runtime/values.js'
import { cached, unique } from '../../../shared/collections.js'
import type { Rule, Schema, UnionRule } from '../../ir.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'
import { derive } from './derive.js'
import { childrenOf, documentRoot, namedSchemas } from './document.js'

interface Discriminator {
  property: string
  /** The values that `mapping` lists for each schema. */
  mapping: Map<SchemaNode, string[]>
  /** The schema for a value that is absent or not mapped. */
  fallback: SchemaNode | undefined
}

const UNIONS = ['oneOf', 'anyOf']

const listedBranches = (node: SchemaNode) => UNIONS.flatMap((name) => childrenOf(node.at(name)))

/** Swagger's `discriminator` is the property's name itself. */
function propertyNameOf(node: SchemaNode): string | undefined {
  const stated = isObject(node.value) ? own(node.value, 'discriminator') : undefined
  const name = isObject(stated) ? own(stated, 'propertyName') : stated
  return typeof name === 'string' ? name : undefined
}

function referenced(node: SchemaNode, { parser }: KeywordContext): SchemaNode[] {
  const { value } = node.at('$ref')
  const target = typeof value === 'string' && parser.resolve(value, node)
  return target ? [target] : []
}

/** The node and all that it includes by `$ref` and `allOf`, and with `branches` by unions too. */
function included(start: SchemaNode, context: KeywordContext, branches = false): Set<SchemaNode> {
  const found = new Set([start])
  for (const node of found) {
    if (node.original) continue
    const parts = [...referenced(node, context), ...childrenOf(node.at('allOf'))]
    for (const each of branches ? [...parts, ...listedBranches(node)] : parts) found.add(each)
  }
  return found
}

/** `mapping` may give a schema's name in place of a reference. */
function mappedSchema(entry: SchemaNode, owner: SchemaNode, { parser }: KeywordContext) {
  const { value } = entry
  if (typeof value !== 'string') return undefined
  const named = namedSchemas(documentRoot(owner)).find(({ token }) => token === value)
  return named ?? parser.resolve(value, owner)
}

function readMapping(owners: SchemaNode[], context: KeywordContext): Discriminator['mapping'] {
  const mapping = new Map<SchemaNode, string[]>()
  for (const owner of owners) {
    for (const entry of childrenOf(owner.at('discriminator').at('mapping'))) {
      const target = mappedSchema(entry, owner, context)
      if (target) cached(mapping, target, () => []).push(entry.token)
      else
        context.parser.report.warn(
          'unresolved-reference',
          () => entry.span(),
          [String(entry.value)],
          'this mapping is ignored',
        )
    }
  }
  return mapping
}

/** The values that select a schema. There are none if its own keywords must tell it apart. */
function selectors(target: SchemaNode, by: Discriminator, context: KeywordContext): string[] {
  const extension = ['x-discriminator-value', 'x-ms-discriminator-value']
    .map((key) => target.at(key).value)
    .filter((value) => typeof value === 'string')
  const stated = by.mapping.get(target) ?? extension
  const name = target.parent ? target.token : target.document.name.replace(/^.*[\\/]|\.\w+$/g, '')
  const isTaken = [...by.mapping.values()].some((values) => values.includes(name))
  const isUnion = target !== context.schema.node && listedBranches(target).length > 0
  const lists = [...included(target, context)]
    .flatMap((each) => [...included(each.at('properties').at(by.property), context)])
    .map((each) => each.at('enum').value ?? [each.at('const').value])
    .filter((list): list is unknown[] => Array.isArray(list) && list[0] !== undefined)
  const values = isTaken || isUnion ? stated : [...stated, name]
  return unique(values).filter((value) => lists.every((list) => list.includes(value)))
}

/**
 * Makes a `discriminator` select one schema, by adding its values to each branch.
 *
 *   oneOf: [Cat, Dog]   →   oneOf: [Cat & { kind: 'cat' }, Dog & { kind: 'dog' }]
 *
 * Without a union beside it, the branches are the named schemas that extend this one by `allOf`.
 */
export function applyDiscriminator(context: KeywordContext): void {
  const { node, rules } = context.schema
  const property = propertyNameOf(node)
  if (property === undefined) return
  const place = node.at('discriminator')
  const listed = rules.find((rule) => rule.kind === 'union')
  const subtypes = listed ? [] : subtypesOf(node, context)
  const sharers = subtypes.filter((each) => propertyNameOf(each) === property)
  const mapping = readMapping([node, ...sharers], context)
  const fallback = mappedSchema(place.at('defaultMapping'), node, context)
  const by = { property, mapping, fallback }

  const choices = new Map<SchemaNode, Schema | undefined>()
  for (const branch of listed?.branches ?? [])
    choices.set(referenced(branch.node, context)[0] ?? branch.node, branch)
  const branches = new Set(
    [...choices.keys()].flatMap((each) => [...included(each, context, true)]),
  )
  for (const target of [...subtypes, ...mapping.keys(), ...(fallback ? [fallback] : [])])
    if (!branches.has(target) && !(listed && target === node)) choices.set(target, undefined)
  if (choices.size === 0) return
  if (!listed && selectors(node, by, context).length > 0) choices.set(node, undefined)

  const values = new Map(
    Array.from(choices, ([target, branch]) => [
      target,
      branch?.node === target && !mapping.has(target) ? [] : selectors(target, by, context),
    ]),
  )
  const required: Rule = { kind: 'required', keyword: 'required', names: [property] }
  const isAlwaysRequired =
    !fallback && (!listed || [...values.values()].every(({ length }) => length))
  const oneOf = (list: string[]): Rule => ({ kind: 'enum', keyword: 'enum', values: list })
  const where = (rule: Rule): Rule => ({
    kind: 'properties',
    named: new Map([[property, derive(context, place, [rule])]]),
    patterns: [],
    additional: undefined,
  })
  function conditions(target: SchemaNode): Rule[] {
    const own = values.get(target) ?? []
    if (target !== fallback)
      return own.length === 0 ? [] : [where(oneOf(own)), ...(isAlwaysRequired ? [] : [required])]
    const others = [...values.values()].flat().filter((value) => !own.includes(value))
    return [where({ kind: 'not', schema: derive(context, place, [oneOf(others)]) })]
  }

  const union: UnionRule = listed ?? { kind: 'union', keyword: 'anyOf', branches: [] }
  union.branches = Array.from(choices, ([target, branch]) => {
    const added = conditions(target)
    if (branch && added.length === 0) return branch
    const schema = context.subschema(sharers.includes(target) ? asBase(target) : target)
    const reference: Rule[] = target === node ? [] : [{ kind: 'ref', keyword: '$ref', schema }]
    return derive(context, place, [...reference, ...added])
  })
  if (!listed) context.add(union)
  const plain = rules.find((rule) => rule.kind === 'required' && rule.trigger === undefined)
  if (isAlwaysRequired && plain?.kind === 'required')
    plain.names = unique([...plain.names, property])
  else if (isAlwaysRequired) context.add(required)
}

const subtypeTables = new WeakMap<SchemaNode, Map<SchemaNode, SchemaNode[]>>()

/** The named schemas that extend `base`, directly or not. */
function subtypesOf(base: SchemaNode, context: KeywordContext): SchemaNode[] {
  const root = documentRoot(base)
  const table = cached(subtypeTables, root, () => {
    const subtypes = new Map<SchemaNode, SchemaNode[]>()
    for (const named of namedSchemas(root)) {
      if (named.at('allOf').value === undefined) continue
      for (const each of included(named, context))
        if (each !== named) cached(subtypes, each, () => []).push(named)
    }
    return subtypes
  })
  return table.get(base) ?? []
}

const bases = new WeakMap<SchemaNode, SchemaNode>()

const asBase = (node: SchemaNode) =>
  cached(bases, node, () => node.without('discriminator', ...UNIONS))

/**
 * What the `$ref` of the current schema stands for. A subtype takes only the common part of its
 * base. With the discriminator it would select itself again, without end.
 */
export function inheritedPart(target: SchemaNode, context: KeywordContext): SchemaNode {
  if (propertyNameOf(target) === undefined) return target
  const { node } = context.schema
  const mapped = childrenOf(target.at('discriminator').at('mapping')).flatMap(
    (entry) => mappedSchema(entry, target, context) ?? [],
  )
  const listed = listedBranches(target)
  const subtypes = [...(listed.length > 0 ? listed : subtypesOf(target, context)), ...mapped]
  // Only a schema that is named, is a whole file or is part of an `allOf` can extend another.
  const mayExtend = !node.parent || node.parent.token === 'allOf' || node.isComponent
  const isInherited =
    mayExtend && subtypes.some((each) => included(each, context, listed.length > 0).has(node))
  return isInherited ? asBase(target) : target
}
