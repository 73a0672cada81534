import { statSync } from 'node:fs'
import { dirname, extname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type Data, readData } from '../io/data.js'
import { FileError, onFile } from '../io/file-error.js'
import { isFile } from '../io/host.js'
import { authoredExports } from '../runtime/values.js'
import { importError } from './import-error.js'
import {
  type FileSchemaOptions,
  type FileTemplateOptions,
  resolveSchemaPaths,
  resolveTemplatePaths,
} from './options.js'
import { checkShipped } from './shipped-schemas.js'

export interface Config {
  /** Files, folders or globs, from the config's folder. */
  include?: string | string[]
  exclude?: string | string[]
  outDir?: string
  format?: 'esm' | 'cjs'
  /** Default: `js`, unless the package's `type` would make Node misread it. */
  extension?: 'js' | 'mjs' | 'cjs'
  standalone?: boolean
  /** The folder whose layout `outDir` repeats. Default: the nearest that holds all the inputs. */
  rootDir?: string
  /** Whether declarations are written. Default: true. */
  types?: boolean
  /** Whether `build` writes source maps. Default: true. */
  sourceMaps?: boolean
  schema?: FileSchemaOptions
  template?: FileTemplateOptions
}

export interface LoadedConfig {
  /** Absolute; absent where there is no config file. */
  path?: string
  /** Its paths are absolute, but for `include` and `exclude`. */
  config: Config
  /** A warning of a nearer file that is named like a config, in a language that is not read. */
  ignored?: FileError
}

export const CONFIG_NAMES = ['json', 'js', 'mjs', 'cjs'].map(
  (extension) => `precast.config.${extension}`,
)

/** Extensions that other tools' configs have. */
const UNREAD = ['ts', 'mts', 'cts', 'yaml', 'yml', 'toml', 'json5']

const RENAME = 'a config is precast.config.json, .js, .mjs or .cjs'

/** Reads `file`, or else the nearest config from `cwd` up to the folder of its package.json. */
export async function loadConfig({
  cwd = '',
  file,
}: {
  cwd?: string
  file?: string
} = {}): Promise<LoadedConfig> {
  const { path, ignored } =
    file === undefined ? findConfig(resolve(cwd)) : { path: resolve(cwd, file) }
  if (path === undefined) return { config: {}, ignored }
  if (UNREAD.includes(extname(path).slice(1).toLowerCase())) {
    throw new FileError('invalid-config', path, `'${path}' is neither JSON nor JavaScript`, RENAME)
  }
  const data = /\.[cm]?js$/i.test(path)
    ? await importConfig(path)
    : await readData(path, { format: 'jsonc' })
  checkShipped('config', data, path, 'invalid-config')
  const config = { ...(data.value as Config) }
  const folder = dirname(path)
  if (config.outDir !== undefined) config.outDir = resolve(folder, config.outDir)
  if (config.rootDir !== undefined) config.rootDir = resolve(folder, config.rootDir)
  if (config.schema) config.schema = resolveSchemaPaths(config.schema, folder)
  if (config.template) config.template = resolveTemplatePaths(config.template, folder)
  return { path, config, ignored }
}

function findConfig(folder: string): Omit<LoadedConfig, 'config'> {
  const path = CONFIG_NAMES.map((name) => join(folder, name)).find(isFile)
  if (path !== undefined) return { path }
  const isTop = dirname(folder) === folder || isFile(join(folder, 'package.json'))
  const above = isTop ? {} : findConfig(dirname(folder))
  const stray = [...UNREAD, 'jsonc']
    .map((extension) => join(folder, `precast.config.${extension}`))
    .find(isFile)
  return stray
    ? {
        ...above,
        ignored: new FileError('ignored-config', stray, `'${stray}' is not read`, RENAME),
      }
    : above
}

async function importConfig(path: string): Promise<Data> {
  // Node keeps a module for ever, so each version of the file needs a URL of its own.
  const version = onFile('read', path, () => statSync(path).mtimeMs)
  try {
    return { value: authoredExports(await import(`${pathToFileURL(path)}?${version}`)).default }
  } catch (cause) {
    throw importError('invalid-config', path, cause)
  }
}
