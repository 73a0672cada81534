import { shown } from '../../../runtime/schema/messages.js'
import { isObject, presentKeys } from '../../../runtime/values.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import { cached } from '../../shared/collections.js'
import type { Rule, Schema } from '../ir.js'
import type { SchemaLimits, SchemaOptions } from '../options.js'
import { constant } from './constant.js'
import type { DynamicScope } from './dynamic-scope.js'
import { KeywordContext } from './keyword-context.js'
import { isInUse, type KeywordVariant, readKeyword, warnIfHidden } from './keywords/index.js'
import type { Extensions, ParseContext } from './parse-context.js'
import type { Registry } from './registry.js'
import type { SchemaNode } from './schema-node.js'

const rank = (rule: Rule) => (rule.kind === 'type' ? 0 : rule.kind === 'unevaluated' ? 2 : 1)

/**
 * Each combination of dynamic anchors parses schemas again, so it counts as this many subschemas.
 */
const SCOPE_WEIGHT = 30

/** Turns nodes into schemas. It uses a work list, because chains of references can be very long. */
export class Parser implements ParseContext {
  readonly options: SchemaOptions
  readonly limits: SchemaLimits
  readonly report: Report
  readonly isInUse = isInUse
  readonly schemas: Schema[] = []
  readonly dynamicNames = new Set<string>()
  readonly warned = new Set<string>()
  readonly hints = new Map<string, string>()
  readonly #pending: KeywordContext[] = []
  #scopes = 0

  constructor(
    readonly registry: Registry,
    readonly extensions: Extensions,
  ) {
    this.options = registry.options
    this.limits = registry.limits
    this.report = registry.report
  }

  resolve(reference: string, from: SchemaNode): SchemaNode | undefined {
    return this.registry.resolve(reference, from)
  }

  schemaAt(node: SchemaNode, outer: DynamicScope, hops = 0): Schema {
    const scope = outer.enter(node.resource)
    return cached(scope.schemas, node, () => {
      const { subschemas } = this.registry.limits
      const id = this.schemas.length
      if (scope.schemas.size === 0 && scope.bindings.size > 0) this.#scopes++
      if (id + this.#scopes * SCOPE_WEIGHT > subschemas)
        fail('limit-exceeded', node.span(), [
          'there are too many subschemas',
          subschemas,
          'subschemas',
        ])
      const schema: Schema = {
        id,
        node,
        rules: [],
        keywords: isObject(node.value) ? node.value : {},
        annotations: [],
      }
      this.schemas.push(schema)
      this.#pending.push(new KeywordContext(this, schema, scope, hops))
      return schema
    })
  }

  /**
   * Reads the rules of every schema that has been asked for, then of those that `more` asks for,
   * and throws all their errors together.
   */
  finish(more: () => Schema[]): Schema[] {
    let others: Schema[] = []
    this.report.collect((attempt) => {
      const readPending = () => {
        for (const context of this.#pending) attempt(() => this.#read(context, attempt))
        this.#pending.length = 0
      }
      readPending()
      others = more()
      readPending()
    })
    return others
  }

  #read(context: KeywordContext, attempt: (step: () => void) => void): void {
    const { schema, dialect, scope } = context
    const { node, keywords } = schema
    if (node.original) {
      context.add({ kind: 'ref', keyword: '$ref', schema: this.schemaAt(node.original, scope) })
      return
    }
    if (node.value === false) context.add({ kind: 'never', keyword: holdingKeyword(node) })
    else if (node.value !== true && node.value !== keywords)
      fail('invalid-schema', node.span(), [shown(node.value)])
    const nonJson = isObject(node.value) && describeNonJson(node.value)
    if (nonJson)
      fail('invalid-schema', node.span(), [nonJson], 'give JSON, or its text as a string')
    const names = presentKeys(keywords)
    const appliesSiblings = dialect.variant?.appliesRefSiblings ?? dialect.version > 7
    const hides = !appliesSiblings && names.includes('$ref')
    for (const name of names) {
      if (hides && !/^(?:\$ref|definitions|\$defs|errorMessage)$/.test(name))
        warnIfHidden(name, context)
      else attempt(() => readKeyword(name, context))
    }
    const variant = dialect.variant as KeywordVariant | undefined
    if (variant?.finish) attempt(() => variant.finish?.(context))
    schema.default = names.includes('default') ? constant(context, node.at('default')) : undefined
    const { rules } = schema
    if (rules.some((rule, i) => i > 0 && rank(rule) < rank(rules[i - 1] as Rule)))
      rules.sort((a, b) => rank(a) - rank(b))
  }
}

/** An object such as a buffer, a promise or a URL has no keywords, and so would accept all data. */
function describeNonJson(value: object): string | undefined {
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1)
  if (tag === 'Module')
    return Object.keys(value).join() === 'default'
      ? "a module, with the schema as its 'default'"
      : undefined
  return tag === 'Object' ? undefined : `an instance of ${tag}`
}

function holdingKeyword({ token, parent }: SchemaNode): string {
  if (parent?.token === 'properties' || parent?.token === 'patternProperties') return parent.token
  return /^(?:(?:additional|unevaluated)(?:Properties|Items)|items|propertyNames)$/.test(token)
    ? token
    : 'false'
}
