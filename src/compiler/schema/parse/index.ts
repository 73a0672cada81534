import { isObject } from '../../../runtime/values.js'
import { provideValues } from '../../codegen/provider.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import { nearest } from '../../diagnostics/suggest.js'
import type { Host } from '../../host.js'
import { warnOfUnknownOptions } from '../../shared/option-names.js'
import type { Schema, SchemaGraph } from '../ir.js'
import type { SchemaOptions } from '../options.js'
import { namedSchemas, openApiVersion } from './openapi/document.js'
import type { Extensions } from './parse-context.js'
import type { Registry } from './registry.js'
import { isBeyondMetaSchema, type SchemaNode } from './schema-node.js'
import { SchemaSet } from './schema-set.js'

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
  const set = new SchemaSet(options, extensions, host, report)
  warnOfUnknownOptions(options, report)
  const start = entryNode(set.registry, set.registry.add(given), options.entry)
  const [root, ...definitions] = set.parse([start], definitionNodes(start))
  if (openApiVersion(start.document.value)) warnIfNoSchema(root as Schema, report)
  return set.graphOf(root as Schema, definitions)
}

function entryNode(registry: Registry, root: SchemaNode, entry = ''): SchemaNode {
  const reference = entry.includes('#') ? entry : `#${entry}`

  const components = openApiVersion(root.value) ? namedSchemas(root) : []
  const found =
    registry.resolve(reference, root) ?? components.find(({ token }) => `#${token}` === reference)
  if (found) return found
  const byName = new Map([
    ...definitionNodes(root).map(
      ({ parent, token }) => [token, `#/${parent?.token}/${token}`] as const,
    ),
    ...components.map(({ token }) => [token, `#${token}`] as const),
  ])
  const name = entry.replace(/^.*[#/]/s, '')
  const meant = byName.get(name) ?? byName.get(nearest(name, byName.keys()) ?? name)
  const hint = meant
    ? `did you mean '${meant}' for the option 'entry'?`
    : "check the option 'entry'"
  return fail('unresolved-reference', root.span(), [entry], hint)
}

/** The other parts of an OpenAPI document have no keywords, and so would accept all data. */
function warnIfNoSchema({ node, rules, keywords }: Schema, report: Report): void {
  const holdsParts = Object.entries(keywords).some(
    ([key, value]) => isObject(value) && !/^(?:x-|\$defs|example|default|xml|external)/.test(key),
  )
  if (rules.length > 0 || (node.parent && !holdsParts)) return
  const [what, hint] = node.parent
    ? ['this part of the OpenAPI document', "make 'entry' point to a schema in it"]
    : ['an OpenAPI document', "name one of its schemas, as in '#Pet', or use compileOpenApi"]
  report.warn('not-a-schema', () => node.keySpan(), [what], hint)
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
