import { fail } from '../../diagnostics/diagnostic.js'
import type { Span } from '../../diagnostics/source.js'
import type { TemplateLimits } from '../options.js'

export type CountSize = (span: Span, depth: number, weight?: number) => void

/** Returns the function that charges what is linked to `limits.statements` and `limits.nesting`. */
export function sizeCounter({ statements, nesting }: TemplateLimits): CountSize {
  let linked = 0
  return (span, depth, weight = 1) => {
    linked += weight
    if (linked > statements)
      fail('limit-exceeded', span, ['the template is too large', statements, 'statements'])
    if (depth > nesting)
      fail('limit-exceeded', span, ['the template nests too deeply', nesting, 'nesting'])
  }
}
