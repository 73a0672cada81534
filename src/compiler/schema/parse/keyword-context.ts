import { shown } from '../../../runtime/schema/messages.js'
import { isObject, type JsonObject } from '../../../runtime/values.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Pattern, Rule, Schema } from '../ir.js'
import type { Dialect } from './dialect.js'
import type { DynamicScope } from './dynamic-scope.js'
import type { ParseContext } from './parse-context.js'
import { foreignSyntaxIn, toUnicodeSyntax, unicodeEscapeIn } from './pattern.js'
import type { SchemaNode } from './schema-node.js'

/**
 * The schema object whose keywords are being parsed. Each getter checks the type of a keyword's
 * value, and reports an error at its location.
 */
export class KeywordContext {
  readonly dialect: Dialect

  constructor(
    readonly parser: ParseContext,
    readonly schema: Schema,
    readonly scope: DynamicScope,
    readonly hops: number,
  ) {
    this.dialect = schema.node.resource.dialect
  }

  add(rule: Rule): void {
    this.schema.rules.push(rule)
  }

  /** The node of a keyword in this schema, if it is present and the dialect has that keyword. */
  sibling(keyword: string): SchemaNode | undefined {
    const present =
      this.schema.keywords[keyword] !== undefined && Object.hasOwn(this.schema.keywords, keyword)
    return present && this.parser.isInUse(keyword, this.dialect)
      ? this.schema.node.at(keyword)
      : undefined
  }

  expect(node: SchemaNode, isValid: boolean, expected: string, hint?: string): void {
    if (isValid) return
    const name =
      node.parent && Array.isArray(node.parent.value)
        ? `${node.parent.token}/${node.token}`
        : node.token
    const isComment = node.value === null && /\.ya?ml$/i.test(node.document.name)
    const unquoted = isComment ? "in YAML, put a value that starts with '#' in quotes" : undefined
    fail('invalid-keyword', node.span(), [name, expected, shown(node.value)], hint ?? unquoted)
  }

  subschema(node: SchemaNode): Schema {
    return this.parser.schemaAt(node, this.scope)
  }

  optionalSubschema(keyword: string): Schema | undefined {
    const node = this.sibling(keyword)
    return node && this.subschema(node)
  }

  string(node: SchemaNode): string {
    this.expect(node, typeof node.value === 'string', 'a string')
    return node.value as string
  }

  boolean(node: SchemaNode): boolean {
    this.expect(node, typeof node.value === 'boolean', 'true or false')
    return node.value as boolean
  }

  number(node: SchemaNode, hint?: string): number | bigint {
    const value = node.value instanceof Number ? node.value.valueOf() : node.value
    this.expect(node, typeof value === 'bigint' || Number.isFinite(value), 'a number', hint)
    return value as number | bigint
  }

  count(node: SchemaNode): number {
    const isNumeric =
      ['number', 'bigint'].includes(typeof node.value) || node.value instanceof Number
    const value = isNumeric ? Number(node.value) : Number.NaN
    this.expect(node, Number.isInteger(value) && value >= 0, 'an integer from 0 up')
    return value
  }

  items(node: SchemaNode, expected = 'an array', hint?: string): SchemaNode[] {
    this.expect(node, Array.isArray(node.value), expected, hint)
    return Array.from(node.value as unknown[], (_, index) => node.at(String(index)))
  }

  entries(node: SchemaNode | undefined): SchemaNode[] {
    if (!node) return []
    this.expect(node, isObject(node.value), 'an object')
    return Object.keys(node.value as JsonObject)
      .map((key) => node.at(key))
      .filter(({ value }) => value !== undefined)
  }

  names(node: SchemaNode, hint?: string): string[] {
    return [
      ...new Set(this.items(node, 'an array of names', hint).map((item) => this.string(item))),
    ]
  }

  subschemaList(node: SchemaNode): Schema[] {
    const items = this.items(node, 'an array of schemas')
    this.expect(node, items.length > 0, 'an array of at least one schema')
    return items.map((item) => this.subschema(item))
  }

  /** Compiles a pattern with the `u` flag if it can be made to take it, and otherwise without. */
  pattern(text: string, span: SchemaNode['span']): Pattern {
    const { options, report } = this.parser
    let reason = ''
    const attempt = (source: string, flags: string): Pattern | undefined => {
      try {
        new RegExp(source, flags)
        options.regExp?.(source, flags)
        return { text, source, flags }
      } catch (error) {
        reason = (error as Error).message.replace(/^Invalid regular expression: .*: /s, '')
        return undefined
      }
    }
    const exact = attempt(text, 'u')
    if (exact) return exact
    const legacy = attempt(text, '') ?? fail('invalid-pattern', span(), [reason])
    const foreign = foreignSyntaxIn(text)
    const mended = foreign === undefined && attempt(toUnicodeSyntax(text), 'u')
    if (mended) return mended
    const misread = foreign ?? unicodeEscapeIn(text)
    if (misread !== undefined && !this.parser.extensions.regExp) {
      const hint = "write it in JavaScript's syntax, such as '^', '$' or '[a-z]'"
      report.notice('foreign-pattern', span, [misread], hint)
    }
    return legacy
  }
}
