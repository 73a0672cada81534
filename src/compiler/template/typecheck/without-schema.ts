import { type Expression, type Routine, type Statement, typeOf, type Variable } from '../ir.js'
import { expressionsOf, statementsIn } from '../walk.js'

/** Whether the template alone could show that the expression is a string or an object. */
type MayBeKnown = (expression: Expression | undefined) => boolean

/** The items of loops over the data, of which no more is known than of the data itself. */
function dataItemsIn(statements: Statement[]): Set<Variable> {
  const items = new Set<Variable>()
  for (const each of statements) {
    if (each.kind !== 'for' || each.source.kind !== 'lookup' || each.item.isAssigned) continue
    if (!each.source.variable || items.has(each.source.variable)) items.add(each.item)
  }
  return items
}

function mayWarn(expression: Expression, mayBeKnown: MayBeKnown): boolean {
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
    case 'once':
    case 'store':
    case 'operation':
    case 'property':
    case 'field':
    case 'reference':
    case 'rendering':
      return false
  }
}

/**
 * Without a schema, only conditions and `in` can get a warning. Many templates have neither, and so
 * can skip the checker.
 */
export function needsTypeCheckWithoutSchema(routines: Routine[]): boolean {
  const statements = routines.flatMap(({ body }) => statementsIn(body))
  const dataItems = dataItemsIn(statements)
  const mayBeKnown: MayBeKnown = (expression) =>
    expression?.kind === 'lookup'
      ? !!expression.variable && !dataItems.has(expression.variable)
      : !!expression && expression.kind !== 'function' && typeOf(expression) !== 'boolean'
  return statements.some(
    (statement) =>
      (statement.kind === 'if' && statement.branches.some(({ test }) => mayBeKnown(test))) ||
      expressionsOf(statement).some((each) => mayWarn(each, mayBeKnown)),
  )
}
