import { UNPRINTABLE } from '../../runtime/printable.js'
import type { Span } from './source.js'

const WIDTH = 100
const CONTEXT = 40

/**
 * The span's first line, with carets under the span and `note` after them. A long line is cut
 * around the span.
 */
export function codeFrame({ source, start, end }: Span, note = ''): string {
  const { line } = source.position(start)
  // An excerpt of a file may start in the middle of the line.
  const column = start - source.offset({ line, column: 1 }) + 1
  const text = source.line(line)
  const from = text.length > WIDTH ? Math.max(0, column - 1 - CONTEXT) : 0
  const lead = (from > 0 ? '…' : '') + visible(text.slice(from, column - 1))
  const rest = visible(text.slice(column - 1, from + WIDTH))
  const padding = lead.replace(/[^\t]/gu, ' ')
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, rest.length)))
  const gutter = ' '.repeat(String(line).length)
  const cut = text.length > from + WIDTH ? '…' : ''
  return `${line} | ${lead}${rest}${cut}\n${gutter} | ${padding}${carets}${note && ` ${note}`}`
}

/** Replaces each unprintable character with a single one, so that the carets stay aligned. */
const visible = (text: string) =>
  text.replace(UNPRINTABLE, (char) => (char === '\t' ? char : '\ufffd'))
