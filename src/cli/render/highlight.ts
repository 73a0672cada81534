import { segments } from '../../compiler/template/segments.js'
import type { Paint } from '../../io/colour.js'
import type { FileTemplateOptions } from '../../project/options.js'

const STYLES = { expression: 'green', statement: 'blue', comment: 'dim' } as const

/** Colours each kind of tag. Lines are coloured one by one, because pagers reset at line ends. */
export function highlight(source: string, options: FileTemplateOptions, paint: Paint): string {
  const parts = segments(source, options).map(({ kind, start, end }) => {
    const text = source.slice(start, end)
    return kind === 'text' ? text : text.replace(/[^\r\n]+/g, (line) => paint(STYLES[kind], line))
  })
  return parts.join('')
}
