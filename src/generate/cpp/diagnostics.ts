import { readFileSync } from 'node:fs'
import { type Diagnostic, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import { Source } from '../../compiler/diagnostics/source.js'
import { isFile } from '../../io/host.js'
import type { Run } from '../run.js'
import type { Location } from './ast-dump.js'

const MESSAGE = /^(.+?):(\d+):(\d+): (error|fatal error|note): (.*)$/gm

export interface ClangError {
  reason: string
  isFatal: boolean
  location: Location
  /** The places that caused the templates around the error to be instantiated. */
  requestedAt: Location[]
}

/** The errors in what clang printed, but only those that have a place. */
export function clangErrorsIn(stderr: string): ClangError[] {
  const errors: ClangError[] = []
  for (const [, file = '', line, column, severity, text = ''] of stderr.matchAll(MESSAGE)) {
    const location = { file, line: Number(line), column: Number(column) }
    const reason = text.trim()
    if (severity !== 'note')
      errors.push({ reason, isFatal: severity !== 'error', location, requestedAt: [] })
    else if (/(?:requested|required) here$/.test(reason)) errors.at(-1)?.requestedAt.push(location)
  }
  return errors
}

/** Clang counts columns in bytes, and precast counts them in characters. */
export function diagnose(
  run: Run,
  code: string,
  { file: name, line, column }: Location,
  reason: string,
  hint?: string,
): Diagnostic {
  // Names such as `<command line>` are not paths.
  const file = name.startsWith('<') ? name : run.path(name)
  const source = new Source(file, isFile(file) ? readFileSync(file, 'utf8') : '')
  if (source.text === '') return diagnosticAt(code, source.span(0), reason, hint)
  const text = Buffer.from(source.line(line))
  const start = source.offset({ line, column: 1 }) + text.toString('utf8', 0, column - 1).length
  const word = /^\w*/.exec(text.toString('utf8', column - 1))?.[0] ?? ''
  return diagnosticAt(code, source.span(start, start + word.length), reason, hint)
}
