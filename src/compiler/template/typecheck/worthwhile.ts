import { type Expression, type Routine, typeOf } from '../ir.js'
import { expressionsOf, statementsIn } from '../walk.js'

/** Whether the template alone could show the expression to be a string or an object. */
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
    default:
      return false
  }
}

/** With no schema only conditions and `in` get warnings, and many templates have none that could. */
export const isWorthCheckingAlone = (routines: Routine[]): boolean =>
  routines.some(({ body }) =>
    statementsIn(body).some(
      (statement) =>
        (statement.kind === 'if' && statement.branches.some(({ test }) => mayBeKnown(test))) ||
        expressionsOf(statement).some(mayWarn),
    ),
  )
