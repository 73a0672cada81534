import { didYouMean } from '../../../diagnostics/suggest.js'
import { entry } from '../../../shared/collections.js'
import { ARRAY, INTEGER, type Kinds, NONE, OBJECT, STRING, TYPE_KINDS } from '../../kinds.js'
import { constant } from '../constant.js'
import type { Reading } from '../reading.js'
import type { Site } from '../site.js'
import { readDependencies } from './applicator.js'
import type { KeywordDefinition, Keywords } from './keyword.js'

const TYPE_NAMES = Object.keys(TYPE_KINDS)
const EXPECTED_TYPE = `one of ${TYPE_NAMES.join(', ')}`

function readType(reading: Reading, site: Site): void {
  const sites = Array.isArray(site.value) ? reading.items(site) : [site]
  reading.expect(site, sites.length > 0, 'a type, or an array of at least one')
  let kinds = NONE
  for (const each of sites) {
    const name = typeof each.value === 'string' ? each.value : ''
    const named =
      name === 'integer' && reading.dialect.version === 4 ? INTEGER : entry(TYPE_KINDS, name)
    if (named === undefined)
      reading.expect(
        each,
        false,
        EXPECTED_TYPE,
        each.value === null ? 'write "null" in quotes' : didYouMean(name, TYPE_NAMES),
      )
    else kinds |= named
  }
  reading.add({ kind: 'type', kinds, names: constant(reading, site) as string | string[] })
}

function readEnum(reading: Reading, site: Site): void {
  reading.expect(site, Array.isArray(site.value), 'an array')
  reading.add({ kind: 'enum', keyword: 'enum', values: constant(reading, site) as unknown[] })
}

/** In draft 4, the exclusive keyword is a flag beside the inclusive one. */
const inclusive = (flag: string, operator: '<' | '>'): KeywordDefinition => ({
  read(reading, site) {
    const excludes = reading.dialect.version === 4 && reading.sibling(flag)?.value === true
    const limit = reading.number(site)
    reading.add({
      kind: 'bound',
      keyword: site.token,
      operator: excludes ? operator : `${operator}=`,
      limit,
    })
  },
})

const exclusive = (operator: '<' | '>'): KeywordDefinition => ({
  read(reading, site) {
    if (reading.dialect.version === 4) return reading.boolean(site)
    const limit = reading.number(
      site,
      typeof site.value === 'boolean' ? 'it is a flag only in draft 4' : undefined,
    )
    return reading.add({ kind: 'bound', keyword: site.token, operator, limit })
  },
})

const size = (of: Kinds, operator: '<=' | '>='): KeywordDefinition => ({
  read: (reading, site) =>
    reading.add({ kind: 'size', keyword: site.token, of, operator, limit: reading.count(site) }),
})

const matchCount: KeywordDefinition = { since: 2019, read: (reading, site) => reading.count(site) }

export const validation: Keywords = {
  type: { read: readType },
  enum: { read: readEnum },
  const: {
    since: 6,
    read: (reading, site) =>
      reading.add({ kind: 'enum', keyword: 'const', values: [constant(reading, site)] }),
  },
  minimum: inclusive('exclusiveMinimum', '>'),
  maximum: inclusive('exclusiveMaximum', '<'),
  exclusiveMinimum: exclusive('>'),
  exclusiveMaximum: exclusive('<'),
  multipleOf: {
    read(reading, site) {
      const divisor = reading.number(site)
      reading.expect(site, divisor > 0, 'greater than 0')
      reading.add({ kind: 'multipleOf', keyword: site.token, divisor })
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
    read: (reading, site) =>
      reading.add({
        kind: 'pattern',
        keyword: site.token,
        pattern: reading.pattern(reading.string(site), () => site.span()),
      }),
  },
  uniqueItems: {
    read: (reading, site) =>
      reading.boolean(site) && reading.add({ kind: 'unique', keyword: site.token }),
  },
  required: {
    read(reading, site) {
      const hint =
        typeof site.value === 'boolean'
          ? "list the name in the enclosing object's 'required'"
          : undefined
      reading.add({ kind: 'required', keyword: site.token, names: reading.names(site, hint) })
    },
  },
  dependentRequired: { since: 2019, read: readDependencies },
}
