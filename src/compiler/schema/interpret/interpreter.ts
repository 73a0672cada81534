import { tooDeep } from '../../../runtime/schema/depth.js'
import { mergeErrors, rebased } from '../../../runtime/schema/error-tree.js'
import { wrongType } from '../../../runtime/schema/messages.js'
import { reword } from '../../../runtime/schema/reword.js'
import { call, type Task } from '../../../runtime/trampoline.js'
import { cached } from '../../shared/collections.js'
import type { UnionHints } from '../analyze/union-hints.js'
import { appliesTo, type Schema } from '../ir.js'
import { kindOf } from '../kinds.js'
import type { Context } from './assertions.js'
import type { Evaluator, Result } from './result.js'
import { applyRule } from './rules.js'

/**
 * One evaluation of a value. It follows the unoptimised IR rule by rule, and records which
 * properties and items were evaluated.
 */
export class Interpreter implements Evaluator {
  readonly #results = new Map<Schema, Map<unknown, Result>>()

  constructor(
    readonly context: Context & { hints: UnionHints },
    readonly keepsKeywords: boolean,
  ) {}

  /** Like `evaluate`, but memoized, because references can reach one schema by many paths. */
  *referenced(schema: Schema, value: unknown, depth: number): Task<Result> {
    const results = cached(this.#results, schema, () => new Map())
    const result = results.get(value) ?? (yield* call(this.evaluate(schema, value, depth)))
    results.set(value, result)
    return result
  }

  *evaluate(schema: Schema, value: unknown, depth: number, key?: string): Task<Result> {
    if (depth > this.context.depthLimit) throw tooDeep(this.context.depthLimit)
    const result: Result = { schema, value, errors: true, evaluated: new Set(), keywords: [] }
    const kind = kindOf(value)
    for (const rule of schema.rules) {
      if (rule.kind === 'type') {
        result.errors = (rule.kinds & kind) !== 0 || wrongType(value, rule.names)
        result.keywords.push({
          keyword: 'type',
          valid: result.errors === true,
          error: result.errors,
          applied: [],
        })
        if (result.errors !== true) break
      } else if (appliesTo(rule) & kind) {
        result.errors = mergeErrors(
          result.errors,
          yield* applyRule(rule, { interpreter: this, result, depth, key }),
        )
      }
    }
    const { messages, node } = schema
    if (messages !== undefined) result.errors = reword(result.errors, messages)
    if (node.startsResource && node.parent)
      result.errors = rebased(result.errors, '', node.location)
    if (!this.keepsKeywords) result.keywords = []
    return result
  }
}
