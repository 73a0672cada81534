import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import { CompileError, type Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { type Data, type DataFormat, readData } from '../io/data.js'
import type { GenerateOptions } from './options.js'

/**
 * What a run did. Paths are absolute. Each output is in `changed`, `unchanged` or `cached`.
 *
 * @example
 * const { changed, stale } = await generate('codegen.yml', { check: true })
 * const isUpToDate = changed.length + stale.length === 0
 */
export interface GenerateResult {
  /** The outputs that were written or, with `check`, would be written. */
  changed: string[]
  /** The outputs that were rendered and came out the same as their files. */
  unchanged: string[]
  /** The outputs that were not rendered, because the cache showed them to be up to date. */
  cached: string[]
  /** The outputs of earlier runs that the manifest no longer produces, and that still exist. */
  stale: string[]
  /** The stale outputs that `prune` deleted. */
  pruned: string[]
  warnings: (Diagnostic | { code: string; reason: string; message: string })[]
  /** The files that were read or looked for, and the folders in which a new input could appear. */
  dependencies: string[]
}

/** Collects the results of one run. An error that many outputs share is recorded once. */
export class Run {
  readonly changed: string[] = []
  readonly unchanged: string[] = []
  readonly cached: string[] = []
  readonly stale: string[] = []
  readonly pruned: string[] = []
  readonly dependencies = new Set<string>()
  /** The dependencies that the user wrote, which no output may replace. */
  readonly sources = new Set<string>()
  readonly #errors = new Map<string, Error>()
  readonly #warnings = new Map<string, GenerateResult['warnings'][number]>()

  constructor(readonly options: GenerateOptions) {}

  get errors(): Error[] {
    return [...this.#errors.values()]
  }

  get result(): GenerateResult {
    const { changed, unchanged, cached, stale, pruned } = this
    const warnings = [...this.#warnings.values()]
    const dependencies = [...this.dependencies]
    return { changed, unchanged, cached, stale, pruned, warnings, dependencies }
  }

  /** How many other programs may run at once. */
  get concurrency(): number {
    return this.options.sequential ? 1 : availableParallelism()
  }

  /** Makes a path from the options absolute. */
  path(given: string): string {
    return resolve(this.options.cwd ?? '', given)
  }

  addSources(paths: Iterable<string>): void {
    for (const path of paths)
      for (const set of [this.sources, this.dependencies]) set.add(resolve(path))
  }

  readData(path: string, format?: DataFormat): Promise<Data> {
    const { data, encoding } = this.options
    return readData(path, { ...data, format, encoding, floats: true })
  }

  warn(warnings: GenerateResult['warnings']): void {
    for (const warning of warnings) this.#warnings.set(warning.message, warning)
  }

  /** Records a warning that has no line and column. */
  warnOf(code: string, reason: string): void {
    this.warn([{ code, reason, message: reason }])
  }

  fail(thrown: unknown): void {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown))
    if (!this.#errors.has(error.message)) this.#errors.set(error.message, error)
  }

  /** Runs a compiler. Records its warnings and, even if it fails, the files that it read. */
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

  /** Records an error of `work` instead of throwing it, so that the run can find further errors. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      return void this.fail(error)
    }
  }
}

/** Like `once`, but it also remembers an error, so that a failing compilation is not repeated. */
export function onceOrThrow<T>(work: () => T): () => T {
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
