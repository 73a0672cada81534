import * as runtime from '../../../runtime/index.js'
import type { Matcher } from '../../../runtime/schema/applicators.js'
import type { ErrorTree } from '../../../runtime/schema/error-tree.js'
import { type JsonObject, type Numeric, presentKeys } from '../../../runtime/values.js'
import { valueOfCallable } from '../../codegen/instantiate.js'
import { errorDetails } from '../analyze/error-details.js'
import type { Assertion, Pattern, RuleOf } from '../ir.js'

const COMPARISONS = {
  '<': (a: Numeric, b: Numeric) => a < b,
  '<=': (a: Numeric, b: Numeric) => a <= b,
  '>': (a: Numeric, b: Numeric) => a > b,
  '>=': (a: Numeric, b: Numeric) => a >= b,
}

export interface Context {
  depthLimit: number
  /** Whether a loop over properties or items ends at the first that has errors. */
  stops: boolean
  matcherOf(pattern: Pattern): Matcher
}

/** Returns the errors of an assertion. The value must be of the kind that the rule applies to. */
export function assertionErrors(
  rule: Assertion | RuleOf<'enum'>,
  value: unknown,
  context: Context,
): ErrorTree {
  if (rule.kind === 'unique')
    return runtime.duplicateItems(runtime.findDuplicate(value as unknown[], context.depthLimit))
  if (rule.kind === 'custom') {
    const result = runtime.applyKeyword(valueOfCallable(rule.test), value, rule.argument)
    return runtime.customOutcome(result, value, rule.keyword, rule.argument)
  }
  if (holds(rule, value, context)) return true
  const [helper, ...details] = errorDetails(rule)
  return (valueOfCallable({ kind: 'helper', name: helper }) as (...values: unknown[]) => ErrorTree)(
    value,
    ...details,
  )
}

export function holds(
  rule: Parameters<typeof errorDetails>[0],
  value: unknown,
  context: Context,
): boolean {
  switch (rule.kind) {
    case 'enum':
      return runtime.isAmong(value, rule.values)
    case 'bound':
      return COMPARISONS[rule.operator](value as Numeric, rule.limit)
    case 'multipleOf':
      return runtime.isMultipleOf(value as Numeric, rule.divisor)
    case 'size': {
      const size =
        typeof value === 'string'
          ? runtime.countCodePoints(value)
          : (Array.isArray(value) ? value : presentKeys(value as JsonObject)).length
      return COMPARISONS[rule.operator](size, rule.limit)
    }
    case 'pattern':
      return context.matcherOf(rule.pattern).test(value as string)
    case 'format':
      return runtime.hasFormat(value as string, valueOfCallable(rule.test))
    case 'content':
      return runtime.hasContent(
        value as string,
        valueOfCallable(rule.decode),
        valueOfCallable(rule.accepts),
      )
  }
}
