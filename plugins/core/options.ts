import type { FileSchemaOptions, FileTemplateOptions } from '../../src/node/options.js'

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
