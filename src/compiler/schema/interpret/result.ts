import type { ErrorTree } from '../../../runtime/schema/error-tree.js'
import type { Task } from '../../../runtime/trampoline.js'
import type { UnionHints } from '../analyze/union-hints.js'
import type { Schema } from '../ir.js'
import type { Context } from './assertions.js'

/** What a schema says of a value. Its locations are relative, so that it can be reused. */
export interface Result {
  schema: Schema
  value: unknown
  errors: ErrorTree
  /** The property names or indexes that were evaluated, for `unevaluated*`. */
  evaluated: Set<string | number>
  /** The result of each keyword. It is kept only for `output()`. */
  keywords: KeywordResult[]
}

export interface KeywordResult {
  keyword: string
  valid: boolean
  /** The keyword's own error, as opposed to the errors of its subschemas. */
  error?: ErrorTree
  applied: Application[]
}

/** A subschema that a keyword applied. */
export interface Application {
  /** The path from the keyword to the subschema. */
  path: string
  key?: string | number
  result: Result
}

/** What a rule evaluates its subschemas with. */
export interface Evaluator {
  readonly context: Context & { hints: UnionHints }
  readonly keepsKeywords: boolean
  evaluate(schema: Schema, value: unknown, depth: number, key?: string): Task<Result>
  referenced(schema: Schema, value: unknown, depth: number): Task<Result>
}
