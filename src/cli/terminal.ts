import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { type Paint, painter, wantsColour } from '../io/colour.js'
import { type DescribeOptions, type DiagnosticLike, describe } from '../io/describe.js'
import { FileError } from '../io/file-error.js'
import { CheckError } from '../project/custom-checks.js'
import { printable } from '../runtime/printable.js'
import { withFlagHints } from './flag-hints.js'
import { type Output, OutputClosed } from './output.js'
import { UsageError } from './usage-error.js'

export interface TerminalOptions {
  quiet?: boolean
  color?: boolean
  encoding?: string
}

/** Writes errors and warnings to standard output, in a format that another program reads. */
export interface Reporter {
  add(diagnostic: DiagnosticLike, severity: 'error' | 'warning'): void
  finish?(status: number): void
}

/** Quick work shows no progress, and long work is redrawn no more often than this. */
const PROGRESS_MS = 150

/**
 * Everything that a command prints. Results go to standard output. Errors, warnings and progress
 * go to standard error.
 */
export class Terminal {
  /** The exit status, which the most serious error so far decides. */
  status = 0
  options: TerminalOptions = {}
  reporter: Reporter | undefined
  #drawnAt = performance.now()
  #showsProgress = false
  readonly #warned = new Set<string>()

  constructor(
    readonly stdout: Output,
    readonly stderr: Output,
  ) {}

  /** Colours text for standard output. */
  get paint(): Paint {
    return painter(this.options.color ?? wantsColour(this.stdout))
  }

  /** Writes a result as it is. */
  write(text: string | Uint8Array): void {
    this.clearProgress()
    this.stdout.write(text)
  }

  /** Writes a summary line, unless `--quiet` is given or a program reads the output. */
  say(line: string): void {
    if (!this.options.quiet && !this.reporter) this.write(`${line}\n`)
  }

  error(error: unknown): void {
    if (error instanceof OutputClosed) throw error
    this.status = Math.max(this.status, exitStatusOf(error))
    this.report(error, 'error')
  }

  warn(warnings: readonly unknown[]): void {
    if (!this.options.quiet) for (const warning of warnings) this.report(warning, 'warning')
  }

  /** For warnings that several schemas, or each round of a watch, would repeat. */
  warnOnce(warnings: readonly { message: string }[]): void {
    this.warn(warnings.filter(({ message }) => !this.#warned.has(message)))
    for (const { message } of warnings) this.#warned.add(message)
  }

  report(diagnostic: unknown, severity: DescribeOptions['severity'], indent = ''): void {
    const { color: colour = wantsColour(this.stderr), encoding } = this.options
    const text = describe(withFlagHints(diagnostic), { colour, severity, encoding })
    this.clearProgress()
    this.stderr.write(`${indent ? text.replace(/^/gm, indent) : text}\n\n`)
    if (!this.reporter || (severity !== 'error' && severity !== 'warning')) return
    const first: DiagnosticLike = isObject(diagnostic) ? diagnostic : { reason: String(diagnostic) }
    for (const each of [first, ...(first.others ?? [])]) this.reporter.add(each, severity)
  }

  /** Shows one line that the next call replaces. It shows only in a terminal. */
  progress(text: string): void {
    const { isTTY, columns } = this.stderr
    if (!isTTY || this.options.quiet || process.env.TERM === 'dumb') return
    if (performance.now() - this.#drawnAt < PROGRESS_MS) return
    this.stderr.write(`\r${printable(text).slice(0, (columns || 80) - 1)}\x1b[K`)
    this.#drawnAt = performance.now()
    this.#showsProgress = true
  }

  clearProgress(): void {
    if (this.#showsProgress) this.stderr.write('\r\x1b[K')
    this.#showsProgress = false
  }

  /** Ends the output of the command. */
  finish(): void {
    this.clearProgress()
    this.reporter?.finish?.(this.status)
  }
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** Status 1 means that the input is wrong. Status 2 means that the work could not be done. */
function exitStatusOf(error: unknown): number {
  if (error instanceof UsageError || error instanceof FileError || error instanceof CheckError)
    return 2
  const isSetup =
    error instanceof CompileError && ['invalid-option', 'invalid-config'].includes(error.code)
  return isSetup ? 2 : 1
}
