import type { Report } from '../../diagnostics/report.js'
import type { Host } from '../../host.js'
import { withLimits } from '../../shared/options.js'
import type { Schema, SchemaGraph } from '../ir.js'
import { SCHEMA_LIMITS, type SchemaOptions } from '../options.js'
import { checkOptions } from './check-options.js'
import { DynamicScope } from './dynamic-scope.js'
import type { KeywordVariant } from './keywords/index.js'
import { rejectLoops } from './loops.js'
import type { Extensions } from './parse-context.js'
import { Parser } from './parser.js'
import { Registry } from './registry.js'
import type { SchemaNode } from './schema-node.js'
import { dropSelfInclusions } from './self-inclusion.js'

/**
 * Schemas that share a registry. A definition is parsed once, however many roots refer to it.
 *
 *   const set = new SchemaSet(options, extensions, host, report)
 *   const document = set.registry.add(text)
 *   const [pet, owner] = set.parse([document.at('$defs').at('pet'), document.at('$defs').at('owner')])
 */
export class SchemaSet {
  readonly registry: Registry
  /** The dynamic anchors that have several meanings. */
  readonly #contested = new Set<string>()
  #state: { parser: Parser; scope: DynamicScope } | undefined

  constructor(
    options: SchemaOptions,
    readonly extensions: Extensions,
    host: Host,
    report: Report,
    variant?: KeywordVariant,
  ) {
    checkOptions(options)
    const limits = withLimits(SCHEMA_LIMITS, options.limits)
    this.registry = new Registry(options, limits, host, report, variant)
  }

  /** Parses the schemas at `roots`. `definitions` are parsed in the scope of the first root. */
  parse(roots: SchemaNode[], definitions: SchemaNode[] = []): Schema[] {
    const { registry } = this
    // Only parsing shows which dynamic anchors are contested, so it repeats until no more turn up.
    for (;;) {
      const { parser, scope } = this.#state ?? {
        parser: new Parser(registry, this.extensions),
        scope: new DynamicScope(new Set(this.#contested)),
      }
      // A parser that fails is dropped, because it holds schemas that are only half read.
      this.#state = undefined
      const start = parser.schemas.length
      const parsed = roots.map((node) => parser.schemaAt(node, scope))
      const inner = roots[0] ? scope.enter(roots[0].resource) : scope
      const defined = parser.finish(() => definitions.map((node) => parser.schemaAt(node, inner)))
      for (const name of parser.dynamicNames) {
        const holders = registry.resources.filter(({ dynamicAnchors }) => dynamicAnchors.has(name))
        if (holders.length > 1) this.#contested.add(name)
      }
      if (this.#contested.size > scope.contested.size) continue
      const added = parser.schemas.slice(start)
      dropSelfInclusions(parsed, added, registry.report)
      rejectLoops(added, registry.limits.nesting)
      this.#state = { parser, scope }
      return [...parsed, ...defined]
    }
  }

  graphOf(root: Schema, definitions: Schema[] = []): SchemaGraph {
    const { limits, options } = this.registry
    return {
      root,
      definitions,
      limits,
      allErrors: options.allErrors !== false,
      regExp: this.extensions.regExp,
    }
  }
}
