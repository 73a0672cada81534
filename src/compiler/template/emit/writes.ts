import { CHUNK_LENGTH } from '../../../runtime/template/rendering.js'
import * as b from '../../codegen/builders.js'
import { emitWriteText } from '../../codegen/write-text.js'
import type { Span } from '../../diagnostics/source.js'
import { type Statement, type StatementOf, typeOf } from '../ir.js'
import { emitExpression } from './expressions.js'
import type { Frame, Sink } from './frame.js'

export type Write = StatementOf<'text' | 'print'>

export const isWrite = (statement: Statement): statement is Write =>
  statement.kind === 'text' || statement.kind === 'print'

/** Emits neighbouring writes to the sink. */
export function emitWrites(writes: Write[], frame: Frame, sink: Sink): b.Statement[] {
  if (writes.length === 0) return []
  if (sink.mode !== 'bytes')
    return [b.assign(sink.out, emitConcatenation(writes, frame, sink), '+=')]
  return writes.map((write) => b.assign(sink.out, emitByteWrite(write, frame, sink)))
}

/** Emits the text of neighbouring writes as one string concatenation. */
export function emitConcatenation(writes: Write[], frame: Frame, sink: Sink): b.Expression {
  const { context } = frame
  const parts = writes.map((write, i) => {
    const { span } = write
    if (write.kind === 'text') return b.located(b.literal(write.text), () => span)
    const value = emitExpression(write.value, frame, sink)
    const type = typeOf(write.value)
    // `+` prints these as the language does once its left side is a string. A long concatenation
    // is split every 64 parts.
    if (type === 'count' || type === 'boolean')
      return i % 64 > 0 ? value : b.binary(b.literal(''), '+', value)
    if (type === 'string' && !context.config.autoescape) return value
    return context.call(write.escapes ? 'escaped' : 'printed', span, value, context.location(span))
  })
  return b.chain(parts, (left, right) => b.binary(left, '+', right))
}

function emitByteWrite(write: Write, frame: Frame, sink: Sink): b.Expression {
  const { context } = frame
  const { program } = context
  const { span } = write
  if (write.kind === 'print') {
    const value = emitExpression(write.value, frame, sink)
    return context.call(
      write.escapes ? 'writeEscaped' : 'writePrinted',
      span,
      sink.out,
      value,
      context.location(span),
    )
  }
  const text = b.literal(write.text)
  // Half of a surrogate pair may meet its other half in the write next to it.
  if (/\p{Cs}/u.test(write.text))
    return program.call('writePrinted', sink.out, text, context.location(span))
  return emitWriteText(program, sink.out, write.text, 'text')
}

/**
 * Flushes long pending output, so that it is stored compactly or streamed, and is counted against
 * the limit. Bytes only need the limit, whose error the render to a string then gives.
 */
export function emitSpill(
  span: Span,
  { context }: Frame,
  { out, rendering, mode }: Sink,
): b.Statement[] {
  const limit = context.config.limits.output
  if (mode === 'bytes')
    return b.when(b.binary(out, '>', b.literal(limit)), [
      b.statement(context.program.call('giveUp')),
    ])
  const isLong = b.binary(b.member(out, 'length'), '>', b.literal(Math.min(CHUNK_LENGTH, limit)))
  const moved = context.call(
    mode === 'chunks' ? 'drain' : 'spill',
    span,
    rendering(),
    out,
    context.location(span),
  )
  return b.when(
    isLong,
    mode === 'chunks'
      ? [b.statement(b.yields(moved)), b.assign(out, b.literal(''))]
      : [b.assign(out, moved)],
  )
}
