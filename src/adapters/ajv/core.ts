import type { Draft } from '../../compiler/schema/options.js'
import { dialectOf } from '../../compiler/schema/parse/dialect.js'
import type { SchemaNode } from '../../compiler/schema/parse/schema-node.js'
import { cached } from '../../compiler/shared/collections.js'
import { get } from '../../json/pointer.js'
import { MissingRefError, ValidationError } from './errors.js'
import type { JSONSchemaType } from './json-schema-type.js'
import { KeywordTable, toTypes } from './keyword-table.js'
import { discriminator } from './keywords/combinators.js'
import { keywordsOf } from './keywords/index.js'
import {
  DATA_REFERENCE_ID,
  dataReferenceSchema,
  META_SCHEMA_IDS,
  metaSchemasOf,
  orDataReference,
} from './meta-schemas.js'
import { loggerOf, logOldOptions, withDefaults } from './options.js'
import { Planner } from './planner.js'
import { Reader } from './reader.js'
import { normalizeId, SchemaStore, type StoredSchema } from './store.js'
import type {
  AddedFormat,
  AddedKeywordDefinition,
  AjvInstance,
  AnySchema,
  AnySchemaObject,
  AnyValidateFunction,
  AsyncSchema,
  AsyncValidateFunction,
  ErrorObject,
  ErrorsTextOptions,
  Format,
  InstanceOptions,
  KeywordDefinition,
  Logger,
  Options,
  Schema,
  SchemaObject,
  ValidateFunction,
  Vocabulary,
} from './types.js'
import { createValidateFunction } from './validate-function.js'

export type Plugin<PluginOptions> = (ajv: AjvCore, options?: PluginOptions) => AjvCore

/** The methods of Ajv's classes, which differ only in their draft. */
export class AjvCore implements AjvInstance {
  static readonly ValidationError = ValidationError
  static readonly MissingRefError = MissingRefError

  opts: InstanceOptions
  logger: Logger
  /** The errors of the last call of `validate` or `validateSchema`. */
  errors?: ErrorObject[] | null
  readonly formats: Record<string, AddedFormat | undefined> = Object.create(null)
  readonly schemas: SchemaStore['schemas']
  readonly refs: SchemaStore['refs']
  // These are not `#private`, so that an instance still works behind a proxy, as Ajv's does.
  private readonly _draft: Draft
  private readonly _store: SchemaStore
  private readonly _cache: SchemaStore['byValue']
  private readonly _keywords = new KeywordTable((message) => this.logger.warn(message))
  private readonly _loading = new Map<string, Promise<AnySchemaObject>>()
  /** The parts of documents that `getSchema` has been asked for. */
  private readonly _parts = new WeakMap<SchemaNode, StoredSchema>()
  /** It shares what it has planned between schemas, until a keyword or a format changes. */
  private _planner: Planner | undefined

  constructor(draft: Draft, options: Options) {
    const opts = withDefaults(options)
    this.opts = opts
    this.logger = loggerOf(opts.logger)
    logOldOptions(options, this.logger)
    this._draft = draft
    this._store = new SchemaStore(opts, dialectOf(draft))
    this.schemas = this._store.schemas
    this.refs = this._store.refs
    this._cache = this._store.byValue

    for (const [name, format] of Object.entries(opts.formats ?? {}))
      if (format) this.addFormat(name, format)
    this.addVocabulary(keywordsOf(draft))
    if (opts.discriminator) this.addKeyword(discriminator)
    if (opts.meta) this._addMetaSchemas()
    if (opts.keywords) this._addKeywords(opts.keywords)
    if (typeof opts.meta === 'object') this.addMetaSchema(opts.meta)
    if (Array.isArray(opts.schemas)) this.addSchema(opts.schemas)
    else
      for (const [key, schema] of Object.entries(opts.schemas ?? {}))
        this.addSchema(schema as AnySchema, key)
  }

  /** Validates data against a schema, or the schema of that key, and sets `errors`. */
  validate<T>(schema: AsyncSchema, data: unknown): Promise<T>
  validate<T>(schema: Schema | JSONSchemaType<T> | string, data: unknown): data is T
  validate(schema: AnySchema | string, data: unknown): boolean | Promise<unknown>
  validate(schema: AnySchema | string, data: unknown): boolean | Promise<unknown> {
    const validate = typeof schema === 'string' ? this.getSchema(schema) : this.compile(schema)
    if (!validate) throw new Error(`no schema with key or ref "${schema}"`)
    const result = validate(data)
    if (!('$async' in validate)) this.errors = validate.errors
    return result
  }

  /** Returns the validation function of a schema. The same object gives the same function. */
  compile<T = unknown>(schema: Schema | JSONSchemaType<T>, isMeta?: boolean): ValidateFunction<T>
  compile<T = unknown>(schema: AsyncSchema, isMeta?: boolean): AsyncValidateFunction<T>
  compile<T = unknown>(schema: AnySchema, isMeta?: boolean): AnyValidateFunction<T>
  compile(schema: AnySchema, isMeta?: boolean): AnyValidateFunction {
    return this._compile(this._register(schema, isMeta))
  }

  /** Like `compile`, but it gets missing schemas from the option `loadSchema`. */
  compileAsync<T = unknown>(
    schema: SchemaObject | JSONSchemaType<T>,
    isMeta?: boolean,
  ): Promise<ValidateFunction<T>>
  compileAsync<T = unknown>(
    schema: AsyncSchema,
    isMeta?: boolean,
  ): Promise<AsyncValidateFunction<T>>
  compileAsync<T = unknown>(
    schema: AnySchemaObject,
    isMeta?: boolean,
  ): Promise<AnyValidateFunction<T>>
  compileAsync(schema: AnySchemaObject, isMeta?: boolean): Promise<AnyValidateFunction> {
    const { loadSchema } = this.opts
    if (typeof loadSchema !== 'function') throw new Error('options.loadSchema should be a function')

    const loadOnce = async (uri: string) => {
      try {
        return await cached(this._loading, uri, () => loadSchema(uri))
      } finally {
        this._loading.delete(uri)
      }
    }
    const loadMetaSchema = async ({ $schema }: AnySchemaObject) => {
      if ($schema && !this.getSchema($schema)) await compileLoading({ $ref: $schema }, true)
    }
    const compileLoading = async (given: AnySchemaObject, meta?: boolean) => {
      await loadMetaSchema(given)
      const env = this._register(given, meta)
      for (;;) {
        try {
          return this._compile(env)
        } catch (error) {
          if (!(error instanceof MissingRefError)) throw error
          const { missingSchema: uri, missingRef } = error
          if (this._store.get(uri))
            throw new Error(`AnySchema ${uri} is loaded but ${missingRef} cannot be resolved`)
          const loaded = await loadOnce(uri)
          if (!this._store.get(uri)) await loadMetaSchema(loaded)
          if (!this._store.get(uri)) this.addSchema(loaded, uri, isMeta)
        }
      }
    }
    return compileLoading(schema, isMeta)
  }

  /** Adds schemas that others can refer to. Each is compiled when it is first needed. */
  addSchema(
    schema: AnySchema | AnySchema[],
    key?: string,
    isMeta?: boolean,
    validateSchema = this.opts.validateSchema,
  ): this {
    if (Array.isArray(schema)) {
      for (const each of schema) this.addSchema(each, undefined, isMeta, validateSchema)
      return this
    }
    const { schemaId } = this.opts
    const id: unknown = typeof schema === 'object' ? schema?.[schemaId] : undefined
    if (id !== undefined && typeof id !== 'string')
      throw new Error(`schema ${schemaId} must be string`)
    const name = normalizeId(key || id)
    this._store.checkUnique(name)
    this.schemas[name] = this._register(schema, isMeta, name, validateSchema, true)
    return this
  }

  /** Adds a schema that `$schema` can name. */
  addMetaSchema(
    schema: AnySchemaObject | AnySchemaObject[],
    key?: string,
    validateSchema = this.opts.validateSchema,
  ): this {
    return this.addSchema(schema, key, true, validateSchema)
  }

  /** Checks a schema against its meta-schema, and sets `errors`. */
  validateSchema(schema: AnySchema, throwsOrLogs?: boolean): boolean | Promise<unknown> {
    if (typeof schema === 'boolean') return true
    const { $schema } = schema
    if ($schema !== undefined && typeof $schema !== 'string')
      throw new Error('$schema must be a string')
    const metaSchema = $schema || this.opts.defaultMeta || this.defaultMeta()
    if (!metaSchema) {
      this.logger.warn('meta-schema not available')
      this.errors = null
      return true
    }
    const isValid = this.validate(metaSchema as AnySchema | string, schema)
    if (isValid || !throwsOrLogs) return isValid
    const message = `schema is invalid: ${this.errorsText()}`
    if (this.opts.validateSchema !== 'log') throw new Error(message)
    this.logger.error(message)
    return false
  }

  /** The meta-schema of schemas that have no `$schema`. */
  defaultMeta(): string | AnySchemaObject | undefined {
    const { meta, schemaId } = this.opts
    const standard = META_SCHEMA_IDS[this._draft]
    if (typeof meta === 'object') this.opts.defaultMeta = meta[schemaId] || meta
    else this.opts.defaultMeta = this._store.get(standard) ? standard : undefined
    return this.opts.defaultMeta
  }

  /** Returns the function of the schema with this key, `$id` or reference. */
  getSchema<T = unknown>(keyOrReference: string): AnyValidateFunction<T> | undefined {
    const store = this._store
    const known = store.get(normalizeId(keyOrReference))
    if (typeof known === 'object') return this._compile(known) as AnyValidateFunction<T>
    const node = store.resolve(keyOrReference)
    if (!node) return undefined
    const root = store.rootOf(node)
    const env = cached(this._parts, node, () =>
      node === root.node
        ? root
        : { schema: node.value as AnySchema, baseId: node.resource.uri, meta: root.meta, node },
    )
    return this._compile(env) as AnyValidateFunction<T>
  }

  /** Removes a schema, those whose key matches, or all. Functions that exist go on working. */
  removeSchema(which?: AnySchema | string | RegExp): this {
    const store = this._store
    if (which === undefined || which instanceof RegExp) store.removeAll(which)
    else if (typeof which === 'string') store.remove(which)
    else if (typeof which === 'object') {
      this._cache.delete(which)
      const id = which[this.opts.schemaId]
      if (id) store.remove(normalizeId(id))
    } else throw new Error('ajv.removeSchema: invalid parameter')
    // A refused schema must not keep a reference to the one that was at fault.
    return this._planner?.hasRefused ? this._changed() : this
  }

  addVocabulary(definitions: Vocabulary): this {
    for (const definition of definitions) this.addKeyword(definition)
    return this
  }

  /** Adds a keyword that is defined by `validate`, `compile` or `macro`, or that only annotates. */
  addKeyword(nameOrDefinition: string | KeywordDefinition, deprecated?: KeywordDefinition): this {
    let given: KeywordDefinition | undefined
    if (typeof nameOrDefinition !== 'string') {
      if (typeof nameOrDefinition !== 'object' || deprecated !== undefined)
        throw new Error('invalid addKeywords parameters')
      given = nameOrDefinition
    } else if (typeof deprecated === 'object') {
      this.logger.warn('these parameters are deprecated, see docs for addKeyword')
      given = { ...deprecated, keyword: nameOrDefinition }
    }
    const names = [given ? given.keyword : (nameOrDefinition as string)].flat()
    if (names.length === 0)
      throw new Error('addKeywords: keyword must be string or non-empty array')
    for (const name of names) {
      if (this._keywords.known.has(name)) throw new Error(`Keyword ${name} is already defined`)
      if (!/^[a-z_$][\w$:-]*$/i.test(name)) throw new Error(`Keyword ${name} has invalid name`)
    }
    const definition = given && this._complete(given)
    for (const name of names) this._keywords.add(name, definition)
    return this._changed()
  }

  /** Returns a keyword's definition, or `false` if it has none. */
  getKeyword(name: string): AddedKeywordDefinition | boolean {
    return this._keywords.definitions.get(name) ?? false
  }

  removeKeyword(name: string): this {
    this._keywords.remove(name)
    return this._changed()
  }

  addFormat(name: string, format: Format): this {
    this.formats[name] = typeof format === 'string' ? new RegExp(format) : format
    return this._changed()
  }

  /** Joins errors into one line, such as `data/age must be integer`. */
  errorsText(
    errors: ErrorObject[] | null | undefined = this.errors,
    { separator = ', ', dataVar = 'data' }: ErrorsTextOptions = {},
  ): string {
    if (!errors?.length) return 'No errors'
    return errors.map((error) => `${dataVar}${error.instancePath} ${error.message}`).join(separator)
  }

  /** Copies a meta-schema, and lets the keywords under `pointers` be `$data` references. */
  $dataMetaSchema(metaSchema: AnySchemaObject, pointers: string[]): AnySchemaObject {
    const copy = JSON.parse(JSON.stringify(metaSchema))
    for (const pointer of pointers) {
      const keywords = get(copy, pointer, {}) as Record<string, AnySchema>
      for (const [name, { $data }] of this._keywords.definitions)
        if ($data && keywords[name]) keywords[name] = orDataReference(keywords[name])
    }
    return copy
  }

  private _changed(): this {
    this._planner = undefined
    return this
  }

  private _addKeywords(keywords: Vocabulary | Record<string, object>): void {
    if (Array.isArray(keywords)) {
      this.addVocabulary(keywords)
      return
    }
    this.logger.warn('keywords option as map is deprecated, pass array')
    for (const [keyword, definition] of Object.entries(keywords))
      this.addKeyword({ keyword, ...definition })
  }

  private _addMetaSchemas(): void {
    const { $data } = this.opts
    if ($data) this.addMetaSchema(dataReferenceSchema(), DATA_REFERENCE_ID, false)
    for (const schema of metaSchemasOf(this._draft)) {
      const metaSchema = $data ? this.$dataMetaSchema(schema, ['/properties']) : schema
      this.addMetaSchema(metaSchema, schema.$id ?? schema.id, false)
    }
    this.refs['http://json-schema.org/schema'] = META_SCHEMA_IDS[this._draft]
  }

  private _complete(given: KeywordDefinition): AddedKeywordDefinition {
    const { $data, metaSchema } = given
    if ($data && !['code', 'validate', 'plan'].some((name) => name in given))
      throw new Error('$data keyword must have "code" or "validate" function')
    const definition = {
      ...given,
      type: toTypes(given.type),
      schemaType: toTypes(given.schemaType),
    }
    if (metaSchema !== undefined) {
      const schema = $data && this.opts.$data ? orDataReference(metaSchema) : metaSchema
      definition.validateSchema = this.compile(schema, true)
    }
    return definition
  }

  private _register(
    schema: AnySchema,
    isMeta = false,
    key?: string,
    validateSchema = this.opts.validateSchema,
    isAdded = this.opts.addUsedSchema,
  ): StoredSchema {
    if (schema === null || (typeof schema !== 'object' && typeof schema !== 'boolean'))
      throw new Error('schema must be object or boolean')
    const known = this._cache.get(schema)
    if (known) return known
    const id: unknown = typeof schema === 'object' && schema[this.opts.schemaId]
    const baseId = normalizeId((typeof id === 'string' && id) || key)
    const env = this._store.read(schema, baseId, isMeta)
    const isListed = isAdded && !baseId.startsWith('#')
    if (isListed && baseId) this._store.checkUnique(baseId)
    // It is listed first, because a meta-schema may name itself as its `$schema`.
    if (isListed) this.refs[baseId] = env
    this._cache.set(schema, env)
    try {
      if (validateSchema) this.validateSchema(schema, true)
    } catch (error) {
      // Otherwise a second try would find the invalid schema, and skip the check.
      this._cache.delete(schema)
      if (isListed) delete this.refs[baseId]
      throw error
    }
    return env
  }

  private _compile(env: StoredSchema): AnyValidateFunction {
    if (env.validate) return env.validate
    this._planner ??= new Planner(this, new Reader(this._store, this._keywords))
    const planner = this._planner
    const schema = planner.reader.schemaAt(env.node)
    if (env.node.parent) planner.checkDocumentOf(env.node)
    env.validate = createValidateFunction(planner.unitOf(schema), env, this.opts)
    return env.validate
  }
}
