import {
  DEPTH_LIMIT,
  INTEGER_BITS_LIMIT,
  OUTPUT_LIMIT,
  RANGE_LIMIT,
  type Settings,
} from '../../runtime/template/location.js'
import type { SchemaOptions } from '../schema/options.js'
import { checkOption, chosen, withLimits } from '../shared/options.js'

export interface TemplateLimits {
  /** How deep statements and expressions may nest. */
  nesting: number
  /**
   * How many statements and parts of expressions one compilation may link, with each block counted
   * wherever it renders.
   */
  statements: number
  /** How deep includes and macros may call each other, and how deep data may nest. */
  depth: number
  /** How many items `range` and `split` may make. */
  range: number
  integerBits: number
  /** How long the output, and any string, may be, in UTF-16 code units. */
  output: number
  /** How much work one render may do. A step is about one operation, one item or 16 characters. */
  steps: number
}

export const TEMPLATE_LIMITS: TemplateLimits = {
  nesting: 300,
  statements: 500_000,
  depth: DEPTH_LIMIT,
  range: RANGE_LIMIT,
  integerBits: INTEGER_BITS_LIMIT,
  output: OUTPUT_LIMIT,
  steps: Infinity,
}

/** `this` in a user's function. */
export interface FunctionScope {
  data: unknown
  /** What the caller passed to this render, after the data. */
  context: unknown
}

// biome-ignore lint/suspicious/noExplicitAny: users declare the arguments that they expect
export type TemplateFunction = (this: FunctionScope, ...values: any[]) => unknown

/** Returns a template's source, or nothing. `from` is the template that asks. */
export interface Loader {
  (name: string, from: string | undefined): string | LoadedTemplate | null | undefined
  /** Explains why a name was not found, if it is more than a missing file. It becomes the hint. */
  explain?(name: string, from?: string): string | undefined
}

export interface LoadedTemplate {
  source: string
  /** The name that messages show. It is passed as `from` for the template's own includes. */
  filename: string
}

export type Delimiters = readonly [open: string, close: string]

export const DIALECT_NAMES = [
  'inja',
  'inja1',
  'sydonia',
  'jinja',
  'huggingface',
  'nunjucks',
] as const

export type DialectName = (typeof DIALECT_NAMES)[number]

export const isJinjaFamily = (dialect: DialectName | undefined): boolean =>
  dialect === 'jinja' || dialect === 'huggingface' || dialect === 'nunjucks'

export interface TemplateOptions {
  /** The name that messages show, and the path that includes are relative to. */
  filename?: string
  /** The encoding of included files. Default: UTF-8, or what a byte-order mark says. */
  encoding?: string
  templates?: Readonly<Record<string, string>>
  load?: Loader
  /** The folders in which the name of an included, imported or extended template is looked up. */
  searchPaths?: readonly string[]
  /**
   * Globs for the templates that a computed name may mean. They are relative to each search path,
   * or with none to the template's folder.
   */
  includes?: string | readonly string[]
  /** For the Jinja dialects: values that every template sees, unless its data has the same name. */
  globals?: Readonly<Record<string, unknown>>
  functions?: Readonly<Record<string, TemplateFunction>>
  /** For the Jinja dialects: functions that serve only as filters. They come before `functions`. */
  filters?: Readonly<Record<string, TemplateFunction>>
  /** The same for tests. */
  tests?: Readonly<Record<string, TemplateFunction>>
  expression?: Delimiters
  statement?: Delimiters
  comment?: Delimiters
  lineStatement?: string | false
  /** For `jinja` and `huggingface`: the prefix of a comment that ends with its line. */
  lineComment?: string | false
  trimBlocks?: boolean
  lstripBlocks?: boolean
  /** For the Jinja dialects: keeps a newline at the end of the template. Default: false. */
  keepTrailingNewline?: boolean
  /** Default: on for `*.html`, `*.htm`, `*.xml` and `*.svg`, with or without `.inja` after it. */
  autoescape?: boolean
  ignoreMissingIncludes?: boolean
  missing?: 'error' | 'empty' | 'keep'
  keyOrder?: 'sorted' | 'insertion'
  dialect?: DialectName
  /** The schema of the data, its text or its path, in place of a `{# schema "…" #}` comment. */
  schema?: unknown
  /** Makes the render function assert its data against the schema first. */
  validate?: boolean
  /** The options with which the schema is read. */
  schemaOptions?: SchemaOptions
  /** Makes warnings errors. */
  strict?: boolean
  limits?: Partial<TemplateLimits>
  /** With `false`, no optimisation pass runs. */
  optimize?: boolean
}

export type Syntax = ReturnType<typeof syntaxOf>
export type Config = ReturnType<typeof configOf>

function delimiters(name: string, given: Delimiters | undefined, usual: Delimiters): Delimiters {
  const isPair =
    Array.isArray(given) &&
    given.length === 2 &&
    given.every((each) => typeof each === 'string' && each)
  checkOption(name, given === undefined || isPair, 'a pair of strings: [open, close]')
  return given ?? usual
}

export function syntaxOf(options: TemplateOptions) {
  const { lineStatement = !isJinjaFamily(options.dialect) && '##', lineComment = false } = options
  for (const [name, prefix] of Object.entries({ lineStatement, lineComment }))
    checkOption(name, prefix === false || typeof prefix === 'string', 'a prefix or false')
  return {
    expression: delimiters('expression', options.expression, ['{{', '}}']),
    statement: delimiters('statement', options.statement, ['{%', '%}']),
    comment: delimiters('comment', options.comment, ['{#', '#}']),
    lineStatement,
    lineComment,
    keepTrailingNewline: !!options.keepTrailingNewline,
    trimBlocks: !!options.trimBlocks,
    lstripBlocks: !!options.lstripBlocks,
    dialect: chosen('dialect', options.dialect, DIALECT_NAMES),
  }
}

/** Checks the options and fills in their defaults, for the template named `name`. */
export function configOf(options: TemplateOptions, name: string) {
  const limits = withLimits(TEMPLATE_LIMITS, options.limits)
  const settings: Settings = {}
  for (const limit of ['depth', 'range', 'integerBits', 'output'] as const) {
    if (options.limits?.[limit] !== undefined) settings[limit] = limits[limit]
  }
  if (chosen('keyOrder', options.keyOrder, ['sorted', 'insertion']) === 'insertion')
    settings.keyOrder = 'insertion'
  const isJinja = options.dialect === 'jinja' || options.dialect === 'huggingface'
  if (isJinja && options.missing === 'error') settings.strict = true
  return {
    ...syntaxOf(options),
    autoescape: options.autoescape ?? /\.(?:html?|xml|svg)(?:\.inja)?$/i.test(name),
    ignoreMissingIncludes: !!options.ignoreMissingIncludes,
    missing: isJinjaFamily(options.dialect)
      ? chosen('missing', options.missing, ['empty', 'error'])
      : chosen('missing', options.missing, ['error', 'empty', 'keep']),
    optimize: options.optimize !== false,
    limits,
    settings,
  }
}
