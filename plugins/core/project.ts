import { writeSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { SourceMap } from '../../src/compiler/codegen/print.js'
import type { CompileError } from '../../src/compiler/diagnostics/diagnostic.js'
import { unique } from '../../src/compiler/shared/collections.js'
import { describe } from '../../src/io/describe.js'
import type { FileError } from '../../src/io/file-error.js'
import { compileFile } from '../../src/project/compile-file.js'
import {
  type ConfigSearch,
  type LoadedConfig,
  loadConfig,
  loadConfigSync,
} from '../../src/project/config.js'
import { resolveSchemaPaths, resolveTemplatePaths } from '../../src/project/options.js'
import { isTypeChecked, writeDeclarations } from './declarations.js'
import { type DiagnosticLike, isInputError, stacklessError } from './messages.js'
import { checkOptions, type Options } from './options.js'
import { isInstalled, type RootedPatterns, Selection } from './selection.js'

export type CompileResult = {
  /** The files whose change can alter the result, including those that were not found. */
  watchFiles: string[]
  warnings: DiagnosticLike[]
} & ({ error: DiagnosticLike } | { error?: undefined; code: string; map: SourceMap })

/** A config that failed to load is empty, and has the error. */
type ConfigState = LoadedConfig & { error?: Error & DiagnosticLike }

/** Running a program should not write files beside its sources, unless it is asked to. */
export const RUN_DEFAULTS: Defaults = { types: false }

/** Values for the options that neither the plugin's options nor the config file set. */
type Defaults = Pick<Options, 'types'>

const NO_CONFIG: ConfigState = { config: {} }

/** A plugin's options merged over the config file. Every plugin compiles files through this. */
export class Project {
  readonly root: string
  readonly selection: Selection
  readonly options: Pick<Options, 'schema' | 'template' | 'types' | 'calls'>
  /** The config file, what it loads, and the places where a new config would take over. */
  readonly configFiles: string[]
  /** Each compiled file reports this, so that a watcher keeps running until it is fixed. */
  readonly configError: ConfigState['error']
  /** Warnings about the config, which are reported once, with the first compiled file. */
  readonly #pendingWarnings: DiagnosticLike[]

  static async open(options: Options, root: string, defaults: Defaults = {}): Promise<Project> {
    const search = configSearch(options, root)
    const loaded = search && (await loadConfig(search).catch(failed))
    return new Project(options, root, loaded ?? NO_CONFIG, defaults)
  }

  /** For hosts that cannot wait. A config with top-level `await` is then a config error. */
  static openSync(options: Options, root: string, defaults: Defaults = {}): Project {
    const search = configSearch(options, root)
    let loaded = NO_CONFIG
    try {
      if (search) loaded = loadConfigSync(search)
    } catch (error) {
      loaded = failed(error)
    }
    return new Project(options, root, loaded, defaults)
  }

  private constructor(options: Options, root: string, loaded: ConfigState, defaults: Defaults) {
    const { path, config, ignored, dependencies = [], error } = loaded
    const patternsOf = (name: 'include' | 'exclude'): RootedPatterns =>
      options[name] === undefined && path
        ? { patterns: config[name], root: dirname(path) }
        : { patterns: options[name], root }
    this.root = root
    this.options = {
      schema: { ...config.schema, ...resolveSchemaPaths(options.schema ?? {}, root) },
      template: { ...config.template, ...resolveTemplatePaths(options.template ?? {}, root) },
      types: options.types ?? config.types ?? defaults.types,
      calls: options.calls ?? true,
    }
    const { dialect } = this.options.template ?? {}
    this.selection = new Selection(patternsOf('include'), patternsOf('exclude'), dialect)
    this.configFiles = dependencies
    this.configError = error
    this.#pendingWarnings = ignored ? [{ ...ignored }] : []
  }

  /** Compiles a file. It reads the file itself, since bundlers take every file for UTF-8. */
  compile(file: string, format: 'esm' | 'cjs' = 'esm'): CompileResult {
    const { schema, template, types } = this.options
    const watchFiles = (dependencies: string[] = []) =>
      unique([file, ...dependencies.map((path) => resolve(path)), ...this.configFiles])
    const warnings = this.#pendingWarnings.splice(0)
    if (this.configError) return { error: this.configError, warnings, watchFiles: watchFiles() }
    try {
      const kind = this.selection.kindOf(file)
      const module = compileFile(file, { schema, template, kind, format, standalone: false })
      warnings.push(...module.warnings)
      if (!isInstalled(file) && (types ?? isTypeChecked(file)))
        warnings.push(...writeDeclarations(file, module.types))
      const sources = module.map.sources.map((source) => resolve(dirname(file), source))
      return {
        code: module.code,
        map: { ...module.map, sources },
        warnings,
        watchFiles: watchFiles(module.dependencies),
      }
    } catch (error) {
      if (!isInputError(error)) throw error
      return { error, warnings, watchFiles: watchFiles(dependenciesOf(error)) }
    }
  }

  /** For hosts that have no way to report diagnostics: prints the warnings and throws the error. */
  compileOrThrow(file: string, format?: 'esm' | 'cjs'): { code: string; map: SourceMap } {
    const result = this.compile(file, format)
    // In the thread that runs Node's hooks, `console` may not be flushed before the process exits.
    for (const warning of result.warnings) writeSync(2, `${describe(warning)}\n`)
    if (result.error) throw stacklessError(result.error)
    return { code: result.code, map: result.map }
  }
}

function configSearch(options: Options, root: string): ConfigSearch | undefined {
  checkOptions(options)
  return options.config === false ? undefined : { cwd: root, file: options.config }
}

function failed(error: unknown): ConfigState {
  if (!isInputError(error)) throw error
  return { config: {}, dependencies: dependenciesOf(error), error }
}

const dependenciesOf = (error: CompileError | FileError): string[] =>
  'dependencies' in error ? error.dependencies : [error.file]
