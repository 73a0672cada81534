import { dirname, resolve } from 'node:path'
import type { SourceMap } from '../../src/compiler/codegen/print.js'
import { unique } from '../../src/compiler/shared/collections.js'
import { compileFile, type Kind } from '../../src/project/compile-file.js'
import { type Config, type LoadedConfig, loadConfig } from '../../src/project/config.js'
import { resolveSchemaPaths, resolveTemplatePaths } from '../../src/project/options.js'
import { compileCalls, type Rewritten } from './calls/index.js'
import { writeDeclarations } from './declarations.js'
import { checkOptions, type Options } from './options.js'
import { isFault, type Problem } from './problems.js'
import { isInstalled, type Rooted, Selection } from './selection.js'

/** `watched` holds the files whose change can alter the outcome, missing ones too. */
export type Outcome = { watched: string[]; warnings: Problem[] } & (
  | { error: Problem }
  | { error?: undefined; code: string; map: SourceMap }
)

/** A plugin's options over the config file: all that the adapters share. */
export class Project {
  readonly selection: Selection
  readonly configFile: string | undefined
  readonly #options: Options
  /** Kept for the files that need the config, so that a watcher lives to see it mended. */
  readonly #fault: Problem | undefined
  /** Warnings of the config, which go out with the first file. */
  readonly #untold: Problem[]

  /** `defaults` count where neither the options nor the config speak. */
  static async open(options: Options, root: string, defaults: Config = {}): Promise<Project> {
    checkOptions(options)
    try {
      const { path, config, ignored }: LoadedConfig =
        options.config === false
          ? { config: {} }
          : await loadConfig({ cwd: root, file: options.config })
      return new Project(options, root, { path, config: { ...defaults, ...config }, ignored })
    } catch (error) {
      if (!isFault(error)) throw error
      return new Project(options, root, { path: resolve(error.file), config: {} }, error)
    }
  }

  private constructor(
    options: Options,
    root: string,
    { path, config, ignored }: LoadedConfig,
    fault?: Problem,
  ) {
    const patterns = (name: 'include' | 'exclude'): Rooted =>
      options[name] === undefined && path ? [config[name], dirname(path)] : [options[name], root]
    this.selection = new Selection(patterns('include'), patterns('exclude'))
    this.configFile = path
    this.#fault = fault
    this.#untold = ignored ? [{ ...ignored }] : []
    this.#options = {
      schema: { ...config.schema, ...resolveSchemaPaths(options.schema ?? {}, root) },
      template: { ...config.template, ...resolveTemplatePaths(options.template ?? {}, root) },
      types: options.types ?? config.types ?? true,
      calls: options.calls ?? true,
    }
  }

  /** Reads the file itself, since a bundler would take every file for UTF-8. */
  compile(file: string, kind: Kind | undefined = this.selection.kindOf(file)): Outcome {
    const { schema, template, types } = this.#options
    const watching = (dependencies: string[] = []) =>
      unique([
        file,
        ...dependencies.map((path) => resolve(path)),
        ...(this.configFile ? [this.configFile] : []),
      ])
    const warnings = this.#untold.splice(0)
    if (this.#fault) return { error: this.#fault, warnings, watched: watching() }
    try {
      const module = compileFile(file, { schema, template, kind, format: 'esm', standalone: false })
      const unwritten = types && !isInstalled(file) ? writeDeclarations(file, module.types) : []
      const sources = module.map.sources.map((source) => resolve(dirname(file), source))
      return {
        code: module.code,
        map: { ...module.map, sources },
        warnings: [...warnings, ...module.warnings, ...unwritten],
        watched: watching(module.dependencies),
      }
    } catch (error) {
      if (!isFault(error)) throw error
      return {
        error,
        warnings,
        watched: watching('dependencies' in error ? error.dependencies : [error.file]),
      }
    }
  }

  /** A cheap test of whether a script may hold calls to compile away. */
  mayCall(code: string, file: string): boolean {
    return (
      !!this.#options.calls &&
      /\bfrom\s*["']precast["']/.test(code) &&
      !this.selection.excludes(file)
    )
  }

  /** The script with its calls compiled away, if anything changes. No option bears on what a call means. */
  rewrite(code: string, file: string): Rewritten | undefined {
    return this.mayCall(code, file) ? compileCalls(code, file) : undefined
  }
}
