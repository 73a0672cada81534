import { isObject } from '../../../runtime/values.js'
import { provideValues } from '../../codegen/provider.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import { nearest } from '../../diagnostics/suggest.js'
import type { Host } from '../../host.js'
import { withLimits } from '../../shared/options.js'
import type { Schema, SchemaGraph } from '../ir.js'
import { SCHEMA_LIMITS, type SchemaOptions } from '../options.js'
import { checkOptions } from './check-options.js'
import { DynamicScope } from './dynamic-scope.js'
import { rejectLoops } from './loops.js'
import type { Extensions } from './parse-context.js'
import { Parser } from './parser.js'
import { Registry } from './registry.js'
import { isBeyondMetaSchema, type SchemaNode } from './schema-node.js'
import { dropSelfInclusions } from './self-inclusion.js'

export type { Extensions }

/** The extensions that the runtime API is given. */
export const extensionValues = (options: SchemaOptions): Extensions => ({
  formats: provideValues(options.formats),
  keywords: provideValues(options.keywords),
  content: provideValues(options.content),
  regExp: options.regExp && { kind: 'value', value: options.regExp },
})

/** The front end: from a schema, or its text, to the IR. */
export function parseSchema(
  given: unknown,
  options: SchemaOptions,
  extensions: Extensions,
  host: Host,
  report: Report,
): SchemaGraph {
  checkOptions(options)
  const limits = withLimits(SCHEMA_LIMITS, options.limits)
  const registry = new Registry(given, options, limits, host, report)
  const start = entryNode(registry, options.entry)
  // Which dynamic anchors have several meanings shows only while context, so reading repeats until
  // no more turn up.
  for (const contested = new Set<string>(); ; ) {
    const parser = new Parser(registry, extensions)
    const scope = new DynamicScope(new Set(contested)).enter(start.resource)
    const root = parser.schemaAt(start, scope)
    parser.finish()
    const definitions = new Map<string, Schema>()
    for (const node of definitionNodes(start))
      definitions.set(node.token, parser.schemaAt(node, scope))
    parser.finish()
    for (const name of parser.dynamicNames) {
      if (registry.resources.filter(({ dynamicAnchors }) => dynamicAnchors.has(name)).length > 1)
        contested.add(name)
    }
    if (contested.size > scope.contested.size) continue
    dropSelfInclusions(root, parser.schemas, report)
    rejectLoops(parser.schemas, limits.nesting)
    return { root, definitions, limits, regExp: extensions.regExp }
  }
}

function entryNode(registry: Registry, entry = ''): SchemaNode {
  const reference = entry.includes('#') ? entry : `#${entry}`
  const { root } = registry
  const found = registry.resolve(reference, root)
  if (found) return found
  const byName = new Map(
    definitionNodes(root).map(({ parent, token }) => [token, `#/${parent?.token}/${token}`]),
  )
  const name = entry.replace(/^.*[#/]/s, '')
  const meant = byName.get(name) ?? byName.get(nearest(name, byName.keys()) ?? name)
  const hint = meant
    ? `did you mean '${meant}' for the option 'entry'?`
    : "check the option 'entry'"
  return fail('unresolved-reference', root.span(), [entry], hint)
}

const definitionNodes = (node: SchemaNode): SchemaNode[] =>
  [node.at('definitions'), node.at('$defs')]
    .flatMap((holder) =>
      isObject(holder.value) ? Object.keys(holder.value).map((key) => holder.at(key)) : [],
    )
    .filter(
      (each) =>
        isObject(each.value) || typeof each.value === 'boolean' || !isBeyondMetaSchema(each),
    )
