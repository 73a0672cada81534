import { escaped, isTrue, printed } from '../../../runtime/template/index.js'
import { RenderError } from '../../../runtime/template/location.js'
import type { BuiltinName } from '../builtins.js'
import type { Expression, Routine, Statement } from '../ir.js'
import { locationOf, operate } from '../operate.js'
import type { Config } from '../options.js'
import { rewriteBodies, rewriteExpressions } from '../walk.js'

/** Operations that cost no more than their operands' size, so that folding cannot stall a build. */
const FOLDED = new Set<BuiltinName>([
  '+',
  '-',
  '*',
  '/',
  '%',
  'negate',
  '~',
  '==',
  '<',
  '>',
  'upper',
  'lower',
  'trim',
])

/**
 * Evaluates operations on literals, and removes branches whose test is a literal.
 *
 *   {{ 60 * 60 }}{% if false %}…{% endif %}   →   3600
 *
 * This is sound because it runs the runtime's own helpers, and leaves any failure for run time.
 */
export function foldConstants({ body }: Routine, config: Config): void {
  rewriteBodies(body, (statements) =>
    statements.flatMap((statement) => {
      rewriteExpressions(statement, (expression) => foldExpression(expression, config))
      return foldStatement(statement, config)
    }),
  )
}

function foldExpression(expression: Expression, config: Config): Expression {
  const { span } = expression
  if (expression.kind !== 'not' && !(expression.kind === 'builtin' && FOLDED.has(expression.name)))
    return expression
  if (!expression.operands.every((operand) => operand.kind === 'literal')) return expression
  const values = expression.operands.map(({ value }) => value)
  try {
    const value =
      expression.kind === 'builtin'
        ? operate(expression, values, locationOf(span, config))
        : !isTrue(values[0])
    return { kind: 'literal', value, span }
  } catch (error) {
    if (error instanceof RenderError) return expression
    throw error
  }
}

function foldStatement(statement: Statement, config: Config): Statement[] {
  const { span } = statement
  if (
    statement.kind === 'print' &&
    statement.value.kind === 'literal' &&
    config.settings.output === undefined
  ) {
    return [
      {
        kind: 'text',
        text: (statement.escapes ? escaped : printed)(
          statement.value.value,
          locationOf(span, config),
        ),
        span,
      },
    ]
  }
  if (statement.kind !== 'if') return [statement]
  const open = statement.branches.filter(
    ({ test }) => test.kind !== 'literal' || isTrue(test.value),
  )
  const certain = open.findIndex(({ test }) => test.kind === 'literal')
  const otherwise = open[certain]?.body ?? statement.otherwise
  const branches = certain < 0 ? open : open.slice(0, certain)
  return branches.length > 0 ? [{ ...statement, branches, otherwise }] : otherwise
}
