import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import { nearest } from '../../compiler/diagnostics/suggest.js'
import type { TextRange } from './document.js'

export interface QuickFix extends TextRange {
  replacement: string
}

const isTypoOf = (written: string, meant: string) => nearest(written, [meant]) !== undefined

/**
 * Returns the edit that a "did you mean" hint stands for. `source` is the diagnostic's file.
 *
 *   {{ first(users).nmae }}   did you mean 'first(users).name'?   →   replace `nmae` with `name`
 */
export function quickFixOf(diagnostic: Diagnostic, source: Source): QuickFix | undefined {
  const [, quote, meant] = /did you mean (['"])(.+?)\1\?/.exec(diagnostic.hint ?? '') ?? []
  if (meant === undefined) return undefined
  const { text } = source
  const start = source.offset(diagnostic)
  const end = source.offset({ line: diagnostic.endLine, column: diagnostic.endColumn })
  // A hint in double quotes is a string literal, with its escapes.
  if (quote === '"') return { start, end, replacement: `"${meant}"` }

  const marked = text.slice(start, end)
  const isQuoted = /^(["']).*\1$/s.test(marked)
  const from = start + Number(isQuoted || marked.startsWith('.'))
  const written = text.slice(from, end - Number(isQuoted))
  const replacing = (replacement: string) => ({
    start: from,
    end: from + written.length,
    replacement,
  })
  if (isTypoOf(written, meant)) return replacing(meant)
  // The diagnostic may mark only the last steps of the path that the hint spells in full.
  const tail = meant.split('.').slice(-written.split(/[./]/).length).join('.')
  if (isTypoOf(written, tail)) return replacing(tail)
  // Or it may mark a call or a list, with the typo further along the line.
  const rest = source.line(diagnostic.line).slice(diagnostic.column - 1)
  const word = [...rest.matchAll(/[\p{L}\p{N}_$]+/gu)].find(([each]) => isTypoOf(each, meant))
  if (!word) return isQuoted ? replacing(meant) : undefined
  return { start: start + word.index, end: start + word.index + word[0].length, replacement: meant }
}
