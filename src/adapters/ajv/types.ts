// The types that Ajv exports, under Ajv's names.

/** Programs that are written against Ajv read schemas and `params` without narrowing them. */
// biome-ignore lint/suspicious/noExplicitAny: anything stricter would break those programs
export type Loose = any

export type JSONType = 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'object' | 'array'

interface SchemaKeywords {
  id?: string
  $id?: string
  $schema?: string
  [keyword: string]: Loose
}

export interface SchemaObject extends SchemaKeywords {
  $async?: false
}

export interface AsyncSchema extends SchemaKeywords {
  $async: true
}

export type AnySchemaObject = SchemaObject | AsyncSchema
export type Schema = SchemaObject | boolean
export type AnySchema = Schema | AsyncSchema

export interface ErrorObject<K extends string = string, P = Record<string, Loose>, S = unknown> {
  keyword: K
  instancePath: string
  schemaPath: string
  params: P
  /** Set for the errors inside `propertyNames`. */
  propertyName?: string
  /** Left out with `messages: false`. */
  message?: string
  /** These three are set with `verbose`. */
  schema?: S
  parentSchema?: AnySchemaObject
  data?: unknown
}

export type ErrorNoParams<K extends string, S = unknown> = ErrorObject<K, Record<string, never>, S>

type Limited = `${'max' | 'min'}${'Items' | 'Length' | 'Properties'}`

/** The errors of the built-in keywords. Checking `keyword` narrows `params`. */
export type DefinedError =
  | ErrorObject<'type', { type: string }>
  | ErrorObject<Limited | 'items' | 'additionalItems' | 'unevaluatedItems', { limit: number }>
  | ErrorObject<
      'maximum' | 'minimum' | 'exclusiveMaximum' | 'exclusiveMinimum',
      { limit: number; comparison: '<=' | '>=' | '<' | '>' }
    >
  | ErrorObject<'multipleOf', { multipleOf: number }>
  | ErrorObject<'pattern', { pattern: string }>
  | ErrorObject<'format', { format: string }>
  | ErrorObject<'required', { missingProperty: string }>
  | ErrorObject<'uniqueItems', { i: number; j: number }>
  | ErrorObject<'const', { allowedValue: Loose }>
  | ErrorObject<'enum', { allowedValues: Loose[] }>
  | ErrorObject<'contains', { minContains: number; maxContains?: number }>
  | ErrorObject<'additionalProperties', { additionalProperty: string }>
  | ErrorObject<'unevaluatedProperties', { unevaluatedProperty: string }>
  | ErrorObject<'propertyNames', { propertyName: string }>
  | ErrorObject<
      'dependencies' | 'dependentRequired',
      { property: string; missingProperty: string; depsCount: number; deps: string }
    >
  | ErrorObject<'if', { failingKeyword: string }>
  | ErrorObject<'oneOf', { passingSchemas: [number, number] | null }>
  | ErrorObject<'discriminator', { error: 'tag' | 'mapping'; tag: string; tagValue: unknown }>
  | ErrorNoParams<'anyOf' | 'not' | 'false schema'>

/** Where a value stands in the data. */
export interface DataValidationCxt<T extends string | number = string | number> {
  instancePath: string
  parentData: { [K in T]: Loose }
  parentDataProperty: T
  rootData: Record<string, Loose> | Loose[]
}

/** A schema that can be compiled: a document that was added, or a part of one. */
export interface SchemaEnv {
  readonly schema: AnySchema
  readonly baseId: string
  readonly meta: boolean
  validate?: AnyValidateFunction
}

/** What a keyword can ask of the instance that compiles it. */
export interface AjvInstance {
  opts: InstanceOptions
  logger: Logger
  readonly formats: Record<string, AddedFormat | undefined>
  compile<T = unknown>(schema: Schema): ValidateFunction<T>
  getSchema<T = unknown>(keyOrReference: string): AnyValidateFunction<T> | undefined
  validateSchema(schema: AnySchema, throwsOrLogs?: boolean): boolean | Promise<unknown>
  errorsText(errors?: ErrorObject[] | null, options?: ErrorsTextOptions): string
}

interface Compiled {
  errors?: ErrorObject[] | null
  schema: AnySchema
  schemaEnv: SchemaEnv
}

export interface ValidateFunction<T = unknown> extends Compiled {
  (data: unknown, context?: Partial<DataValidationCxt>): data is T
}

export interface AsyncValidateFunction<T = unknown> extends Compiled {
  (data: unknown, context?: Partial<DataValidationCxt>): Promise<T>
  $async: true
}

export type AnyValidateFunction<T = unknown> = ValidateFunction<T> | AsyncValidateFunction<T>

export type FormatValidator<T extends string | number> = (data: T) => boolean
export type FormatCompare<T extends string | number> = (a: T, b: T) => number | undefined

export interface FormatDefinition<T extends string | number> {
  type?: T extends string ? 'string' | undefined : 'number'
  validate: FormatValidator<T> | (T extends string ? string | RegExp : never)
  async?: false
  compare?: FormatCompare<T>
}

export interface AsyncFormatDefinition<T extends string | number> {
  type?: T extends string ? 'string' | undefined : 'number'
  validate: (data: T) => Promise<boolean>
  async: true
  compare?: FormatCompare<T>
}

export type AddedFormat =
  | true
  | RegExp
  | FormatValidator<string>
  | FormatDefinition<string>
  | FormatDefinition<number>
  | AsyncFormatDefinition<string>
  | AsyncFormatDefinition<number>

export type Format = AddedFormat | string

/** What `compile` and `macro` are told of the place where their keyword stands. */
export interface SchemaCxt {
  self: AjvInstance
  opts: InstanceOptions
  schema: AnySchema
  schemaEnv: SchemaEnv
  baseId: string
  errSchemaPath: string
  allErrors?: boolean
  compositeRule?: boolean
  createErrors?: boolean
  dataLevel: number
  dataTypes: JSONType[]
}

export interface SchemaObjCxt extends SchemaCxt {
  schema: AnySchemaObject
}

export interface KeywordErrorCxt {
  keyword: string
  schema: Loose
  schemaCode: Loose
  schemaValue: Loose
  parentSchema: AnySchemaObject
  params: Record<string, Loose>
  data: object
  it: SchemaCxt
}

export interface KeywordErrorDefinition {
  message: string | object | ((context: KeywordErrorCxt) => string | object)
  params?: object | ((context: KeywordErrorCxt) => object)
}

export interface SchemaValidateFunction {
  (
    schema: Loose,
    data: Loose,
    parentSchema?: AnySchemaObject,
    context?: DataValidationCxt,
  ): boolean | Promise<unknown>
  errors?: Partial<ErrorObject>[]
}

export interface DataValidateFunction {
  (data: Loose, context?: DataValidationCxt): boolean | Promise<unknown>
  errors?: Partial<ErrorObject>[] | null
}

interface BaseKeywordDefinition {
  keyword: string | string[]
  /** The types of data that it applies to. */
  type?: JSONType | JSONType[]
  /** The types that its value may have. */
  schemaType?: JSONType | JSONType[]
  $data?: boolean
  implements?: string[]
  /** The keyword that it runs before. */
  before?: string
  /** Whether it runs after all others. */
  post?: boolean
  metaSchema?: AnySchemaObject
  validateSchema?: AnyValidateFunction
  /** The keywords that must stand beside it. */
  dependencies?: string[]
  error?: KeywordErrorDefinition
}

export interface FuncKeywordDefinition extends BaseKeywordDefinition {
  validate?: SchemaValidateFunction | DataValidateFunction
  compile?: (schema: Loose, parentSchema: AnySchemaObject, it: SchemaObjCxt) => DataValidateFunction
  /** With `false`, `validate` is not given the keyword's value. */
  schema?: boolean
  modifying?: boolean
  async?: boolean
  /** A verdict that replaces the function's result. */
  valid?: boolean
  errors?: boolean | 'full'
}

export interface MacroKeywordDefinition extends FuncKeywordDefinition {
  macro: (schema: Loose, parentSchema: AnySchemaObject, it: SchemaCxt) => AnySchema
}

/** Only the keywords of ajv-formats, ajv-errors and ajv-keywords can be defined in this way. */
export interface CodeKeywordDefinition extends BaseKeywordDefinition {
  code: (context: Loose, ruleType?: string) => void
  trackErrors?: boolean
}

export type KeywordDefinition =
  CodeKeywordDefinition | FuncKeywordDefinition | MacroKeywordDefinition

export type AddedKeywordDefinition = Partial<CodeKeywordDefinition & MacroKeywordDefinition> & {
  keyword: string | string[]
  type: JSONType[]
  schemaType: JSONType[]
}

export type Vocabulary = (KeywordDefinition | string)[]

export interface Logger {
  log(...args: unknown[]): unknown
  warn(...args: unknown[]): unknown
  error(...args: unknown[]): unknown
}

export interface ErrorsTextOptions {
  separator?: string
  dataVar?: string
}

export type RegExpEngine = (pattern: string, flags: string) => { test(text: string): boolean }

export interface UriResolver {
  resolve(base: string, reference: string): string
}

export interface CodeOptions {
  regExp?: RegExpEngine
  /** These only shape Ajv's generated code, so they change nothing. */
  es5?: boolean
  esm?: boolean
  lines?: boolean
  optimize?: boolean | number
  formats?: unknown
  /** With it, reading a function's `source` throws. */
  source?: boolean
  /** It is refused. */
  process?: (code: string, schema?: SchemaEnv) => string
}

type Strictness = boolean | 'log'

export interface Options {
  strict?: Strictness
  strictSchema?: Strictness
  strictNumbers?: Strictness
  strictTypes?: Strictness
  strictTuples?: Strictness
  strictRequired?: Strictness
  allowMatchingProperties?: boolean
  allowUnionTypes?: boolean
  validateFormats?: boolean
  $data?: boolean
  allErrors?: boolean
  verbose?: boolean
  discriminator?: boolean
  unicodeRegExp?: boolean
  $comment?: true | ((comment: string, schemaPath?: string, root?: AnySchemaObject) => unknown)
  formats?: Record<string, Format | undefined>
  keywords?: Vocabulary
  schemas?: AnySchema[] | Record<string, AnySchema | undefined>
  logger?: Logger | false
  loadSchema?: (uri: string) => Promise<AnySchemaObject>
  removeAdditional?: boolean | 'all' | 'failing'
  useDefaults?: boolean | 'empty'
  coerceTypes?: boolean | 'array'
  schemaId?: 'id' | '$id'
  meta?: SchemaObject | boolean
  defaultMeta?: string | AnySchemaObject
  validateSchema?: Strictness
  addUsedSchema?: boolean
  inlineRefs?: boolean | number
  passContext?: boolean
  ownProperties?: boolean
  multipleOfPrecision?: number
  messages?: boolean
  code?: CodeOptions
  uriResolver?: UriResolver
  /** These two only shape Ajv's generated code, so they change nothing. */
  loopRequired?: number
  loopEnum?: number
  /** The classes for drafts 2019-09 and 2020-12 set these three. */
  next?: boolean
  unevaluated?: boolean
  dynamicRef?: boolean
  /** It is refused. */
  jtd?: boolean
  /** These are for JSON Type Definition. As in Ajv, they change nothing for JSON Schema. */
  int32range?: boolean
  timestamp?: 'string' | 'date'
  parseDate?: boolean
  allowDate?: boolean
  specialNumbers?: 'fast' | 'null'
  /** @deprecated */
  ignoreKeywordsWithRef?: boolean
  /** @deprecated */
  jsPropertySyntax?: boolean
  /** @deprecated */
  unicode?: boolean
}

type Defaulted =
  | `strict${'Schema' | 'Numbers' | 'Types' | 'Tuples' | 'Required'}`
  | `validate${'Schema' | 'Formats'}`
  | 'inlineRefs'
  | 'meta'
  | 'messages'
  | 'schemaId'
  | 'addUsedSchema'
  | 'unicodeRegExp'
  | 'uriResolver'

export type InstanceOptions = Options &
  Required<Pick<Options, Defaulted>> & { code: CodeOptions & { regExp: RegExpEngine } }
