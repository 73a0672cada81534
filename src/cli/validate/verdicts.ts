import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import { type Data, spanOf } from '../../io/data.js'
import { FileError } from '../../io/file-error.js'
import { applyPatch } from '../../json/patch.js'
import { stringifyJson } from '../../json/stringify.js'
import type { Validator } from '../../project/compile-reference.js'
import { CheckError } from '../../project/custom-checks.js'
import { printable } from '../../runtime/printable.js'
import { counted } from '../command.js'
import { OutputClosed } from '../output.js'
import type { Terminal } from '../terminal.js'
import { showError } from './show-error.js'

export const RESULT_FORMATS = ['flag', 'basic', 'detailed', 'verbose'] as const

interface Options {
  /** The specification's output format, if each document's result is to be printed in one. */
  results: (typeof RESULT_FORMATS)[number] | undefined
  defaults: boolean
  maxErrors: number
  /** How many files the command reads. */
  files: number
}

/** The file that a document is in. */
export interface Origin {
  name: string
  hasOneDocument: boolean
}

/** Validates documents, and prints for each what the flags ask for. */
export class Verdicts {
  #errors = 0

  constructor(
    readonly terminal: Terminal,
    readonly options: Options,
  ) {}

  /** Returns the document, or reports it as invalid if it cannot be parsed. */
  read(read: () => Data, origin: Origin): Data | undefined {
    try {
      return read()
    } catch (error) {
      this.#reject(error, undefined, origin)
      return undefined
    }
  }

  /** Returns whether the document is valid. */
  judge(data: Data, validator: Validator, origin: Origin): boolean {
    try {
      const isValid = this.#validate(data, validator, origin)
      if (!isValid) this.terminal.status ||= 1
      return isValid
    } catch (error) {
      // The document gets no verdict, because it may well be valid.
      if (error instanceof CheckError)
        throw Object.assign(error, { note: `while checking ${startOf(data, origin.name)}` })
      this.#reject(error, data, origin)
      return false
    }
  }

  finish(): void {
    const hidden = this.#errors - this.options.maxErrors
    if (hidden > 0)
      this.terminal.report({ reason: `${counted(hidden, 'more error')} not shown` }, 'note')
  }

  #validate(data: Data, validator: Validator, origin: Origin): boolean {
    const { value } = data
    const { results, defaults } = this.options
    if (results) {
      const result = validator.output(value, results)
      this.#printResult(result, origin)
      return result.valid
    }
    const result = validator.validate(value)
    if (result.valid) {
      if (defaults) this.#print(applyPatch(value, validator.defaults(value)), origin)
      return true
    }
    // The status is set first, in case the reader of the errors goes away.
    this.terminal.status ||= 1
    for (const error of result.errors)
      if (this.#hasRoom()) showError(error, data, origin.name, this.terminal)
    return false
  }

  #reject(error: unknown, data: Data | undefined, origin: Origin): void {
    if (error instanceof OutputClosed || error instanceof FileError) throw error
    this.terminal.status ||= 1
    if (this.#hasRoom()) this.terminal.error(data ? atStartOf(data, origin.name, error) : error)
    // A reader matches results to documents by their order, so none may be left out.
    if (this.options.results) this.#printResult({ valid: false }, origin)
  }

  #hasRoom(): boolean {
    return ++this.#errors <= this.options.maxErrors
  }

  #printResult(result: object, origin: Origin): void {
    this.#print(this.options.files > 1 ? { file: origin.name, ...result } : result, origin)
  }

  #print(value: unknown, { hasOneDocument }: Origin): void {
    const json = stringifyJson(value, {
      indent: hasOneDocument && this.options.files === 1 ? 2 : 0,
      maxDepth: Number.POSITIVE_INFINITY,
    })
    // JSON leaves some control characters unescaped. Escaping them does not change the value.
    this.terminal.write(`${json.replace(/[^\n]+/g, printable)}\n`)
  }
}

function startOf(data: Data, name: string): string {
  const span = spanOf(data, [])
  return span ? `${name}:${span.source.position(span.start).line}` : name
}

/** Locates an error about the whole document, such as nesting too deeply, at its start. */
function atStartOf(data: Data, name: string, error: unknown): unknown {
  const { code = 'invalid-data', message = String(error) } = Object(error)
  const span = spanOf(data, [])
  return span
    ? new CompileError(diagnosticAt(code, span, message))
    : { code, reason: `${name}: ${message}` }
}
