import type { External } from '../../codegen/program.js'
import type { Provider } from '../../codegen/provider.js'
import type { Report } from '../../diagnostics/report.js'
import type { Schema } from '../ir.js'
import type { SchemaLimits, SchemaOptions } from '../options.js'
import type { Dialect } from './dialect.js'
import type { DynamicScope } from './dynamic-scope.js'
import type { SchemaNode } from './schema-node.js'

/** The formats, keywords, content checks and pattern engine that the user supplies. */
export interface Extensions {
  formats: Provider
  keywords: Provider
  content: Provider
  regExp: External | undefined
}

/** What keywords need from the parser. They recurse through it. */
export interface ParseContext {
  readonly options: SchemaOptions
  readonly limits: SchemaLimits
  readonly report: Report
  readonly extensions: Extensions
  /** The dynamic anchors that some reference has asked for. */
  readonly dynamicNames: Set<string>
  /** The warnings that are given only once for a whole schema. */
  readonly warned: Set<string>
  /** For each unknown keyword, the hint that names the keyword it may misspell. */
  readonly hints: Map<string, string>
  /** Finds the node that `reference` names, relative to the node `from`. */
  resolve(reference: string, from: SchemaNode): SchemaNode | undefined
  /** The schema at a node. Its rules are read later. `hops` references in a row led to it. */
  schemaAt(node: SchemaNode, scope: DynamicScope, hops?: number): Schema
  /** Whether the dialect has a keyword of this name. */
  isInUse(keyword: string, dialect: Dialect): boolean
}
