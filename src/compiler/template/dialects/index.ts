import { type Config, configOf, type DialectName, type TemplateOptions } from '../options.js'
import type { Dialect } from './dialect.js'
import { HUGGINGFACE } from './huggingface.js'
import { JINJA } from './jinja.js'
import { NUNJUCKS } from './nunjucks.js'

/** The table of a dialect of the Jinja family. */
export const dialectNamed = (name: DialectName): Dialect =>
  name === 'nunjucks' ? NUNJUCKS : name === 'huggingface' ? HUGGINGFACE : JINJA

/** Like `configOf`, with the dialect's defaults. The file's name does not turn autoescape on. */
export function dialectConfigOf(options: TemplateOptions, { defaults }: Dialect): Config {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return configOf({ ...defaults, ...Object.fromEntries(given) }, '')
}
