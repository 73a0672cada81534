import { statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type Data, readData } from './data.js'
import { FileError, onFile } from './file-error.js'
import { isFile } from './host.js'
import { type FileSchemaOptions, type FileTemplateOptions, pinSchemaOptions, pinTemplateOptions } from './options.js'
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
}

export const CONFIG_NAMES = ['json', 'js', 'mjs', 'cjs'].map((extension) => `precast.config.${extension}`)

/** Reads `file`, or else the nearest config from `cwd` up to the folder of its package.json. */
export async function loadConfig({ cwd = '', file }: { cwd?: string; file?: string } = {}): Promise<LoadedConfig> {
  const path = file === undefined ? findConfig(resolve(cwd)) : resolve(cwd, file)
  if (path === undefined) return { config: {} }
  const data = /\.[cm]?js$/i.test(path) ? await importConfig(path) : await readData(path, { format: 'jsonc' })
  checkShipped('config', data, path, 'invalid-config')
  const config = { ...(data.value as Config) }
  const folder = dirname(path)
  if (config.outDir !== undefined) config.outDir = resolve(folder, config.outDir)
  if (config.rootDir !== undefined) config.rootDir = resolve(folder, config.rootDir)
  if (config.schema) config.schema = pinSchemaOptions(config.schema, folder)
  if (config.template) config.template = pinTemplateOptions(config.template, folder)
  return { path, config }
}

function findConfig(folder: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).find(isFile)
  const isTop = dirname(folder) === folder || isFile(join(folder, 'package.json'))
  return found ?? (isTop ? undefined : findConfig(dirname(folder)))
}

async function importConfig(path: string): Promise<Data> {
  // Node keeps a module for ever, so each version of the file needs a URL of its own.
  const version = onFile('read', path, () => statSync(path).mtimeMs)
  try {
    return { value: (await import(`${pathToFileURL(path)}?${version}`)).default }
  } catch (cause) {
    throw new FileError('invalid-config', path, `cannot load '${path}': ${cause}`, undefined, { cause })
  }
}
