import { didYouMean } from '../../src/compiler/diagnostics/suggest.js'
import type { FileSchemaOptions, FileTemplateOptions } from '../../src/project/options.js'

export type Patterns = string | RegExp | readonly (string | RegExp)[]

/** Each option overrides the same one in `precast.config.*`. Paths start from the project's root. */
export interface Options {
  /** Files, folders, globs or regular expressions. A glob that ends in another extension adds that extension. */
  include?: Patterns
  exclude?: Patterns
  schema?: FileSchemaOptions
  template?: FileTemplateOptions
  /** Whether declarations are kept beside the imported files. Default: true. */
  types?: boolean
  /** Whether calls of `compileSchema` and `compileTemplate` on literals are compiled away. Default: true. */
  calls?: boolean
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
  'config',
]

/** A misplaced option, such as `autoescape` outside `template`, must not go unnoticed. */
export function checkOptions(options: Options): void {
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name as keyof Options))
  if (unknown === undefined) return
  const hint = didYouMean(unknown, NAMES) ?? `its options are ${NAMES.join(', ')}`
  throw new TypeError(`precast's plugin has no option '${unknown}'; ${hint}`)
}
