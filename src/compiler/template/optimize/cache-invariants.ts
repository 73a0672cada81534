import type { BuiltinName } from '../builtins.js'
import type { Expression, Routine, Statement, Variable } from '../ir.js'
import { bodiesOf, rewriteExpressions } from '../walk.js'

/** The built-ins whose cost grows with an object or a string. */
const COSTLY = new Set<BuiltinName>([
  'length',
  'first',
  'last',
  'keys',
  'values',
  'sort',
  'sum',
  'max',
  'min',
])

/**
 * Computes a costly function of the data once, and not in each iteration of a loop.
 *
 *   {% for … %}{{ length(prices) }}   →   {% for … %}{{ cached ?? (cached = length(prices)) }}
 *
 * This is sound because only a user's function could change the data during a render, so the pass
 * is not run on a template that calls one.
 */
export function cacheInvariants(routine: Routine): void {
  const isData = (each: Expression): boolean =>
    each.kind === 'default'
      ? !!each.isImplied && isData(each.operands[0])
      : each.kind === 'lookup' && !each.variable
  const cache = (expression: Expression): Expression => {
    if (
      expression.kind !== 'builtin' ||
      !COSTLY.has(expression.name) ||
      !expression.operands.every(isData)
    )
      return expression
    const { span } = expression
    const variable: Variable = { name: expression.name, isAssigned: true }
    routine.locals.push(variable)
    const store: Expression = { kind: 'store', variable, operands: [expression], span }
    return { kind: 'default', operands: [{ kind: 'variable', variable, span }, store], span }
  }
  const visit = (body: Statement[], isInLoop: boolean) => {
    for (const statement of body) {
      if (isInLoop) rewriteExpressions(statement, cache)
      for (const inner of bodiesOf(statement)) visit(inner, isInLoop || statement.kind === 'for')
    }
  }
  visit(routine.body, false)
}
