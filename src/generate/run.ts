import { resolve } from 'node:path'
import { CompileError, type Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { type Data, type DataFormat, readData } from '../io/data.js'
import type { GenerateOptions } from './options.js'

/** Paths are absolute. Each output is in one of the first three lists. */
export interface GenerateResult {
  /** The outputs that were written or, with `check`, that would be. */
  changed: string[]
  /** Those that were rendered and came out as they are. */
  unchanged: string[]
  /** Those that the cache showed to need no rendering. */
  cached: string[]
  warnings: (Diagnostic | { code: string; reason: string; message: string })[]
  /** The files that were read or looked for, and the folders in which a new input could appear. */
  dependencies: string[]
}

/** What one run gathers on its way. A fault that many outputs share is recorded once. */
export class Run {
  readonly changed: string[] = []
  readonly unchanged: string[] = []
  readonly cached: string[] = []
  readonly dependencies = new Set<string>()
  /** The dependencies that are written by hand, which no output may replace. */
  readonly sources = new Set<string>()
  readonly #errors = new Map<string, Error>()
  readonly #warnings = new Map<string, GenerateResult['warnings'][number]>()

  constructor(readonly options: GenerateOptions) {}

  get errors(): Error[] {
    return [...this.#errors.values()]
  }

  get result(): GenerateResult {
    const { changed, unchanged, cached } = this
    return {
      changed,
      unchanged,
      cached,
      warnings: [...this.#warnings.values()],
      dependencies: [...this.dependencies],
    }
  }

  /** A path from the options. */
  path(given: string): string {
    return resolve(this.options.cwd ?? '', given)
  }

  addSources(paths: Iterable<string>): void {
    for (const path of paths)
      for (const set of [this.sources, this.dependencies]) set.add(resolve(path))
  }

  readData(path: string, format?: DataFormat): Promise<Data> {
    return readData(path, {
      ...this.options.data,
      format,
      encoding: this.options.encoding,
      floats: true,
    })
  }

  warn(warnings: GenerateResult['warnings']): void {
    for (const warning of warnings) this.#warnings.set(warning.message, warning)
  }

  fail(thrown: unknown): void {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown))
    if (!this.#errors.has(error.message)) this.#errors.set(error.message, error)
  }

  /** Runs a compiler, and takes note of its warnings and of the files that it read, whether or not it succeeds. */
  compile<T extends { warnings: Diagnostic[]; dependencies: string[] }>(compiler: () => T): T {
    try {
      const compiled = compiler()
      this.addSources(compiled.dependencies)
      this.warn(compiled.warnings)
      return compiled
    } catch (error) {
      if (error instanceof CompileError) this.addSources(error.dependencies)
      throw error
    }
  }

  /** Does a piece of work whose failure need not keep the others from finding theirs. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      return void this.fail(error)
    }
  }
}

/** Like `once`, for work that is as costly when it fails. */
export function remembered<T>(work: () => T): () => T {
  let outcome: { value: T } | { error: unknown } | undefined
  return () => {
    try {
      outcome ??= { value: work() }
    } catch (error) {
      outcome = { error }
    }
    if ('error' in outcome) throw outcome.error
    return outcome.value
  }
}
