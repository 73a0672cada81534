import type { Report } from '../../diagnostics/report.js'
import type { Span } from '../../diagnostics/source.js'
import { DIALECT_NAMES, type DialectName } from '../options.js'

// The comments that speak to the compiler. They are the same in every dialect.

export interface SchemaComment {
  reference: string
  validate: boolean
  span: Span
}

/** Reads `schema "user.schema.json" validate`, and warns of a comment that is nearly that. */
export function readSchemaComment(
  text: string,
  span: Span,
  report: Report,
): SchemaComment | undefined {
  const [, , reference, validate] =
    /^\s*schema\s+(["'])([^\n"']+)\1(\s+validate)?\s*$/.exec(text) ?? []
  if (reference !== undefined) return { reference, validate: validate !== undefined, span }
  const [, meant] =
    /^\s*schema[\s:=]+["'\u201c]?([^\s"\u201c\u201d]{1,500}\.(?:json|ya?ml))\b/i.exec(text) ?? []
  const hint = `write 'schema "${meant}"', and after it only 'validate'`
  if (meant) report.warn('malformed-schema-comment', span, [], hint)
  return undefined
}

const DIALECT_COMMENT =
  /^\s*(?:\{#-?\s*schema\s[^#]*#\}\s*)?\{#[-+]?\s*dialect\s+(["'])(\w+)\1\s*[-+]?#\}/

/**
 * The dialect that a first comment `{# dialect "jinja" #}` asks for. A schema's may come before.
 */
export function dialectOfComment(text: string): DialectName | undefined {
  const name = DIALECT_COMMENT.exec(text)?.[2]
  return DIALECT_NAMES.find((known) => known === name)
}
