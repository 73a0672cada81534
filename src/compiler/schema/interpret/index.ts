import { parseJson } from '../../../json/parse.js'
import type { Matcher } from '../../../runtime/schema/applicators.js'
import { type CoerceOptions, coerced } from '../../../runtime/schema/coerce.js'
import { defaultsPatch } from '../../../runtime/schema/defaults.js'
import { toErrors, type ValidationResult } from '../../../runtime/schema/errors.js'
import { bodyText } from '../../../runtime/schema/parse.js'
import type { Plan, Test } from '../../../runtime/schema/plan.js'
import { encodeValue, stringifyValue } from '../../../runtime/schema/serialize.js'
import { validValue } from '../../../runtime/schema/validation-error.js'
import { complete } from '../../../runtime/trampoline.js'
import { isObject, propertyOf } from '../../../runtime/values.js'
import { cached, once } from '../../shared/collections.js'
import { chosen } from '../../shared/options.js'
import {
  type Condition,
  type PlanDraft,
  type PlanTable,
  planDefaults,
  planShapes,
} from '../analyze/plans.js'
import { Shapes } from '../analyze/shape.js'
import { UnionHints } from '../analyze/union-hints.js'
import type { Pattern, SchemaGraph } from '../ir.js'
import type { SchemaOptions } from '../options.js'
import { Interpreter } from './interpreter.js'
import { OUTPUT_FORMATS, type OutputFormat, type OutputUnit, toOutput } from './output.js'

/**
 * Validates straight from the IR. It serves `output()` and hosts that forbid `new Function`, and
 * tests compare generated code with it.
 */
export function createInterpreter({ root, limits, regExp, allErrors }: SchemaGraph) {
  const compile = (regExp?.kind === 'value' ? regExp.value : RegExp) as NonNullable<
    SchemaOptions['regExp']
  >
  const matchers = new Map<Pattern, Matcher>()
  const matcherOf = (pattern: Pattern) =>
    cached(matchers, pattern, () => compile(pattern.source, pattern.flags))
  const shapes = new Shapes()
  const context = {
    depthLimit: limits.depth,
    stops: !allErrors,
    matcherOf,
    hints: new UnionHints(shapes),
  }
  const run = (value: unknown, keepsKeywords = false) => {
    const interpreter = new Interpreter(
      keepsKeywords ? { ...context, stops: false } : context,
      keepsKeywords,
    )
    return complete(interpreter.evaluate(root, value, 0))
  }
  const defaultPlans = once(() => planDefaults(root, shapes))
  const shapePlans = once(() => planShapes(root, shapes))
  // All tests of one call share a memo, or each level of the value would test all below it again.
  const linked = ({ plans }: PlanTable) => linkPlans(plans, new Interpreter(context, false))

  const is = (value: unknown) => run(value).errors === true
  function validate(value: unknown): ValidationResult<unknown> {
    const { errors } = run(value)
    if (errors === true) return { valid: true, value }
    return {
      valid: false,
      errors: toErrors(errors, root.node.location).slice(0, allErrors ? undefined : 1),
    }
  }
  const assert = (value: unknown) => validValue(validate(value))
  const serializer = () => ({
    plans: linked(shapePlans()),
    limit: limits.depth,
    validate,
    write: undefined,
  })
  return {
    members: {
      is,
      validate,
      assert,
      parse: (text: string | Uint8Array) => assert(parseJson(bodyText(text))),
      stringify: (value: unknown) => stringifyValue(serializer(), value),
      encode: (value: unknown) => encodeValue(serializer(), value) as Uint8Array<ArrayBuffer>,
      coerce: (value: unknown, options?: CoerceOptions) =>
        validate(
          coerced(linked(shapePlans()), limits.depth, value, options, shapes.defaultOf(root)),
        ),
      defaults: (value: unknown) =>
        defaultsPatch(linked(defaultPlans()), limits.depth, value, shapes.defaultOf(root)),
    },
    output(value: unknown, format?: OutputFormat): OutputUnit {
      const form = chosen('format', format, OUTPUT_FORMATS)
      return form === 'flag' ? { valid: is(value) } : toOutput(run(value, true), form)
    },
  }
}

/** Turns the patterns and conditions of plans into functions that the interpreter answers. */
function linkPlans(plans: PlanDraft[], interpreter: Interpreter): Plan[] {
  const testOf = (condition: Condition | undefined): Test | undefined => {
    if (condition === undefined) return undefined
    return typeof condition === 'string'
      ? (value) => isObject(value) && propertyOf(value, condition) !== undefined
      : (value) => complete(interpreter.referenced(condition, value, 0)).errors === true
  }
  return plans.map(({ patterns, choices, accepts, acceptsName, ...plain }) => ({
    ...plain,
    patterns: patterns?.map(([pattern, index]) => [interpreter.context.matcherOf(pattern), index]),
    choices: choices?.map((choice) =>
      choice.map(([index, condition, key]) => [index, testOf(condition), key]),
    ),
    accepts: testOf(accepts),
    acceptsName: testOf(acceptsName),
  }))
}
