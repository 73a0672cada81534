import { didYouMean } from '../../src/compiler/diagnostics/suggest.js'
import type { FileSchemaOptions, FileTemplateOptions } from '../../src/project/options.js'

export type Patterns = string | RegExp | readonly (string | RegExp)[]

/**
 * The options of every plugin. Each overrides the same option in `precast.config.*`. Paths are
 * relative to the project's root.
 *
 *     precast({ include: ['src'], schema: { assertFormats: true } })
 */
export interface Options {
  /**
   * Files, folders, globs or regular expressions. A glob that ends in an extension that precast
   * does not compile by default adds the files that it matches.
   */
  include?: Patterns
  exclude?: Patterns
  schema?: FileSchemaOptions
  template?: FileTemplateOptions
  /**
   * Whether declarations are kept beside the imported files. Default: only where there is a
   * tsconfig.json or a jsconfig.json.
   */
  types?: boolean
  /**
   * Whether calls of `compileSchema` and `compileTemplate` on literals are replaced with their
   * compiled code. Default: true.
   */
  calls?: boolean
  /** Whether imports of Ajv 8, in dependencies too, get `precast/ajv`. Default: false. */
  ajv?: boolean
  /** The config file, or `false` for none. Default: the nearest `precast.config.*`. */
  config?: string | false
}

const NAMES: (keyof Options)[] = [
  'include',
  'exclude',
  'schema',
  'template',
  'types',
  'calls',
  'ajv',
  'config',
]

/** A misplaced option, such as `autoescape` outside `template`, must not go unnoticed. */
export function checkOptions(options: Options): void {
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name as keyof Options))
  if (unknown === undefined) return
  const hint = didYouMean(unknown, NAMES) ?? `its options are ${NAMES.join(', ')}`
  throw new TypeError(`precast's plugin has no option '${unknown}'; ${hint}`)
}
