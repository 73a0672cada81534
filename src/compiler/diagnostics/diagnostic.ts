import { brand } from '../../json/brand.js'
import { printable } from '../../runtime/printable.js'
import { type Code, catalogue, type Details } from './catalogue.js'
import { codeFrame } from './frame.js'
import { Source, type Span } from './source.js'

export interface Diagnostic {
  code: string
  /** The reason, the hint and the location, on one line. */
  message: string
  reason: string
  /** How to fix it, if that is known. */
  hint: string | undefined
  file: string
  line: number
  column: number
  /** The position after the last character that it marks. */
  endLine: number
  endColumn: number
  frame: string
  /** A notice is a warning about documented behaviour. It does not make `strict` fail. */
  level?: 'notice'
}

export function diagnose<C extends Code>(
  code: C,
  span: Span,
  details: Details<C>,
  hint?: string,
): Diagnostic {
  const describe = catalogue[code] as (...details: Details<C>) => string
  return diagnosticAt(code, span, describe(...details), hint)
}

/** Builds a diagnostic whose code is not in the compiler's catalogue. */
export function diagnosticAt(
  code: string,
  span: Span,
  rawReason: string,
  rawHint?: string,
): Diagnostic {
  const reason = printable(rawReason)
  const hint = rawHint && printable(rawHint)
  const file = span.source.name
  const { line, column } = span.source.position(span.start)
  const message = `${reason}${hint ? `; ${hint}` : ''} (${printable(file)}:${line}:${column})`
  const { line: endLine, column: endColumn } = span.source.position(span.end)
  const frame = codeFrame(span, hint)
  return { code, message, reason, hint, file, line, column, endLine, endColumn, frame }
}

export class CompileError extends Error implements Diagnostic {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'CompileError')

  override name = 'CompileError'
  declare code: string
  declare reason: string
  declare hint: string | undefined
  declare file: string
  declare line: number
  declare column: number
  declare endLine: number
  declare endColumn: number
  declare frame: string
  /** Further errors that the same compilation found. */
  others: Diagnostic[]
  /**
   * The files that were read or looked for, so that a watcher can retry when one of them changes.
   */
  dependencies: string[] = []

  constructor(diagnostic: Diagnostic, others: Diagnostic[] = []) {
    super(diagnostic.message)
    Object.assign(this, diagnostic)
    this.others = others
  }
}

export function fail<C extends Code>(
  code: C,
  span: Span,
  details: Details<C>,
  hint?: string,
): never {
  throw new CompileError(diagnose(code, span, details, hint))
}

/** The location of an error in the options, which have no source text. */
export const optionsSpan = (): Span => new Source('<options>', '').span(0)
