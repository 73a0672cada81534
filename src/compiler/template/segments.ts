import { Source } from '../diagnostics/source.js'
import { syntaxOf, type TemplateOptions } from './options.js'
import { scan } from './parse/scan.js'

export interface SourceSegment {
  kind: 'text' | 'expression' | 'statement' | 'comment'
  start: number
  end: number
}

/**
 * Divides a template's source into its tags and the text between them.
 *
 *   segments('Hi {{ a }}') // [{ kind: 'text', start: 0, end: 3 }, { kind: 'expression', … }]
 */
export function segments(text: string, options: TemplateOptions = {}): SourceSegment[] {
  const found: SourceSegment[] = []
  const addText = (end: number) => {
    const start = found.at(-1)?.end ?? 0
    if (end > start) found.push({ kind: 'text', start, end })
  }
  for (const { kind, start, end } of scan(
    new Source(options.filename ?? '<template>', text),
    syntaxOf(options),
  )) {
    if (kind === 'text') continue
    addText(start)
    found.push({ kind: kind === 'line' ? 'statement' : kind, start, end })
  }
  addText(text.length)
  return found
}
