import type { Code, Details } from './catalogue.js'
import { CompileError, type Diagnostic, diagnose } from './diagnostic.js'
import type { Span } from './source.js'

/** What one compilation gathers on its way. A place that is reached twice is reported once. */
export class Report {
  readonly warnings: Diagnostic[] = []
  readonly dependencies = new Set<string>()
  readonly #errors: Diagnostic[] = []
  readonly #seen = new Set<string>()

  constructor(readonly strict = false) {}

  warn<C extends Code>(code: C, span: Span, details: Details<C>, hint?: string): void {
    this.#add(this.strict ? this.#errors : this.warnings, diagnose(code, span, details, hint))
  }

  /** Records an error after which compilation can go on to find more. */
  error<C extends Code>(code: C, span: Span, details: Details<C>, hint?: string): void {
    this.#add(this.#errors, diagnose(code, span, details, hint))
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
