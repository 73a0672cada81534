import { SHORT_TEXT, toUtf8 } from '../../runtime/output.js'
import * as b from './builders.js'
import type { Program } from './program.js'

/** Emits a write of constant text at the position `at`. The text is encoded once, on load. */
export function emitWriteText(
  program: Program,
  at: b.Expression,
  text: string,
  hint: string,
): b.Expression {
  const packed = program.hoist(hint, `packed ${text}`, () =>
    program.call('packText', b.literal(text)),
  )
  const isShort = text.length <= SHORT_TEXT && toUtf8(text).length <= SHORT_TEXT
  return program.call(isShort ? 'writeShortText' : 'writeText', at, packed)
}
