import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import type { compileSchema } from '../../index.js'
import { type Data, spanOf } from '../../io/data.js'
import { FileError } from '../../io/file-error.js'
import { applyPatch } from '../../json/patch.js'
import { stringifyJson } from '../../json/stringify.js'
import { CheckError } from '../../project/custom-checks.js'
import { diagnoseData } from '../../project/data-diagnostics.js'
import { printable } from '../../runtime/printable.js'
import type { SchemaError } from '../../runtime/schema/errors.js'
import { counted } from '../command.js'
import { OutputClosed } from '../output.js'
import type { Terminal } from '../terminal.js'

interface Options {
  output: 'pretty' | 'flag' | 'basic' | 'detailed' | 'verbose'
  defaults: boolean
  maxErrors: number
  /** How many files the call reads. */
  files: number
}

/** How many levels of unions within unions have their branches' faults shown. */
const CAUSE_DEPTH = 3

/** Judges documents, and says of each what the flags ask for. */
export class Verdicts {
  #errors = 0

  constructor(
    readonly validator: ReturnType<typeof compileSchema>,
    readonly terminal: Terminal,
    readonly options: Options,
  ) {}

  /** Whether the document is valid. One that cannot be read or judged is not. */
  judge(read: () => Data, name: string, isWholeFile: boolean): boolean {
    const { output, defaults, files } = this.options
    const print = (value: unknown) => this.#print(value, isWholeFile && files === 1)
    const printResult = (result: object) => print(files > 1 ? { file: name, ...result } : result)
    let data: Data | undefined
    let isValid = false
    try {
      data = read()
      if (output === 'pretty') {
        isValid = this.validator.is(data.value) || this.#explain(data, name)
        if (isValid && defaults) print(applyPatch(data.value, this.validator.defaults(data.value)))
      } else {
        const result = this.validator.output(data.value, output)
        printResult(result)
        isValid = result.valid
      }
    } catch (error) {
      // The document gets no verdict, since it may well be valid.
      if (error instanceof CheckError)
        throw Object.assign(error, { note: `while checking ${startOf(data, name)}` })
      if (error instanceof OutputClosed || error instanceof FileError) throw error
      isValid = false
      if (this.#hasRoom()) this.terminal.error(data ? atStartOf(data, name, error) : error)
      // Results are matched to documents by their order.
      if (output !== 'pretty') printResult({ valid: false })
    }
    if (!isValid) this.terminal.status ||= 1
    return isValid
  }

  finish(): void {
    const hidden = this.#errors - this.options.maxErrors
    if (hidden > 0)
      this.terminal.report({ reason: `${counted(hidden, 'more error')} not shown` }, 'note')
  }

  #hasRoom(): boolean {
    return ++this.#errors <= this.options.maxErrors
  }

  #explain(data: Data, name: string): false {
    const show = (error: SchemaError, depth: number) => {
      const problem = { ...diagnoseData(error, data, name), rule: error.absoluteKeywordLocation }
      this.terminal.report(problem, depth === 0 ? 'error' : 'note', '    '.repeat(depth))
      if (depth < CAUSE_DEPTH) for (const cause of error.causes ?? []) show(cause, depth + 1)
    }
    this.terminal.status ||= 1
    const result = this.validator.validate(data.value)
    for (const error of result.valid ? [] : result.errors) if (this.#hasRoom()) show(error, 0)
    return false
  }

  /** JSON leaves some control characters as they are. As escapes they mean the same, and cannot drive a terminal. */
  #print(value: unknown, isIndented: boolean): void {
    const json = stringifyJson(value, {
      indent: isIndented ? 2 : 0,
      maxDepth: Number.POSITIVE_INFINITY,
    })
    this.terminal.write(`${json.replace(/[\u007f-\uffff]+/g, printable)}\n`)
  }
}

function startOf(data: Data | undefined, name: string): string {
  const span = data && spanOf(data, [])
  return span ? `${name}:${span.source.position(span.start).line}` : name
}

/** Gives a place to a fault of the whole document, such as nesting too deeply. */
function atStartOf(data: Data, name: string, error: unknown): unknown {
  const { code = 'invalid-data', message = String(error) } = Object(error)
  const span = spanOf(data, [])
  return span
    ? new CompileError(diagnosticAt(code, span, message))
    : { code, reason: `${name}: ${message}` }
}
