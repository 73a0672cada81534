import { shown } from '../../../runtime/schema/faults.js'
import { isObject, type Members } from '../../../runtime/values.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Pattern, Rule, Schema } from '../ir.js'
import type { Dialect } from './dialect.js'
import type { DynamicScope } from './dynamic-scope.js'
import { isInUse } from './keywords/index.js'
import type { Reader } from './reader.js'
import type { Site } from './site.js'

/** One schema object while its keywords are read. Each getter checks a value, and fails at its place. */
export class Reading {
  readonly dialect: Dialect

  constructor(
    readonly reader: Reader,
    readonly schema: Schema,
    readonly scope: DynamicScope,
    readonly hops: number,
  ) {
    this.dialect = schema.site.resource.dialect
  }

  add(rule: Rule): void {
    this.schema.rules.push(rule)
  }

  /** The site of a keyword, if it is there and its dialect knows it. */
  sibling(keyword: string): Site | undefined {
    const present =
      this.schema.keywords[keyword] !== undefined && Object.hasOwn(this.schema.keywords, keyword)
    return present && isInUse(keyword, this.dialect) ? this.schema.site.at(keyword) : undefined
  }

  expect(site: Site, isValid: boolean, expected: string, hint?: string): void {
    if (isValid) return
    const name =
      site.parent && Array.isArray(site.parent.value)
        ? `${site.parent.token}/${site.token}`
        : site.token
    const isComment = site.value === null && /\.ya?ml$/i.test(site.document.name)
    const unquoted = isComment ? "in YAML, put a value that starts with '#' in quotes" : undefined
    fail('invalid-keyword', site.span(), [name, expected, shown(site.value)], hint ?? unquoted)
  }

  subschema(site: Site): Schema {
    return this.reader.schemaAt(site, this.scope)
  }

  optionalSubschema(keyword: string): Schema | undefined {
    const site = this.sibling(keyword)
    return site && this.subschema(site)
  }

  string(site: Site): string {
    this.expect(site, typeof site.value === 'string', 'a string')
    return site.value as string
  }

  boolean(site: Site): boolean {
    this.expect(site, typeof site.value === 'boolean', 'true or false')
    return site.value as boolean
  }

  number(site: Site, hint?: string): number | bigint {
    const value = site.value instanceof Number ? site.value.valueOf() : site.value
    this.expect(site, typeof value === 'bigint' || Number.isFinite(value), 'a number', hint)
    return value as number | bigint
  }

  count(site: Site): number {
    const isNumeric =
      ['number', 'bigint'].includes(typeof site.value) || site.value instanceof Number
    const value = isNumeric ? Number(site.value) : Number.NaN
    this.expect(site, Number.isInteger(value) && value >= 0, 'an integer from 0 up')
    return value
  }

  items(site: Site, expected = 'an array', hint?: string): Site[] {
    this.expect(site, Array.isArray(site.value), expected, hint)
    return Array.from(site.value as unknown[], (_, index) => site.at(String(index)))
  }

  members(site: Site | undefined): Site[] {
    if (!site) return []
    this.expect(site, isObject(site.value), 'an object')
    return Object.keys(site.value as Members)
      .map((key) => site.at(key))
      .filter(({ value }) => value !== undefined)
  }

  names(site: Site, hint?: string): string[] {
    return [
      ...new Set(this.items(site, 'an array of names', hint).map((item) => this.string(item))),
    ]
  }

  subschemaList(site: Site): Schema[] {
    const items = this.items(site, 'an array of schemas')
    this.expect(site, items.length > 0, 'an array of at least one schema')
    return items.map((item) => this.subschema(item))
  }

  /** Many schemas hold patterns that only the older syntax allows, so that is tried second. */
  pattern(source: string, span: Site['span']): Pattern {
    const { regExp } = this.reader.registry.options
    let reason = ''
    for (const flags of ['u', '']) {
      try {
        new RegExp(source, flags)
        regExp?.(source, flags)
        return { source, flags }
      } catch (error) {
        reason = (error as Error).message.replace(/^Invalid regular expression: .*: /s, '')
      }
    }
    return fail('invalid-pattern', span(), [reason])
  }
}
