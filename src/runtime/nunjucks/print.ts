import { inPieces } from '../template/escape.js'
import type { SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import { nunjucksOperand, nunjucksText } from './values.js'

/** What `{{ }}` writes. Nunjucks appends the value with `+`, which prefers `valueOf`. */
export const nunjucksPrint = (location: SourceLocation, value: unknown): string =>
  // biome-ignore lint/style/useTemplate: a template literal would prefer `toString`
  typeof value === 'string' ? value : '' + nunjucksOperand(location, value ?? '')

/** What `{{ }}` writes under autoescape. */
export function nunjucksPrintEscaped(location: SourceLocation, value: unknown): string {
  if (typeof value === 'string') return nunjucksEscapeText(location, value)
  if (value === undefined || value === null) return ''
  return value instanceof Markup
    ? value.toString()
    : nunjucksEscapeText(location, nunjucksText(location, value))
}

const NUNJUCKS_SPECIAL = /["&'<>\\]/

export const nunjucksEscapeText = (location: SourceLocation, text: string): string =>
  !NUNJUCKS_SPECIAL.test(text)
    ? text
    : text.length > 4096
      ? inPieces(text, nunjucksWithEntities, location)
      : nunjucksWithEntities(text)

function nunjucksWithEntities(text: string): string {
  let result = ''
  let from = 0
  for (let at = 0; at < text.length; at++) {
    const entity = nunjucksEntity(text.charCodeAt(at))
    if (entity === '') continue
    result += text.slice(from, at) + entity
    from = at + 1
  }
  return result + text.slice(from)
}

function nunjucksEntity(code: number): string {
  if (code > 62) return code === 92 ? '&#92;' : ''
  if (code === 34) return '&quot;'
  if (code === 38) return '&amp;'
  if (code === 39) return '&#39;'
  return code === 60 ? '&lt;' : code === 62 ? '&gt;' : ''
}
