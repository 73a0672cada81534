import { groupBy, unique } from '../../shared/collections.js'
import { BUILTINS } from '../builtins.js'
import {
  type Expression,
  type Routine,
  type Statement,
  type StatementOf,
  typeOf,
  type Variable,
} from '../ir.js'
import { expressionsOf, rewriteBodies, statementsIn } from '../walk.js'

type Assignment = StatementOf<'assign'>

/**
 * Lets `set` change a container in place while nothing else refers to it, so that appending in a
 * loop is linear.
 *
 *   {% set names.- = x %}   →   the first write copies `names`, and later ones push to the copy
 *
 * This is sound because every statement that could keep a reference to such a container first
 * forgets which containers are owned, and the next write then copies again.
 */
export function writeInPlace(routine: Routine): void {
  const statements = statementsIn(routine.body)
  const inLoops = statements.flatMap((each) => (each.kind === 'for' ? each.body : []))
  const isPathWrite = (each: Statement): each is Assignment =>
    each.kind === 'assign' && each.path.length > 0
  const writes = groupBy(statements.filter(isPathWrite), ({ variable }) => variable)
  if (writes.size === 0 || inLoops.length === 0) return
  const owners = new Map<Variable, { owned: Variable; depth: number }>()
  for (const [variable, assignments] of writes) {
    const owned: Variable = { name: `${variable.name} owned`, isAssigned: true }
    routine.locals.push(owned)
    for (const assignment of assignments) assignment.owned = owned
    owners.set(variable, {
      owned,
      depth: assignments.reduce((most, { path }) => Math.max(most, path.length), 0),
    })
  }
  rewriteBodies(routine.body, (body) =>
    body.flatMap((statement) => {
      const { span } = statement
      const forget = (variable: Variable): Statement => ({
        kind: 'assign',
        variable,
        path: [],
        value: { kind: 'literal', value: undefined, span },
        span,
      })
      const escaping = escapingReads(statement).flatMap(([variable, steps]) => {
        const owner = owners.get(variable)
        // Only the containers on the way to a written place are owned.
        return owner && steps < owner.depth ? owner.owned : []
      })
      return [...unique(escaping).map(forget), statement]
    }),
  )
}

/** The variables whose contents the statement may keep, each with how far inside it reads. */
function escapingReads(statement: Statement): [Variable, number][] {
  const steps = new Map<Expression, number>()
  const consume = (operands: Expression[], depth = Infinity) => {
    for (const operand of operands) steps.set(operand, depth)
  }
  if (statement.kind === 'print') consume([statement.value])
  if (statement.kind === 'if') consume(statement.branches.map(({ test }) => test))
  const found: [Variable, number][] = []
  // Parents come last in the list, so going backwards each expression knows how it is used.
  for (const expression of expressionsOf(statement).reverse()) {
    const depth = steps.get(expression) ?? 0
    if (expression.kind === 'variable') found.push([expression.variable, depth])
    else if (expression.kind === 'lookup') {
      if (expression.variable) found.push([expression.variable, depth + expression.path.length - 1])
    } else if (expression.kind === 'macro' || !('operands' in expression)) continue
    else if (/^(?:boolean|count|number|string)$/.test(typeOf(expression)))
      consume(expression.operands)
    else if (expression.kind === 'default') consume(expression.operands, depth)
    else if (expression.kind === 'builtin' && BUILTINS[expression.name].mayBeUndefined)
      consume(expression.operands, depth + 1)
  }
  return found
}
