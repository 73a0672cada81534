import { dirname, resolve } from 'node:path'
import { didYouMean } from '../compiler/diagnostics/suggest.js'
import { SCHEMA_LIMITS } from '../compiler/schema/options.js'
import { TEMPLATE_LIMITS } from '../compiler/template/options.js'
import type { DataOptions } from '../io/data.js'
import { type Config, type LoadedConfig, loadConfig } from '../project/config.js'
import type { FileSchemaOptions, FileTemplateOptions } from '../project/options.js'
import { isUrl } from '../project/url-map.js'
import { type Flags, splitPair, type Values } from './flags.js'
import { type DATA_FLAGS, SCHEMA_FLAGS, type SHARED_FLAGS, TEMPLATE_FLAGS } from './option-flags.js'
import type { Terminal } from './terminal.js'
import { UsageError } from './usage-error.js'

type Given = Values<
  typeof SCHEMA_FLAGS & typeof TEMPLATE_FLAGS & typeof SHARED_FLAGS & typeof DATA_FLAGS
>

/** The options of the config file, overridden by the flags. */
export interface Settings extends Config {
  configPath: string | undefined
  /** The folder that the config's `include` and `exclude` are relative to. */
  configFolder: string
  schema: FileSchemaOptions
  template: FileTemplateOptions
  data: DataOptions
}

const DATA_LIMITS = ['maxAliasValues', 'maxImpliedValues', 'maxIntegerDigits']
const DELIMITERS = ['expression', 'statement', 'comment']
const OPTION_NAMES: Record<string, string> = {
  ref: 'refs',
  'template-path': 'paths',
  'search-path': 'searchPaths',
  'may-include': 'includes',
}

export async function loadSettings(flags: Given, terminal: Terminal): Promise<Settings> {
  const { path, config, ignored }: LoadedConfig =
    flags.config === false ? { config: {} } : await loadConfig({ file: flags.config })
  if (ignored && flags.strict) throw ignored
  if (ignored) terminal.warnOnce([ignored])
  const mappings = flags.map && Object.fromEntries(flags.map.map(parseMapping))
  const map = mappings ? { ...config.schema?.map, ...mappings } : config.schema?.map
  const limits = (flags.limit ?? []).map(parseLimit)
  const limitsOf = (names: string[]) =>
    Object.fromEntries(limits.filter(([name]) => names.includes(name)))
  const merge = <T extends { limits?: object }>(
    options: T | undefined,
    table: Flags,
    defaults: object,
  ) =>
    ({
      ...options,
      ...optionsOf(flags, [...Object.keys(table), 'encoding', 'strict']),
      limits: { ...options?.limits, ...limitsOf(Object.keys(defaults)) },
    }) as T
  return {
    ...config,
    configPath: path,
    configFolder: path === undefined ? '' : dirname(path),
    schema: { ...merge(config.schema, SCHEMA_FLAGS, SCHEMA_LIMITS), map },
    template: merge(config.template, TEMPLATE_FLAGS, TEMPLATE_LIMITS),
    data: { format: flags['data-format'], floats: true, ...limitsOf(DATA_LIMITS) },
  }
}

function optionsOf(flags: Record<string, unknown>, names: string[]): object {
  const entries = names
    .filter((name) => flags[name] !== undefined)
    .map((name) => [
      OPTION_NAMES[name] ?? name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
      DELIMITERS.includes(name) ? parseDelimiters(name, String(flags[name])) : flags[name],
    ])
  return Object.fromEntries(entries)
}

function parseMapping(pair: string): [url: string, folder: string] {
  const [, url = '', folder] = /^([^=]+)=(.+)$/s.exec(pair) ?? []
  if (folder !== undefined && isUrl(url)) return [url, resolve(folder)]
  throw new UsageError(
    `--map takes URL=FOLDER, such as https://example.com/schemas/=vendor, found '${pair}'`,
  )
}

function parseDelimiters(name: string, value: string): string[] {
  const pair = value.trim().split(/\s+/)
  if (pair.length === 2) return pair
  throw new UsageError(
    `--${name} takes two delimiters with a space between them, such as '<< >>', found '${value}'`,
  )
}

function parseLimit(pair: string): [string, number] {
  const [written, value] = splitPair('limit', pair)
  const name = written.replace(/^limits\./, '')
  const known = Object.keys({ ...SCHEMA_LIMITS, ...TEMPLATE_LIMITS }).concat(DATA_LIMITS)
  if (!known.includes(name)) {
    throw new UsageError(
      `unknown limit '${name}'`,
      didYouMean(name, known) ?? `the limits are ${known.join(', ')}`,
    )
  }
  if (value.trim() !== '' && Number(value) >= 0) return [name, Number(value)]
  throw new UsageError(`the limit '${name}' must be a number from 0 up, found '${value}'`)
}
