import { ARRAY, OBJECT } from '../../kinds.js'
import type { Reading } from '../reading.js'
import type { Site } from '../site.js'
import type { KeywordDefinition, Keywords } from './keyword.js'

/** Keywords that form one rule: whichever comes first reads them all. */
const together =
  (kind: 'members' | 'items' | 'if', read: (reading: Reading) => void) =>
  (reading: Reading): void => {
    if (!reading.schema.rules.some((rule) => rule.kind === kind)) read(reading)
  }

const readMembers = together('members', (reading) =>
  reading.add({
    kind: 'members',
    named: new Map(
      reading
        .members(reading.sibling('properties'))
        .map((site) => [site.token, reading.subschema(site)]),
    ),
    patterns: reading.members(reading.sibling('patternProperties')).map((site) => ({
      pattern: reading.pattern(site.token, () => site.keySpan()),
      schema: reading.subschema(site),
    })),
    additional: reading.optionalSubschema('additionalProperties'),
  }),
)

const readItems = together('items', (reading) => {
  const items = reading.sibling('items')
  const isTuple = Array.isArray(items?.value)
  if (items && reading.dialect.version >= 2020) {
    reading.expect(
      items,
      !isTuple,
      'a schema',
      "since draft 2020-12, a list of schemas is written 'prefixItems'",
    )
  }
  const [prefixKeyword, restKeyword] = isTuple
    ? ['items', 'additionalItems']
    : ['prefixItems', 'items']
  const list = reading.sibling(prefixKeyword)
  const prefix = list
    ? reading.items(list, 'an array of schemas').map((site) => reading.subschema(site))
    : []
  reading.add({
    kind: 'items',
    prefixKeyword,
    prefix,
    restKeyword,
    rest: reading.optionalSubschema(restKeyword),
  })
})

function readContains(reading: Reading, site: Site): void {
  const [min, max] = [reading.sibling('minContains'), reading.sibling('maxContains')].map(
    (at) => at && reading.count(at),
  )
  const evaluates = reading.dialect.version >= 2020
  reading.add({
    kind: 'contains',
    schema: reading.subschema(site),
    min: min ?? 1,
    max: max ?? Infinity,
    evaluates,
  })
}

export function readDependencies(reading: Reading, site: Site): void {
  const keyword = site.token
  for (const member of reading.members(site)) {
    const trigger = member.token
    const listsNames =
      keyword === 'dependencies' ? Array.isArray(member.value) : keyword === 'dependentRequired'
    if (listsNames)
      reading.add({ kind: 'required', keyword, trigger, names: reading.names(member) })
    else reading.add({ kind: 'dependent', keyword, trigger, schema: reading.subschema(member) })
  }
}

const readCondition = together('if', (reading) => {
  const [test, consequent, alternate] = ['if', 'then', 'else'].map((keyword) =>
    reading.optionalSubschema(keyword),
  )
  if (test) reading.add({ kind: 'if', test, consequent, alternate })
})

const condition: KeywordDefinition = { since: 7, holds: 'schemas', read: readCondition }

const union = (keyword: 'anyOf' | 'oneOf'): KeywordDefinition => ({
  holds: 'schemas',
  read: (reading, site) =>
    reading.add({ kind: 'union', keyword, branches: reading.subschemaList(site) }),
})

const single = (kind: 'names' | 'not'): KeywordDefinition => ({
  holds: 'schemas',
  read: (reading, site) => reading.add({ kind, schema: reading.subschema(site) }),
})

export const applicator: Keywords = {
  properties: { holds: 'members', read: readMembers },
  patternProperties: { holds: 'members', read: readMembers },
  additionalProperties: { holds: 'schemas', read: readMembers },
  propertyNames: { ...single('names'), since: 6 },
  // Later drafts split it in two, and still allow it.
  dependencies: { holds: 'members', read: readDependencies },
  dependentSchemas: { since: 2019, holds: 'members', read: readDependencies },
  items: { holds: 'schemas', read: readItems },
  prefixItems: { since: 2020, holds: 'schemas', read: readItems },
  additionalItems: {
    until: 2019,
    holds: 'schemas',
    read: (reading, site) => reading.subschema(site),
  },
  contains: { since: 6, holds: 'schemas', read: readContains },
  allOf: {
    holds: 'schemas',
    read: (reading, site) => reading.add({ kind: 'allOf', branches: reading.subschemaList(site) }),
  },
  anyOf: union('anyOf'),
  oneOf: union('oneOf'),
  not: single('not'),
  ...Object.fromEntries(['if', 'then', 'else'].map((keyword) => [keyword, condition])),
}

const leftOver = (of: number): KeywordDefinition => ({
  since: 2019,
  holds: 'schemas',
  read: (reading, site) =>
    reading.add({ kind: 'unevaluated', keyword: site.token, of, schema: reading.subschema(site) }),
})

export const unevaluated: Keywords = {
  unevaluatedProperties: leftOver(OBJECT),
  unevaluatedItems: leftOver(ARRAY),
}
