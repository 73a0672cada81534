import { relative, resolve } from 'node:path'
import { type DiagnosticLike, reasonOf } from '../../io/describe.js'
import { withSlashes } from '../../io/paths.js'
import { isUrl } from '../../project/url-map.js'
import { printable } from '../../runtime/printable.js'

/** What the CI formats need to know about an error or a warning. */
export interface Annotation {
  code: string
  /** The reason and the hint. */
  text: string
  /** Relative to the repository's root, with `/` as the separator. */
  path?: string
  position?: { line: number; column: number }
}

export function annotationOf(diagnostic: DiagnosticLike): Annotation {
  const { code = 'error', hint, file, line, column = 1, frame } = diagnostic
  const text = `${reasonOf(diagnostic)}${hint ? ` (${printable(hint)})` : ''}`
  const annotation = { code: printable(String(code)), text }
  if (typeof file !== 'string' || file === '<options>') return annotation
  // Binary data has an empty frame, and no lines.
  const position = line === undefined || frame === '' ? undefined : { line, column }
  if (file === '<stdin>' || (isUrl(file) && file.includes('//'))) {
    const where = position ? `${printable(file)}:${line}:${column}: ` : ''
    return { ...annotation, text: where + text }
  }
  // In GitHub Actions, a step may run in a subfolder of the repository.
  const path = withSlashes(relative(process.env.GITHUB_WORKSPACE ?? '', resolve(file))) || '.'
  return { ...annotation, path, position }
}
