import { ARRAY, OBJECT } from '../../kinds.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'
import type { KeywordDefinition, Keywords } from './keyword.js'

/** For keywords that form one rule together. The first one in the schema reads them all. */
const together =
  (kind: 'properties' | 'items' | 'if', read: (context: KeywordContext) => void) =>
  (context: KeywordContext): void => {
    if (!context.schema.rules.some((rule) => rule.kind === kind)) read(context)
  }

const readProperties = together('properties', (context) =>
  context.add({
    kind: 'properties',
    named: new Map(
      context
        .entries(context.sibling('properties'))
        .map((node) => [node.token, context.subschema(node)]),
    ),
    patterns: context.entries(context.sibling('patternProperties')).map((node) => ({
      pattern: context.pattern(node.token, () => node.keySpan()),
      schema: context.subschema(node),
    })),
    additional: context.optionalSubschema('additionalProperties'),
  }),
)

const readItems = together('items', (context) => {
  const items = context.sibling('items')
  const isTuple = Array.isArray(items?.value)
  if (items && context.dialect.version >= 2020) {
    context.expect(
      items,
      !isTuple,
      'a schema',
      "since draft 2020-12, a list of schemas is written 'prefixItems'",
    )
  }
  const [prefixKeyword, restKeyword] = isTuple
    ? ['items', 'additionalItems']
    : ['prefixItems', 'items']
  const list = context.sibling(prefixKeyword)
  const prefix = list
    ? context.items(list, 'an array of schemas').map((node) => context.subschema(node))
    : []
  context.add({
    kind: 'items',
    prefixKeyword,
    prefix,
    restKeyword,
    rest: context.optionalSubschema(restKeyword),
  })
})

function readContains(context: KeywordContext, node: SchemaNode): void {
  const [min, max] = [context.sibling('minContains'), context.sibling('maxContains')].map(
    (at) => at && context.count(at),
  )
  const evaluates = context.dialect.version >= 2020
  context.add({
    kind: 'contains',
    schema: context.subschema(node),
    min: min ?? 1,
    max: max ?? Infinity,
    evaluates,
  })
}

export function readDependencies(context: KeywordContext, node: SchemaNode): void {
  const keyword = node.token
  for (const property of context.entries(node)) {
    const trigger = property.token
    const listsNames =
      keyword === 'dependencies' ? Array.isArray(property.value) : keyword === 'dependentRequired'
    if (listsNames)
      context.add({ kind: 'required', keyword, trigger, names: context.names(property) })
    else context.add({ kind: 'dependent', keyword, trigger, schema: context.subschema(property) })
  }
}

const readCondition = together('if', (context) => {
  const [test, consequent, alternate] = ['if', 'then', 'else'].map((keyword) =>
    context.optionalSubschema(keyword),
  )
  if (test) context.add({ kind: 'if', test, consequent, alternate })
})

const condition: KeywordDefinition = { since: 7, holds: 'schemas', read: readCondition }

const union = (keyword: 'anyOf' | 'oneOf'): KeywordDefinition => ({
  holds: 'schemas',
  read: (context, node) =>
    context.add({ kind: 'union', keyword, branches: context.subschemaList(node) }),
})

const single = (kind: 'propertyNames' | 'not'): KeywordDefinition => ({
  holds: 'schemas',
  read: (context, node) => context.add({ kind, schema: context.subschema(node) }),
})

export const applicator: Keywords = {
  properties: { holds: 'properties', read: readProperties },
  patternProperties: { holds: 'properties', read: readProperties },
  additionalProperties: { holds: 'schemas', read: readProperties },
  propertyNames: { ...single('propertyNames'), since: 6 },
  // Later drafts split it in two, and still allow it.
  dependencies: { holds: 'properties', read: readDependencies },
  dependentSchemas: { since: 2019, holds: 'properties', read: readDependencies },
  items: { holds: 'schemas', read: readItems },
  prefixItems: { since: 2020, holds: 'schemas', read: readItems },
  additionalItems: {
    until: 2019,
    holds: 'schemas',
    read: (context, node) => context.subschema(node),
  },
  contains: { since: 6, holds: 'schemas', read: readContains },
  allOf: {
    holds: 'schemas',
    read: (context, node) => context.add({ kind: 'allOf', branches: context.subschemaList(node) }),
  },
  anyOf: union('anyOf'),
  oneOf: union('oneOf'),
  not: single('not'),
  ...Object.fromEntries(['if', 'then', 'else'].map((keyword) => [keyword, condition])),
}

const unevaluatedKeyword = (of: number): KeywordDefinition => ({
  since: 2019,
  holds: 'schemas',
  read: (context, node) =>
    context.add({ kind: 'unevaluated', keyword: node.token, of, schema: context.subschema(node) }),
})

export const unevaluated: Keywords = {
  unevaluatedProperties: unevaluatedKeyword(OBJECT),
  unevaluatedItems: unevaluatedKeyword(ARRAY),
}
