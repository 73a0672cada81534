import type { Routine, Statement } from '../ir.js'
import { rewriteBodies } from '../walk.js'

/**
 * Joins neighbouring texts.
 *
 *   text "<p>", text "Hi"   →   text "<p>Hi"
 *
 * This is sound because nothing runs between them.
 */
export function mergeText({ body }: Routine): void {
  rewriteBodies(body, (statements) => {
    const merged: Statement[] = []
    for (const statement of statements) {
      const last = merged.at(-1)
      if (statement.kind !== 'text') merged.push(statement)
      else if (last?.kind === 'text')
        merged[merged.length - 1] = { ...last, text: last.text + statement.text }
      else if (statement.text) merged.push(statement)
    }
    return merged
  })
}
