import { didYouMean } from '../../../diagnostics/suggest.js'
import { entry } from '../../../shared/collections.js'
import { ARRAY, INTEGER, type Kinds, NONE, OBJECT, STRING, TYPE_KINDS } from '../../kinds.js'
import { constant } from '../constant.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'
import { readDependencies } from './applicator.js'
import type { KeywordDefinition, Keywords } from './keyword.js'

const TYPE_NAMES = Object.keys(TYPE_KINDS)
const EXPECTED_TYPE = `one of ${TYPE_NAMES.join(', ')}`

function readType(context: KeywordContext, node: SchemaNode): void {
  const nodes = Array.isArray(node.value) ? context.items(node) : [node]
  context.expect(node, nodes.length > 0, 'a type, or an array of at least one')
  let kinds = NONE
  for (const each of nodes) {
    const name = typeof each.value === 'string' ? each.value : ''
    const named =
      name === 'integer' && context.dialect.version === 4 ? INTEGER : entry(TYPE_KINDS, name)
    if (named === undefined)
      context.expect(
        each,
        false,
        EXPECTED_TYPE,
        each.value === null ? 'write "null" in quotes' : didYouMean(name, TYPE_NAMES),
      )
    else kinds |= named
  }
  context.add({ kind: 'type', kinds, names: constant(context, node) as string | string[] })
}

function readEnum(context: KeywordContext, node: SchemaNode): void {
  context.expect(node, Array.isArray(node.value), 'an array')
  context.add({ kind: 'enum', keyword: 'enum', values: constant(context, node) as unknown[] })
}

/** In draft 4, the exclusive keyword is a flag beside the inclusive one. */
const inclusive = (flag: string, operator: '<' | '>'): KeywordDefinition => ({
  read(context, node) {
    const excludes = context.dialect.version === 4 && context.sibling(flag)?.value === true
    const limit = context.number(node)
    context.add({
      kind: 'bound',
      keyword: node.token,
      operator: excludes ? operator : `${operator}=`,
      limit,
    })
  },
})

const exclusive = (operator: '<' | '>'): KeywordDefinition => ({
  read(context, node) {
    if (context.dialect.version === 4) return context.boolean(node)
    const limit = context.number(
      node,
      typeof node.value === 'boolean' ? 'it is a flag only in draft 4' : undefined,
    )
    return context.add({ kind: 'bound', keyword: node.token, operator, limit })
  },
})

const size = (of: Kinds, operator: '<=' | '>='): KeywordDefinition => ({
  read: (context, node) =>
    context.add({ kind: 'size', keyword: node.token, of, operator, limit: context.count(node) }),
})

const matchCount: KeywordDefinition = { since: 2019, read: (context, node) => context.count(node) }

export const validation: Keywords = {
  type: { read: readType },
  enum: { read: readEnum },
  const: {
    since: 6,
    read: (context, node) =>
      context.add({ kind: 'enum', keyword: 'const', values: [constant(context, node)] }),
  },
  minimum: inclusive('exclusiveMinimum', '>'),
  maximum: inclusive('exclusiveMaximum', '<'),
  exclusiveMinimum: exclusive('>'),
  exclusiveMaximum: exclusive('<'),
  multipleOf: {
    read(context, node) {
      const divisor = context.number(node)
      context.expect(node, divisor > 0, 'greater than 0')
      context.add({ kind: 'multipleOf', keyword: node.token, divisor })
    },
  },
  minLength: size(STRING, '>='),
  maxLength: size(STRING, '<='),
  minItems: size(ARRAY, '>='),
  maxItems: size(ARRAY, '<='),
  minProperties: size(OBJECT, '>='),
  maxProperties: size(OBJECT, '<='),
  minContains: matchCount,
  maxContains: matchCount,
  pattern: {
    read: (context, node) =>
      context.add({
        kind: 'pattern',
        keyword: node.token,
        pattern: context.pattern(context.string(node), () => node.span()),
      }),
  },
  uniqueItems: {
    read: (context, node) =>
      context.boolean(node) && context.add({ kind: 'unique', keyword: node.token }),
  },
  required: {
    read(context, node) {
      const hint =
        typeof node.value === 'boolean'
          ? "list the name in the enclosing object's 'required'"
          : undefined
      context.add({ kind: 'required', keyword: node.token, names: context.names(node, hint) })
    },
  },
  dependentRequired: { since: 2019, read: readDependencies },
}
