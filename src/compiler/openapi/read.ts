import { shown } from '../../runtime/schema/messages.js'
import { fail } from '../diagnostics/diagnostic.js'
import type { Report } from '../diagnostics/report.js'
import type { Host } from '../host.js'
import type { Shapes } from '../schema/analyze/shape.js'
import type { Schema, SchemaGraph } from '../schema/ir.js'
import type { SchemaOptions } from '../schema/options.js'
import type { Extensions } from '../schema/parse/index.js'
import { namedSchemas, openApiVersion } from '../schema/parse/openapi/document.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'
import { SchemaSet } from '../schema/parse/schema-set.js'
import { warnOfUnknownOptions } from '../shared/option-names.js'
import { checkOption } from '../shared/options.js'
import { checkExamples } from './examples.js'
import type { Direction, OperationModel } from './model.js'
import { readOperations } from './operations.js'
import { DocumentReader } from './reader.js'

export interface OpenApiOptions extends Omit<SchemaOptions, 'draft' | 'entry'> {
  /** The paths under which `match` finds the operations, in place of those of `servers`. */
  basePaths?: readonly string[]
  /** Warns of each `example` and `examples` that does not fit its schema. */
  checkExamples?: boolean
}

export interface ApiModel {
  root: SchemaNode
  schemas: Map<string, Schema>
  operations: OperationModel[]
  shapes: Shapes
  /** The schemas that were rewritten for `readOnly` or `writeOnly`, so far. */
  variants: ReadonlyMap<Schema, Direction>
  graphOf(root: Schema): SchemaGraph
}

/** Large descriptions hold many times the subschemas of any one schema. */
const MAX_SUBSCHEMAS = 2_000_000

/** The front end: from a document, or its text, to its named schemas and its operations. */
export function readOpenApi(
  given: unknown,
  options: OpenApiOptions,
  extensions: Extensions,
  host: Host,
  report: Report,
): ApiModel {
  const { basePaths = [] } = options
  const arePaths = Array.isArray(basePaths) && basePaths.every((each) => typeof each === 'string')
  checkOption('basePaths', arePaths, 'an array of strings')
  warnOfUnknownOptions(options, report)
  // Text that comes without a file's name is YAML, unless it starts as JSON does.
  const isYaml = typeof given === 'string' && !/^\s*(?:[{[]|\/[/*])/.test(given)
  const limits = { ...options.limits, subschemas: options.limits?.subschemas ?? MAX_SUBSCHEMAS }
  const set = new SchemaSet({ ...options, limits }, extensions, host, report)
  const root = set.registry.add(given, undefined, isYaml ? '<openapi>.yaml' : '<openapi>')
  const reader = new DocumentReader(set, root, openApiVersion(root.value) ?? refuse(root))

  const named = namedSchemas(root).map((node) => [node.token, reader.schema(node)] as const)
  const operations = readOperations(reader, options.basePaths)
  report.attempt(() => reader.parseSchemas())
  report.throwErrors()
  if (options.checkExamples) checkExamples(reader)
  return {
    root,
    schemas: new Map(named.map(([name, schema]) => [name, schema()])),
    operations,
    shapes: reader.directed.shapes,
    variants: reader.directed.variants,
    graphOf: (schema) => set.graphOf(schema),
  }
}

function refuse(root: SchemaNode): never {
  const stated = [root.at('openapi'), root.at('swagger')].find(({ value }) => value !== undefined)
  const isPath = typeof root.value === 'string' && /^\S+\.(?:json|ya?ml)$/i.test(root.value)
  const reason = stated
    ? `the version must be 2.0 or 3.x, found ${shown(stated.value)}`
    : "an OpenAPI document must state its version in 'openapi' or 'swagger'"
  const hint = isPath
    ? "give the document's text, and its path in the option 'filename'"
    : undefined
  return fail('invalid-openapi', (stated ?? root).span(), [reason], hint)
}
