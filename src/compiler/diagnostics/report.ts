import type { Code, Details } from './catalogue.js'
import { CompileError, type Diagnostic, diagnose } from './diagnostic.js'
import type { Span } from './source.js'

/** After this many errors, more would not be read. */
const MAX_ERRORS = 100

const placeOf = ({ file, line, column, endLine, endColumn }: Diagnostic) =>
  [file, line, column, endLine, endColumn].join()

function diagnosticOf(error: CompileError): Diagnostic {
  const { code, message, reason, hint, file, line, column, endLine, endColumn, frame } = error
  return { code, message, reason, hint, file, line, column, endLine, endColumn, frame }
}

/** Collects a compilation's diagnostics and dependencies. Equal diagnostics are reported once. */
export class Report {
  readonly dependencies = new Set<string>()
  readonly #errors: Diagnostic[] = []
  readonly #warnings: Diagnostic[] = []
  readonly #unplaced: (() => Diagnostic)[] = []
  readonly #seen = new Set<string>()

  constructor(readonly strict = false) {}

  get warnings(): Diagnostic[] {
    for (const diagnostic of this.#unplaced.splice(0)) this.#add(this.#warnings, diagnostic())
    // An error says more than a notice about the same text.
    const failed = new Set(this.#errors.map(placeOf))
    return this.#warnings.filter((each) => each.level !== 'notice' || !failed.has(placeOf(each)))
  }

  /** `span` may be a function, because finding a location can mean printing a whole schema. */
  warn<C extends Code>(
    code: C,
    span: Span | (() => Span),
    details: Details<C>,
    hint?: string,
  ): void {
    const diagnostic = () =>
      diagnose(code, typeof span === 'function' ? span() : span, details, hint)
    if (this.strict) this.#add(this.#errors, diagnostic())
    else this.#unplaced.push(diagnostic)
  }

  /**
   * Warns of what was thrown as an error, where compilation can do without the part that failed.
   */
  warnOf(error: CompileError): void {
    const { others, dependencies, name, message, ...diagnostic } = error
    this.#add(this.strict ? this.#errors : this.#warnings, { ...diagnostic, message })
  }

  /** Warns of behaviour that the manual describes, so that `strict` lets it pass. */
  notice<C extends Code>(
    code: C,
    span: Span | (() => Span),
    details: Details<C>,
    hint?: string,
  ): void {
    this.#unplaced.push(() => ({
      ...diagnose(code, typeof span === 'function' ? span() : span, details, hint),
      level: 'notice',
    }))
  }

  /** Records an error after which compilation can go on to find more. */
  error<C extends Code>(code: C, span: Span, details: Details<C>, hint?: string): void {
    this.#add(this.#errors, diagnose(code, span, details, hint))
  }

  /**
   * Runs a phase whose steps are independent. `attempt` records a step's error and lets the next
   * step run, and all the errors are thrown together at the end.
   */
  collect(phase: (attempt: (step: () => void) => void) => void): void {
    const failures: Diagnostic[] = []
    try {
      phase((step) => {
        try {
          step()
        } catch (error) {
          const isFatal = !(error instanceof CompileError) || error.code === 'limit-exceeded'
          if (isFatal || failures.length === MAX_ERRORS) throw error
          this.#add(failures, diagnosticOf(error))
        }
      })
    } catch (error) {
      if (failures.length === 0 || !(error instanceof CompileError)) throw error
    }
    const [first, ...others] = failures
    // The same error may be met again, if the caller goes on with another schema.
    for (const { message } of failures) this.#seen.delete(message)
    if (first) throw new CompileError(first, others)
  }

  /** Runs a step, and records its errors so that the next step can run. */
  attempt(step: () => void): void {
    try {
      step()
    } catch (error) {
      if (!(error instanceof CompileError)) throw error
      for (const each of [diagnosticOf(error), ...error.others]) this.#add(this.#errors, each)
    }
  }

  /** Throws the errors so far, if there are any, in the order of their lines in each file. */
  throwErrors(): void {
    const files = this.#errors.map(({ file }) => file)
    const [first, ...others] = [...this.#errors].sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line,
    )
    if (first) throw new CompileError(first, others)
  }

  /** Runs a compilation, and throws what it recorded as errors. */
  run<T>(compile: () => T): T {
    try {
      const result = compile()
      const [first, ...others] = this.#errors
      if (first) throw new CompileError(first, others)
      return result
    } catch (error) {
      if (error instanceof CompileError) error.dependencies = [...this.dependencies]
      throw error
    }
  }

  #add(list: Diagnostic[], diagnostic: Diagnostic): void {
    if (this.#seen.has(diagnostic.message)) return
    this.#seen.add(diagnostic.message)
    list.push(diagnostic)
  }
}
