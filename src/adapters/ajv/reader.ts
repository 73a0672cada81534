import { provideValues } from '../../compiler/codegen/provider.js'
import type { Report } from '../../compiler/diagnostics/report.js'
import type { Pattern, Rule, Schema } from '../../compiler/schema/ir.js'
import { SCHEMA_LIMITS } from '../../compiler/schema/options.js'
import { DynamicScope } from '../../compiler/schema/parse/dynamic-scope.js'
import { KeywordContext } from '../../compiler/schema/parse/keyword-context.js'
import { standardKeyword } from '../../compiler/schema/parse/keywords/index.js'
import type { ParseContext } from '../../compiler/schema/parse/parse-context.js'
import type { SchemaNode } from '../../compiler/schema/parse/schema-node.js'
import { cached } from '../../compiler/shared/collections.js'
import type { Matcher } from '../../runtime/schema/applicators.js'
import { isObject } from '../../runtime/values.js'
import { MissingRefError } from './errors.js'
import type { KeywordTable } from './keyword-table.js'
import type { SchemaStore } from './store.js'

/** A schema of the compiler's IR, with what the adapter has learnt of it. */
export interface ReadSchema extends Schema {
  readonly scope: DynamicScope
  readonly isMeta: boolean
  /** The rules that each keyword has added so far. */
  readonly read: Map<string, Rule[]>
  /** Whether it does something that its rules do not say, such as calling a custom keyword. */
  isOpaque: boolean
  /** Whether `discriminator` chooses the branch of its `oneOf`. */
  isTagged: boolean
}

/**
 * Builds the compiler's IR with the compiler's keyword readers. It reads a keyword when the planner
 * reaches it, so that a schema's mistakes are found in Ajv's order, and only where Ajv looks.
 */
export class Reader implements ParseContext {
  readonly options = {}
  readonly limits = SCHEMA_LIMITS
  readonly report: Report
  readonly extensions = {
    formats: provideValues(),
    keywords: provideValues(),
    content: provideValues(),
    regExp: undefined,
  }
  readonly dynamicNames = new Set<string>()
  readonly warned = new Set<string>()
  readonly hints = new Map<string, string>()
  readonly #scope: DynamicScope
  /** It is weak, so that a schema which is removed can be freed. */
  readonly #schemas = new WeakMap<SchemaNode, Map<DynamicScope, ReadSchema>>()
  readonly #matchers = new WeakMap<object, Map<string, Matcher>>()
  #count = 0

  constructor(
    readonly store: SchemaStore,
    readonly table: KeywordTable,
  ) {
    this.report = store.report
    this.#scope = new DynamicScope(store.dynamicNames)
  }

  isInUse(keyword: string): boolean {
    return this.table.definitions.has(keyword)
  }

  resolve(reference: string, from: SchemaNode): SchemaNode {
    const { store } = this
    const found = store.resolve(reference, from)
    if (found) return found
    throw new MissingRefError(store.options.uriResolver, from.resource.uri || '#', reference)
  }

  schemaAt(node: SchemaNode, outer = this.#scope): ReadSchema {
    const scope = outer.enter(node.resource)
    const byScope = cached(this.#schemas, node, () => new Map<DynamicScope, ReadSchema>())
    return cached(byScope, scope, (): ReadSchema => {
      const keywords = isObject(node.value) ? node.value : {}
      return {
        id: this.#count++,
        node,
        rules: node.value === false ? [{ kind: 'never', keyword: 'false' }] : [],
        keywords,
        annotations: [],
        default: keywords.default,
        scope,
        isMeta: this.store.rootOf(node).meta,
        read: new Map(),
        isOpaque: false,
        isTagged: false,
      }
    })
  }

  /** Reads a standard keyword once, and returns the rules that it added. */
  read(schema: ReadSchema, keyword: string, node = schema.node.at(keyword)): Rule[] {
    return cached(schema.read, keyword, () => {
      const start = schema.rules.length
      standardKeyword(keyword)?.read?.(new AjvKeywordContext(this, schema, schema.scope, 0), node)
      return schema.rules.slice(start)
    })
  }

  /** Adds a rule for a keyword that Ajv reads otherwise than the drafts do. */
  define(schema: ReadSchema, keyword: string, rule: Rule): void {
    cached(schema.read, keyword, () => {
      schema.rules.push(rule)
      return [rule]
    })
  }

  pattern(text: string): Pattern {
    return { text, source: text, flags: this.store.options.unicodeRegExp ? 'u' : '' }
  }

  readonly matcherOf = ({ source, flags }: Pattern): Matcher => {
    // A program may set another engine in `ajv.opts` between two schemas.
    const { regExp } = this.store.options.code
    const matchers = cached(this.#matchers, regExp, () => new Map<string, Matcher>())
    return cached(matchers, `${flags}/${source}`, () => regExp(source, flags))
  }
}

/** Ajv leaves it to the meta-schema to refuse a negative count, and mends no pattern. */
class AjvKeywordContext extends KeywordContext {
  override count(node: SchemaNode): number {
    return Number(node.value)
  }

  override number(node: SchemaNode): number {
    return Number(node.value)
  }

  override pattern(text: string): Pattern {
    return (this.parser as Reader).pattern(text)
  }
}
