import type { DataOptions } from '../io/data.js'
import type { FileSchemaOptions, FileTemplateOptions } from '../project/options.js'

/** The folders that a manifest's paths can name as `${sourceDir}` and so on. */
export const MACROS = ['sourceDir', 'binaryDir', 'currentSourceDir', 'currentBinaryDir'] as const

export interface Progress {
  step: 'render' | 'reformat' | 'write'
  done: number
  /** Grows as templates link to further pages. */
  total: number
  output: string
}

/** Relative paths start from `cwd`. */
export interface GenerateOptions extends Partial<Record<(typeof MACROS)[number], string>> {
  cwd?: string
  /** The `{ templates, data }` that goes with a manifest of items. */
  config?: string
  /** The output folder, in place of `.codegen` or of the manifest's `out`. */
  output?: string
  /** What templates see as `user_data`. */
  userData?: Readonly<Record<string, unknown>>
  /** Further folders to find templates in. */
  templatePaths?: readonly string[]
  /** The schema of each input for which the manifest names none. */
  inputSchema?: string
  /** The module that parses each input that is not data, where the manifest names none. */
  parser?: string
  /** The modules for the manifest's parser names, such as `cpp`. */
  parsers?: Readonly<Record<string, string>>
  /** A command that reformats, in place, the file whose path is appended to it. */
  reformat?: string | readonly string[]
  /** Renders everything, whatever the cache says. */
  force?: boolean
  /** Writes nothing. `changed` lists what a run would write. */
  check?: boolean
  /** The cache's file, or `false` for none. */
  cache?: string | false
  /** How many pages templates may add with `link_to_page`. Default: 25,000. */
  maxPages?: number
  /** Of files with no byte-order mark. Default: UTF-8. */
  encoding?: string
  template?: FileTemplateOptions
  schema?: FileSchemaOptions
  data?: Pick<DataOptions, 'maxAliasValues' | 'maxIntegerDigits'>
  onProgress?: (progress: Progress) => void
}
