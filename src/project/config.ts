import { dirname, extname, join, resolve } from 'node:path'
import { Source } from '../compiler/diagnostics/source.js'
import { unique } from '../compiler/shared/collections.js'
import { parseJsonSource } from '../io/data/json.js'
import type { Data } from '../io/data.js'
import { FileError } from '../io/file-error.js'
import { isFile } from '../io/host.js'
import { foldersUpFrom } from '../io/package.js'
import { readText } from '../io/text.js'
import {
  type FileSchemaOptions,
  type FileTemplateOptions,
  resolveSchemaPaths,
  resolveTemplatePaths,
} from './options.js'
import { checkShipped } from './shipped-schemas.js'
import { isUrl } from './url-map.js'
import { filesOfUserModule, importUserModule, requireUserModule } from './user-modules.js'

/**
 * The contents of `precast.config.*`. Paths are relative to the config's folder.
 *
 * @example
 * const config: Config = { include: ['src', '!src/drafts'], schema: { assertFormats: true } }
 */
export interface Config {
  /** The files, folders or globs to compile. A pattern that starts with `!` leaves files out. */
  include?: string | string[]
  exclude?: string | string[]
  outDir?: string
  format?: 'esm' | 'cjs'
  /** Default: `js`, unless the package's `type` would make Node misread it. */
  extension?: 'js' | 'mjs' | 'cjs'
  standalone?: boolean
  /** The folder whose layout `outDir` mirrors. Default: the deepest that contains all inputs. */
  rootDir?: string
  /** Whether declarations are written. Default: true. */
  types?: boolean
  /** Whether `build` writes source maps. Default: true. */
  sourceMaps?: boolean
  /** Files or URLs of catalogues in SchemaStore's format, for `validate` and `fetch`. */
  catalogs?: string[]
  schema?: FileSchemaOptions
  template?: FileTemplateOptions
}

export interface ConfigSearch {
  /** The folder that the search starts from. Default: the working folder. */
  cwd?: string
  /** The config file. With it, there is no search. */
  file?: string
}

export interface LoadedConfig {
  /** The absolute path of the config file, if there is one. */
  path?: string
  /** Its paths are absolute, except in `include` and `exclude`. */
  config: Config
  /** A warning about a nearer file that is named like a config, in an unsupported language. */
  ignored?: FileError
  /** See `configCandidates`. An error from loading has this property too. */
  dependencies?: string[]
}

const named = (extensions: string[]) => extensions.map((each) => `precast.config.${each}`)

export const CONFIG_NAMES = named(['json', 'js', 'mjs', 'cjs'])

/** Extensions that the configs of other tools have. */
const UNSUPPORTED = ['ts', 'mts', 'cts', 'yaml', 'yml', 'toml', 'json5']

const RENAME_HINT = 'a config is precast.config.json, .js, .mjs or .cjs'

/** Reads `file`, or else the nearest config from `cwd` up to the folder of its package.json. */
export async function loadConfig(search: ConfigSearch = {}): Promise<LoadedConfig> {
  const { path, ignored } = findConfig(search)
  try {
    const exports = isScript(path) && (await importUserModule(path, 'invalid-config'))
    const config = path ? configOf(exports ? { value: exports.default } : readJson(path), path) : {}
    return { path, config, ignored, dependencies: configCandidates(search) }
  } catch (error) {
    throw withDependencies(error, search)
  }
}

/** Like `loadConfig`, for callers that cannot wait. The config cannot use top-level `await`. */
export function loadConfigSync(search: ConfigSearch = {}): LoadedConfig {
  const { path, ignored } = findConfig(search)
  try {
    const script = isScript(path) && { value: requireUserModule(path, 'invalid-config') }
    const config = path ? configOf(script || readJson(path), path) : {}
    return { path, config, ignored, dependencies: configCandidates(search) }
  } catch (error) {
    throw withDependencies(error, search)
  }
}

/**
 * The absolute paths that a watcher or a cache must follow: the config, each config that was looked
 * for and not found, and the local files that a CommonJS config required when it was last loaded.
 */
export function configCandidates(search: ConfigSearch = {}): string[] {
  const { path, tried } = findConfig(search)
  return unique([...tried, ...(path === undefined ? [] : filesOfUserModule(path))])
}

function findConfig({ cwd = '', file }: ConfigSearch) {
  const tried: string[] = []
  let ignored: FileError | undefined
  if (file !== undefined) return { path: resolve(cwd, file), ignored, tried }
  for (const folder of foldersUpFrom(resolve(cwd))) {
    for (const path of CONFIG_NAMES.map((name) => join(folder, name))) {
      tried.push(path)
      if (isFile(path)) return { path, ignored, tried }
    }
    ignored ??= unsupportedConfigIn(folder)
    if (isFile(join(folder, 'package.json'))) break
  }
  return { path: undefined, ignored, tried }
}

function unsupportedConfigIn(folder: string): FileError | undefined {
  const path = named([...UNSUPPORTED, 'jsonc'])
    .map((name) => join(folder, name))
    .find(isFile)
  return path
    ? new FileError('ignored-config', path, `'${path}' is not read`, RENAME_HINT)
    : undefined
}

const isScript = (path: string | undefined): path is string => /\.[cm]?js$/i.test(path ?? '')

function readJson(path: string): Data {
  if (UNSUPPORTED.includes(extname(path).slice(1).toLowerCase())) {
    const reason = `'${path}' is neither JSON nor JavaScript`
    throw new FileError('invalid-config', path, reason, RENAME_HINT)
  }
  const source = new Source(path, readText(path))
  return { source, ...parseJsonSource(source, { comments: true }) }
}

function configOf(data: Data, path: string): Config {
  checkShipped('config', data, path, 'invalid-config')
  const config = { ...(data.value as Config) }
  const folder = dirname(path)
  if (config.outDir !== undefined) config.outDir = resolve(folder, config.outDir)
  if (config.rootDir !== undefined) config.rootDir = resolve(folder, config.rootDir)
  config.catalogs &&= config.catalogs.map((each) => (isUrl(each) ? each : resolve(folder, each)))
  config.schema &&= resolveSchemaPaths(config.schema, folder)
  config.template &&= resolveTemplatePaths(config.template, folder)
  return config
}

const withDependencies = (error: unknown, search: ConfigSearch) =>
  error instanceof Error ? Object.assign(error, { dependencies: configCandidates(search) }) : error
