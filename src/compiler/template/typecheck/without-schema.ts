import { type Expression, type Routine, typeOf } from '../ir.js'
import { expressionsOf, statementsIn } from '../walk.js'

/** Whether the template alone could show that the expression is a string or an object. */
const mayBeKnown = (expression: Expression | undefined): boolean =>
  expression?.kind === 'lookup'
    ? !!expression.variable
    : !!expression && expression.kind !== 'function' && typeOf(expression) !== 'boolean'

function mayWarn(expression: Expression): boolean {
  switch (expression.kind) {
    case 'not':
    case 'and':
    case 'or':
      return expression.operands.some(mayBeKnown)
    case 'conditional':
      return mayBeKnown(expression.operands[0])
    case 'builtin':
      return (
        expression.name === 'in' &&
        expression.operands[0]?.kind === 'literal' &&
        mayBeKnown(expression.operands[1])
      )
    case 'literal':
    case 'array':
    case 'object':
    case 'data':
    case 'variable':
    case 'lookup':
    case 'loop':
    case 'function':
    case 'macro':
    case 'defined':
    case 'default':
    case 'metered':
    case 'store':
    case 'operation':
    case 'property':
    case 'reference':
    case 'rendering':
      return false
  }
}

/**
 * Without a schema, only conditions and `in` can get a warning. Many templates have neither, and so
 * can skip the checker.
 */
export const needsTypeCheckWithoutSchema = (routines: Routine[]): boolean =>
  routines.some(({ body }) =>
    statementsIn(body).some(
      (statement) =>
        (statement.kind === 'if' && statement.branches.some(({ test }) => mayBeKnown(test))) ||
        expressionsOf(statement).some(mayWarn),
    ),
  )
