import { TemplateExports } from '../template/callable.js'
import { checkLength, type SourceLocation } from '../template/location.js'
import { Markup, markup } from '../template/markup.js'
import { jinjaPrint } from './print.js'

const PY_SPECIAL = /[&<>"']/
const PY_ENTITIES = ['&amp;', '&lt;', '&gt;', '&#34;', '&#39;']

/** Whether a value is HTML already, as markup and the output of an imported template are. */
export const jinjaIsEscaped = (_: SourceLocation, value: unknown): boolean =>
  value instanceof Markup || value instanceof TemplateExports

/** A value as `{{ }}` writes it under autoescape. */
export function jinjaPrintEscaped(location: SourceLocation, value: unknown): string {
  const text = jinjaPrint(location, value)
  if (jinjaIsEscaped(location, value) || !PY_SPECIAL.test(text)) return text
  let { length } = text
  return text.replace(/[&<>"']/g, (char) => {
    const entity = PY_ENTITIES['&<>"\''.indexOf(char)] as string
    length += entity.length - 1
    checkLength(length, location)
    return entity
  })
}

/** Prepares a value for insertion into `original`, escaping it if that is markup. */
export const pyFitted = (location: SourceLocation, original: unknown, value: unknown): string =>
  (original instanceof Markup ? jinjaPrintEscaped : jinjaPrint)(location, value)

export const jinjaEscape = (location: SourceLocation, value: unknown): Markup =>
  markup(jinjaPrintEscaped(location, value))

export const jinjaForceEscape = (location: SourceLocation, value: unknown): Markup =>
  jinjaEscape(location, jinjaPrint(location, value))

export const jinjaSafe = (location: SourceLocation, value: unknown): Markup =>
  markup(jinjaPrint(location, value))
