import { components } from '../shared/graph.js'
import type { Call, Expression, Routine, Statement } from './ir.js'
import { calleesOf, statementsIn } from './walk.js'

/** The names in the data that every render of a routine reads with no guard. */
export function requiredNames(entry: Routine): ReadonlySet<string> {
  const byRoutine = new Map<Routine, string[]>()

  const ofCall = ({ routine, operands }: Call) => [
    ...operands.flatMap(ofExpression),
    ...(byRoutine.get(routine) ?? []),
  ]

  function ofExpression(expression: Expression | undefined): string[] {
    if (expression?.kind === 'lookup')
      return expression.optional || expression.variable ? [] : expression.path.slice(0, 1)
    if (!expression || !('operands' in expression)) return []
    if (expression.kind === 'macro') return ofCall(expression)
    const { kind, operands } = expression
    const mayStop = kind === 'and' || kind === 'or' || kind === 'default' || kind === 'conditional'
    return (mayStop ? operands.slice(0, 1) : operands).flatMap(ofExpression)
  }

  function ofStatement(statement: Statement): string[] {
    if (statement.kind === 'call') return ofCall(statement)
    if (statement.kind === 'for') return ofExpression(statement.source)
    if (statement.kind === 'capture') return ofBody(statement.body)
    if (statement.kind !== 'if') return 'value' in statement ? ofExpression(statement.value) : []
    return statement.branches.reduceRight((otherwise, { test, body }) => {
      const taken = new Set(ofBody(body))
      return [...ofExpression(test), ...otherwise.filter((name) => taken.has(name))]
    }, ofBody(statement.otherwise))
  }

  function ofBody(body: Statement[]): string[] {
    const last = body.findIndex((statement) =>
      statementsIn([statement]).some(({ kind }) => kind === 'end'),
    )
    return [...new Set((last < 0 ? body : body.slice(0, last + 1)).flatMap(ofStatement))]
  }

  for (const routine of components([entry], calleesOf).flat())
    byRoutine.set(routine, ofBody(routine.body))
  return new Set(byRoutine.get(entry))
}
