import { cached, unique } from '../../../shared/collections.js'
import type { Rule, Schema, UnionRule } from '../../ir.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'
import { derive } from './derive.js'
import { childrenOf } from './document.js'
import {
  asBase,
  holdersOf,
  included,
  listedBranches,
  mappedSchema,
  ownerOf,
  propertyNameOf,
  referenced,
  subtypesOf,
} from './inheritance.js'

interface Discriminator {
  property: string
  /** The values that `mapping` lists for each schema. */
  mapping: Map<SchemaNode, string[]>
  mapped: Set<string>
  /** The schema for a value that is absent or not mapped. */
  fallback: SchemaNode | undefined
}

function readMapping(owners: SchemaNode[], context: KeywordContext): Discriminator['mapping'] {
  const mapping = new Map<SchemaNode, string[]>()
  for (const owner of owners) {
    for (const entry of childrenOf(owner.at('discriminator').at('mapping'))) {
      const target = mappedSchema(entry, context.parser)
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
  const isTaken = by.mapped.has(name)
  const isUnion = listedBranches(target).length > 0
  const declarations = Array.from(included([target], context.parser), (each) =>
    each.at('properties').at(by.property),
  )
  const lists = [...included(declarations, context.parser)]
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
  const { parser } = context
  const owner = ownerOf(node)
  const place = node.at('discriminator')
  const listed = rules.find((rule) => rule.kind === 'union')
  const subtypes = listed ? [] : subtypesOf(owner, parser)
  const holder = (each: SchemaNode) => holdersOf(each)[0] ?? each
  // The subtypes that repeat the discriminator add to its mapping, and do not choose again.
  const sharers = new Set(subtypes.filter((each) => propertyNameOf(holder(each)) === property))
  const mapping = readMapping([node, ...Array.from(sharers, holder)], context)
  const fallback = mappedSchema(place.at('defaultMapping'), parser)
  // A base's mapping also names the subtypes of this schema.
  const ancestors = listed ? [] : [...included([owner], parser)].filter((each) => each !== node)
  const inherited = ancestors.filter((each) => propertyNameOf(each) === property)
  for (const [target, names] of readMapping(inherited, context))
    if (target === owner || subtypes.includes(target))
      mapping.set(target, [...(mapping.get(target) ?? []), ...names])
  const by = { property, mapping, mapped: new Set([...mapping.values()].flat()), fallback }

  const choices = new Map<SchemaNode, Schema | undefined>()
  for (const branch of listed?.branches ?? [])
    choices.set(referenced(branch.node, parser)[0] ?? branch.node, branch)
  const branches = included([...choices.keys()], parser, true)
  for (const target of [...subtypes, ...mapping.keys(), ...(fallback ? [fallback] : [])])
    if (!branches.has(target) && !(listed && target === owner)) choices.set(target, undefined)
  if (choices.size === 0) return
  const isNamed = !owner.parent || owner.isComponent || owner.parent.token === 'definitions'
  if (!listed && isNamed && selectors(owner, by, context).length > 0) choices.set(owner, undefined)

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
    const schema = context.subschema(sharers.has(target) ? asBase(target) : target)
    const reference: Rule[] = target === owner ? [] : [{ kind: 'ref', keyword: '$ref', schema }]
    return derive(context, place, [...reference, ...added])
  })
  if (!listed) context.add(union)
  const plain = rules.find((rule) => rule.kind === 'required' && rule.trigger === undefined)
  if (isAlwaysRequired && plain?.kind === 'required')
    plain.names = unique([...plain.names, property])
  else if (isAlwaysRequired) context.add(required)
}
