import type { Routine, Statement } from '../ir.js'
import { rewriteBodies } from '../walk.js'

/** Markup prints as its text, and a macro's text is what it writes: neither needs to be a value on its way out. */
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
