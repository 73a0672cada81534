import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { type Paint, painter, wantsColour } from '../io/colour.js'
import { type DescribeOptions, describe } from '../io/describe.js'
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

/** Quick work shows no progress, and long work is redrawn no more often than this. */
const PROGRESS_MS = 150

/** All that a command says. Results go to standard output, problems and progress to standard error. */
export class Terminal {
  /** The exit status: the gravest of the errors so far. */
  status = 0
  options: TerminalOptions = {}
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
  write(text: string): void {
    this.clearProgress()
    this.stdout.write(text)
  }

  /** A line on how the work went, which `--quiet` leaves out. */
  say(line: string): void {
    if (!this.options.quiet) this.write(`${line}\n`)
  }

  error(problem: unknown): void {
    if (problem instanceof OutputClosed) throw problem
    this.status = Math.max(this.status, statusOf(problem))
    this.report(problem, 'error')
  }

  warn(warnings: readonly unknown[]): void {
    if (!this.options.quiet) for (const warning of warnings) this.report(warning, 'warning')
  }

  /** For what each round of a watch would find again. */
  warnOnce(warning: { message: string }): void {
    if (!this.#warned.has(warning.message)) this.warn([warning])
    this.#warned.add(warning.message)
  }

  report(problem: unknown, severity: DescribeOptions['severity'], indent = ''): void {
    const { color: colour = wantsColour(this.stderr), encoding } = this.options
    const text = describe(withFlagHints(problem), { colour, severity, encoding })
    this.clearProgress()
    this.stderr.write(`${indent ? text.replace(/^/gm, indent) : text}\n\n`)
  }

  /** One line that each call replaces, on a terminal only. */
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
}

function statusOf(problem: unknown): number {
  if (
    problem instanceof UsageError ||
    problem instanceof FileError ||
    problem instanceof CheckError
  )
    return 2
  return problem instanceof CompileError &&
    ['invalid-option', 'invalid-config'].includes(problem.code)
    ? 2
    : 1
}
