import type { Matcher } from '../../../runtime/schema/applicators.js'
import { defaultsPatch, type Plan } from '../../../runtime/schema/defaults.js'
import { toErrors, type ValidationResult } from '../../../runtime/schema/errors.js'
import { isObject, own } from '../../../runtime/values.js'
import { cached, once } from '../../shared/collections.js'
import { chosen } from '../../shared/options.js'
import { complete } from '../../shared/trampoline.js'
import { type Condition, type DefaultPlan, planDefaults } from '../analyze/default-plans.js'
import { UnionHints } from '../analyze/union-hints.js'
import type { Pattern, Schema, SchemaGraph } from '../ir.js'
import type { SchemaOptions } from '../options.js'
import { Interpreter } from './interpreter.js'
import { OUTPUT_FORMATS, type OutputFormat, type OutputUnit, toOutput } from './output.js'

/**
 * Validates straight from the IR. It serves `output()` and hosts that forbid `new Function`, and
 * tests compare generated code with it.
 */
export function createInterpreter({ root, limits, regExp }: SchemaGraph) {
  const compile = (regExp?.kind === 'value' ? regExp.value : RegExp) as NonNullable<
    SchemaOptions['regExp']
  >
  const matchers = new Map<Pattern, Matcher>()
  const matcherOf = (pattern: Pattern) =>
    cached(matchers, pattern, () => compile(pattern.source, pattern.flags))
  const context = { depthLimit: limits.depth, matcherOf, hints: new UnionHints() }
  const run = (schema: Schema, value: unknown, keepsKeywords = false) =>
    complete(new Interpreter(context, keepsKeywords).evaluate(schema, value, 0))

  const testOf = (condition: Condition, evaluation: Interpreter) => (value: unknown) =>
    typeof condition === 'string'
      ? isObject(value) && own(value, condition) !== undefined
      : complete(evaluation.referenced(condition, value, 0)).errors === true
  const toPlan = ({ patterns, choices, ...plain }: DefaultPlan, evaluation: Interpreter): Plan => ({
    ...plain,
    patterns: patterns?.map(([pattern, index]) => [matcherOf(pattern), index]),
    choices: choices?.map((choice) =>
      choice.map(([index, condition]) => [
        index,
        condition === undefined ? undefined : testOf(condition, evaluation),
      ]),
    ),
  })
  const planned = once(() => planDefaults(root))

  const is = (value: unknown) => run(root, value).errors === true
  return {
    is,
    validate(value: unknown): ValidationResult<unknown> {
      const { errors } = run(root, value)
      return errors === true
        ? { valid: true, value }
        : { valid: false, errors: toErrors(errors, root.node.location) }
    },
    defaults(value: unknown) {
      // All tests share one memo, or each level of the value would test everything below it again.
      const evaluation = new Interpreter(context, false)
      const plans = planned().plans.map((plan) => toPlan(plan, evaluation))
      return defaultsPatch(plans, limits.depth, value, planned().rootDefault)
    },
    output(value: unknown, format?: OutputFormat): OutputUnit {
      const form = chosen('format', format, OUTPUT_FORMATS)
      return form === 'flag' ? { valid: is(value) } : toOutput(run(root, value, true), form)
    },
  }
}
