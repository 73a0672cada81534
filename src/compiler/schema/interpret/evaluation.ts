import { tooDeep } from '../../../runtime/schema/depth.js'
import { wrongType } from '../../../runtime/schema/faults.js'
import { both, type Outcome, rebased } from '../../../runtime/schema/outcome.js'
import { reword } from '../../../runtime/schema/reword.js'
import { cached } from '../../shared/collections.js'
import { call, type Task } from '../../shared/trampoline.js'
import { type Schema, subjectOf } from '../ir.js'
import { kindOf } from '../kinds.js'
import type { UnionHints } from '../union-hints.js'
import type { Context } from './assertions.js'
import { applyRule } from './rules.js'

/** What a schema says of a value. Its places are relative, so that it can be reused. */
export interface Result {
  schema: Schema
  value: unknown
  outcome: Outcome
  /** The names or indexes that were evaluated. */
  evaluated: Set<string | number>
  /** Kept only for `output()`. */
  keywords: KeywordResult[]
}

export interface KeywordResult {
  keyword: string
  valid: boolean
  /** The fault that is the keyword's own, and not a subschema's. */
  fault?: Outcome
  applied: Application[]
}

export interface Application {
  /** From the keyword to the subschema. */
  path: string
  key?: string | number
  result: Result
}

/** One walk over a value. It follows the unoptimised IR rule by rule, and collects what is evaluated as it goes. */
export class Evaluation {
  readonly #results = new Map<Schema, Map<unknown, Result>>()

  constructor(
    readonly context: Context & { hints: UnionHints },
    readonly keepsKeywords: boolean,
  ) {}

  /** The same, remembered: only references can lead to one schema in several ways. */
  *referenced(schema: Schema, value: unknown, depth: number): Task<Result> {
    const results = cached(this.#results, schema, () => new Map())
    const result = results.get(value) ?? (yield* call(this.evaluate(schema, value, depth)))
    results.set(value, result)
    return result
  }

  *evaluate(schema: Schema, value: unknown, depth: number, key?: string): Task<Result> {
    if (depth > this.context.depthLimit) throw tooDeep(this.context.depthLimit)
    const result: Result = { schema, value, outcome: true, evaluated: new Set(), keywords: [] }
    const kind = kindOf(value)
    for (const rule of schema.rules) {
      if (rule.kind === 'type') {
        result.outcome = (rule.kinds & kind) !== 0 || wrongType(value, rule.names)
        result.keywords.push({
          keyword: 'type',
          valid: result.outcome === true,
          fault: result.outcome,
          applied: [],
        })
        if (result.outcome !== true) break
      } else if (subjectOf(rule) & kind) {
        result.outcome = both(
          result.outcome,
          yield* applyRule(rule, { evaluation: this, result, depth, key }),
        )
      }
    }
    const { messages, site } = schema
    if (messages !== undefined) result.outcome = reword(result.outcome, messages)
    if (site.startsResource && site.parent)
      result.outcome = rebased(result.outcome, '', site.location)
    if (!this.keepsKeywords) result.keywords = []
    return result
  }
}
