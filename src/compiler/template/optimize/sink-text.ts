import type { Routine, Statement } from '../ir.js'
import { bodiesOf, rewriteBodies } from '../walk.js'

/** How many characters may be added to the code for one text. */
const MAX_COPIED = 160

/**
 * Moves the text before and after an `if` into its branches, where it can merge with other text.
 *
 *   <b class="{% if a %}on{% else %}off{% endif %}">   →   <b class="on"> or <b class="off">
 *
 * This is sound because exactly one branch runs. It pays because joining strings is most of what a
 * render costs.
 */
export function sinkText({ body }: Routine): void {
  rewriteBodies(body, (statements) => {
    const kept: Statement[] = []
    for (const statement of statements) {
      const last = kept.at(-1)
      if (statement.kind === 'if' && last && canSink(last, statement, 0)) {
        for (const branch of bodiesOf(statement)) branch.unshift(last)
        kept.pop()
      }
      if (last?.kind === 'if' && canSink(statement, last, -1))
        for (const branch of bodiesOf(last)) branch.push(statement)
      else kept.push(statement)
    }
    return kept
  })
}

function canSink(text: Statement, condition: Statement, edge: 0 | -1): boolean {
  const branches = bodiesOf(condition)
  const isShort = text.kind === 'text' && text.text.length * (branches.length - 1) <= MAX_COPIED
  return isShort && branches.every((branch) => (branch.at(edge)?.kind ?? 'text') === 'text')
}
