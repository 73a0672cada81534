import type { Expression, Routine, Statement } from './ir.js'

/** The lists of statements directly inside a statement. */
export function bodiesOf(statement: Statement): Statement[][] {
  switch (statement.kind) {
    case 'if':
      return [...statement.branches.map(({ body }) => body), statement.otherwise]
    case 'for':
      return [statement.body, statement.otherwise]
    case 'capture':
      return [statement.body]
    case 'define':
      return [statement.closure.body]
    case 'text':
    case 'print':
    case 'assign':
    case 'evaluate':
    case 'call':
    case 'break':
    case 'continue':
    case 'end':
    case 'fail':
    case 'spend':
      return []
  }
}

/** All statements of a body, at any depth, each before those inside it. */
export function statementsIn(body: Statement[], found: Statement[] = []): Statement[] {
  for (const statement of body) {
    found.push(statement)
    for (const inner of bodiesOf(statement)) statementsIn(inner, found)
  }
  return found
}

/** Replaces each body, the innermost first, by what `change` makes of it. */
export function rewriteBodies(body: Statement[], change: (body: Statement[]) => Statement[]): void {
  for (const statement of body)
    for (const inner of bodiesOf(statement)) rewriteBodies(inner, change)
  const changed = [...change(body)]
  body.length = 0
  for (const statement of changed) body.push(statement)
}

type Change = (expression: Expression) => Expression

/** Replaces each of a statement's own expressions and all their parts, the innermost first. */
export function rewriteExpressions(statement: Statement, change: Change): void {
  const rewriteOperands = ({ operands }: { operands: (Expression | undefined)[] }) => {
    for (const [i, operand] of operands.entries()) if (operand) operands[i] = rewrite(operand)
  }
  const rewrite: Change = (expression) => {
    if ('operands' in expression) rewriteOperands(expression)
    return change(expression)
  }
  if ('value' in statement) statement.value = rewrite(statement.value)
  else if (statement.kind === 'for') statement.source = rewrite(statement.source)
  else if (statement.kind === 'call') rewriteOperands(statement)
  else if (statement.kind === 'if')
    for (const branch of statement.branches) branch.test = rewrite(branch.test)
}

/** A statement's own expressions and all their parts. */
export function expressionsOf(statement: Statement): Expression[] {
  const found: Expression[] = []
  rewriteExpressions(statement, (expression) => {
    found.push(expression)
    return expression
  })
  return found
}

/** The routines that a routine includes, or calls as macros. */
export const calleesOf = ({ body }: Routine): Routine[] =>
  statementsIn(body)
    .flatMap((statement) => [statement, ...expressionsOf(statement)])
    .flatMap((node) => ('routine' in node ? node.routine : []))
