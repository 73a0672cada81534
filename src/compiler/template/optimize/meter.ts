import { BUILTINS } from '../builtins.js'
import { type Expression, type Routine, type Statement, typeOf } from '../ir.js'
import {
  bodiesOf,
  expressionsOf,
  rewriteBodies,
  rewriteExpressions,
  statementsIn,
} from '../walk.js'

/**
 * Adds the charges for `limits.steps`. Each call and each loop iteration pays for its code, and
 * each operation for the size of its values.
 *
 *   for x in xs: print upper(x)   →   for x in xs: spend 4; print upper(metered(x))
 */
export function meter(routine: Routine): void {
  const statements = statementsIn(routine.body)
  const charge = (body: Statement[], { span }: Routine | Statement) =>
    body.unshift({ kind: 'spend', steps: 1 + costOf(body), span })
  for (const statement of statements)
    if (statement.kind === 'for') charge(statement.body, statement)
    else if (statement.kind === 'define') charge(statement.closure.body, statement)
  charge(routine.body, routine)
  for (const statement of statements) {
    rewriteExpressions(statement, meterOperation)
    if (statement.kind === 'print') statement.value = metered(statement.value, true)
    if (statement.kind === 'if')
      for (const branch of statement.branches) branch.test = metered(branch.test, false)
    if (statement.kind === 'for' && !statement.isChecked)
      statement.source = metered(statement.source, false)
  }
  rewriteBodies(routine.body, (body) => body.flatMap(meterCopy))
}

/** Counts the nodes that one run through a body can reach, apart from the bodies of its loops. */
function costOf(body: Statement[]): number {
  let cost = 0
  for (const statement of body) {
    cost += 1 + expressionsOf(statement).length
    if (statement.kind === 'define') continue
    for (const inner of statement.kind === 'for' ? [statement.otherwise] : bodiesOf(statement))
      cost += costOf(inner)
  }
  return cost
}

function metered(value: Expression, deep: boolean): Expression {
  const isSmall =
    typeOf(value) === 'boolean' ||
    typeOf(value) === 'count' ||
    (value.kind === 'metered' && value.deep)
  return isSmall ? value : { kind: 'metered', deep, operands: [value], span: value.span }
}

/** Writing inside a variable copies it, and may lengthen it. */
function meterCopy(statement: Statement): Statement[] {
  if (statement.kind !== 'assign' || statement.path.length === 0) return [statement]
  const { variable, span } = statement
  return [
    statement,
    {
      ...statement,
      path: [],
      owned: undefined,
      value: metered({ kind: 'variable', variable, span }, true),
    },
  ]
}

function meterOperation(expression: Expression): Expression {
  // To find whether an object is empty, engines list all its keys.
  if (
    expression.kind === 'not' ||
    expression.kind === 'conditional' ||
    expression.kind === 'and' ||
    expression.kind === 'or'
  ) {
    const tested = expression.kind === 'conditional' ? 1 : 2
    for (const [i, test] of expression.operands.slice(0, tested).entries())
      expression.operands[i] = metered(test, false)
  }
  if (expression.kind === 'operation' && !expression.isCheap) {
    const isState = ({ kind }: Expression) => kind === 'rendering' || kind === 'reference'
    expression.operands = expression.operands.map((each) =>
      isState(each) ? each : metered(each, true),
    )
    return metered(expression, true)
  }
  if (expression.kind !== 'builtin' && expression.kind !== 'function') return expression
  const reads = expression.kind === 'builtin' ? BUILTINS[expression.name].reads : undefined
  // An operation that does not read its container still reads the key.
  expression.operands = expression.operands.map((operand, i) =>
    reads === 'nothing' && i === 0 ? operand : metered(operand, !reads),
  )
  return reads ? expression : metered(expression, true)
}
