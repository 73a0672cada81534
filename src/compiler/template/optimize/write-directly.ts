import type { Routine, Statement } from '../ir.js'
import { rewriteBodies } from '../walk.js'

/**
 * Writes a macro's output in place, instead of capturing it and then printing it.
 *
 *   print markup(macro row(x))   →   call row(x)
 *
 * This is sound because markup prints as its text, and a macro's value is the text that it writes.
 */
export function writeDirectly({ body }: Routine): void {
  rewriteBodies(body, (statements) => statements.map(direct))
}

function direct(statement: Statement): Statement {
  if (statement.kind !== 'print') return statement
  const { value } = statement
  if (value.kind === 'macro' && !statement.escapes) return { ...value, kind: 'call' }
  const [html] = value.kind === 'builtin' && value.name === 'markup' ? value.operands : []
  return html ? direct({ ...statement, value: html, escapes: false }) : statement
}
