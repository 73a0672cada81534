import type { DataOptions } from '../io/data.js'
import type { FileSchemaOptions, FileTemplateOptions } from '../project/options.js'

/** The folders that a manifest's paths can name as `${sourceDir}` and so on. */
export const MACROS = ['sourceDir', 'binaryDir', 'currentSourceDir', 'currentBinaryDir'] as const

export const PAGE_STYLES = ['precast', 'crossfire'] as const
export type PageStyle = (typeof PAGE_STYLES)[number]

export interface Progress {
  step: 'render' | 'reformat' | 'write'
  done: number
  /** The total grows as templates link to more pages. */
  total: number
  output: string
}

/**
 * How `parser: cpp` runs clang.
 *
 * @example
 * await generate('codegen.yml', { cpp: { includes: ['include'], standard: 'c++17' } })
 */
export interface CppOptions {
  /** The program. Default: `PRECAST_CLANG` in the environment, or else the clang on the PATH. */
  clang?: string
  /** Folders to find headers in. */
  includes?: readonly string[]
  /** Macros, each as `NAME` or `NAME=VALUE`. */
  definitions?: readonly string[]
  /** Such as `17`, `c++17` or `gnu++17`. Default: `c++20`. */
  standard?: string
  /** More arguments for clang. */
  args?: readonly string[]
  /** A `compile_commands.json`, its folder, or a `compile_flags.txt`. `false` looks for none. */
  compileCommands?: string | false
}

/**
 * The options of `generate`. Relative paths start from `cwd`.
 *
 * @example
 * await generate('input.json', { config: 'config.json', binaryDir: 'build', check: true })
 */
export interface GenerateOptions extends Partial<Record<(typeof MACROS)[number], string>> {
  cwd?: string
  /** The `{ templates, data }` file that goes with a manifest of items. */
  config?: string
  /** The folder that the manifest's paths start from. Default: the manifest's folder. */
  baseDir?: string
  /** The output folder, in place of `.codegen` or the manifest's `out`. */
  output?: string
  /** The values that templates see as `user_data`. */
  userData?: Readonly<Record<string, unknown>>
  /** More folders to find templates in. */
  templatePaths?: readonly string[]
  /** The schema for the inputs that have no schema in the manifest. */
  inputSchema?: string
  /** The parser for inputs that are not data files and have no parser in the manifest. */
  parser?: string
  /** The module to use for each parser name in the manifest. */
  parsers?: Readonly<Record<string, string>>
  cpp?: CppOptions
  /** A folder in which to write the data of each input file, as JSON. */
  dumpAst?: string
  /** A command that reformats a file in place. The file's path is appended to it. */
  reformat?: string | readonly string[]
  /** Renders every output, even if the cache shows that it is up to date. */
  force?: boolean
  /** Writes and deletes nothing. `changed` lists the files that a run would write. */
  check?: boolean
  /** Deletes the outputs of earlier runs that the manifest no longer produces. */
  prune?: boolean
  /** The cache file, or `false` for no cache. */
  cache?: string | false
  /** Where to write a Makefile rule that lists all that the run depends on. */
  depfile?: string
  /** Where to write a C header that holds only a hash of all the outputs, in a comment. */
  digest?: string
  /** Runs one clang or formatter at a time, instead of one for each processor. */
  sequential?: boolean
  /** How many pages templates may add with `link_to_page`. Default: 25,000. */
  maxPages?: number
  /** With `crossfire`, page names and `path_to_root` are as in Crossfire's mapper. */
  pageStyle?: PageStyle
  /** The encoding of files with no byte-order mark. Default: UTF-8. */
  encoding?: string
  template?: FileTemplateOptions
  schema?: FileSchemaOptions
  data?: Pick<DataOptions, 'maxAliasValues' | 'maxImpliedValues' | 'maxIntegerDigits'>
  onProgress?: (progress: Progress) => void
  /** Receives each command that is run, and what is decided for each output. */
  onDebug?: (message: string) => void
}
