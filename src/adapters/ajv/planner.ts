import type { Schema } from '../../compiler/schema/ir.js'
import type { SchemaNode } from '../../compiler/schema/parse/schema-node.js'
import { groupBy } from '../../compiler/shared/collections.js'
import { isObject, type JsonObject, presentKeys } from '../../runtime/values.js'
import { withGeneratedCode } from './generate.js'
import type { Slot } from './keyword-table.js'
import { planCustom } from './keywords/custom.js'
import { planDefaults } from './keywords/defaults.js'
import { planType, typesOf } from './keywords/type.js'
import { forMetaSchemas } from './options.js'
import { outlined } from './outline.js'
import type { Reader, ReadSchema } from './reader.js'
import { sequence } from './sequence.js'
import {
  type BuiltIn,
  type Context,
  kindReader,
  kindsOf,
  type Planning,
  Site,
  type Unit,
} from './site.js'
import { checkStrictTypes } from './strict-types.js'
import type { AjvInstance, AnySchemaObject, InstanceOptions, JSONType } from './types.js'
import { after, Evaluated, pass, type Step } from './walk.js'

/**
 * Arranges the rules of the IR as steps in Ajv's order: the type, the keywords for any value, and
 * then those for each type. Running the steps gives Ajv's errors and its changes to the data, and
 * needs no `eval`. Planning is also where strict mode and a keyword's own checks refuse a schema.
 */
export class Planner implements Planning {
  hasRefused = false
  readonly #units = new WeakMap<Schema, Unit>()
  /** The units that were refused. Each is planned again when it is next needed. */
  readonly #refused = new WeakSet<Unit>()
  readonly #metaOptions: InstanceOptions
  #quiet: Planner | undefined

  constructor(
    readonly ajv: AjvInstance,
    readonly reader: Reader,
    readonly isQuiet = false,
  ) {
    this.#metaOptions = forMetaSchemas(ajv.opts)
  }

  get quiet(): Planner {
    this.#quiet ??= this.isQuiet ? this : new Planner(this.ajv, this.reader, true)
    return this.#quiet
  }

  unitOf(schema: ReadSchema): Unit {
    const known = this.#units.get(schema)
    if (known && !this.#refused.delete(known)) return known
    const unit = known ?? { schema, isAsync: Boolean(schema.keywords.$async), step: pass }
    this.#units.set(schema, unit)
    if (known) schema.isOpaque = false
    try {
      unit.step = this.#planUnit(unit)
      return unit
    } catch (error) {
      // As in Ajv, what was finished on the way stays. It may call this unit, whose rules are
      // incomplete, so no code may be generated from them.
      this.hasRefused = true
      this.#refused.add(unit)
      schema.isOpaque = true
      unit.step = (...at) => this.unitOf(schema).step(...at)
      throw error
    }
  }

  #planUnit(unit: Unit): Step {
    const { schema } = unit
    const options = schema.isMeta ? this.#metaOptions : this.ajv.opts
    if (schema.default !== undefined && options.useDefaults && !this.#hasNoRules(schema))
      this.strict(options.strictSchema, 'default is ignored in the schema root')
    return this.plan(schema, {
      planner: this,
      options,
      unit,
      path: '#',
      allErrors: Boolean(options.allErrors),
      isComposite: false,
      isSilent: false,
      isPropertyName: false,
      dataLevel: 0,
      dataTypes: [],
      declared: new Set(),
    })
  }

  checkDocumentOf(node: SchemaNode): void {
    const root = this.reader.store.rootOf(node)
    if (!root.validate) this.unitOf(this.reader.schemaAt(root.node))
  }

  strict(mode: boolean | 'log', message: string): void {
    if (this.isQuiet) return
    if (mode === true) throw new Error(`strict mode: ${message}`)
    if (mode) this.ajv.logger.warn(`strict mode: ${message}`)
  }

  isEmpty(schema: Schema, { strictSchema }: InstanceOptions): boolean {
    if (strictSchema)
      for (const name in schema.keywords)
        if (!this.reader.table.known.has(name))
          this.strict(strictSchema, `unknown keyword: "${name}"`)
    return this.#hasNoRules(schema)
  }

  #hasNoRules({ node, keywords }: Schema): boolean {
    for (const name in keywords) if (this.reader.isInUse(name)) return false
    return node.value !== false
  }

  plan(schema: ReadSchema, context: Context): Step {
    if (this.isEmpty(schema, context.options)) return pass
    if (schema.node.value === false) {
      const site = new Site('false schema', schema, context)
      return (place, walk) => site.report(place, walk, {}, 'boolean schema is false')
    }
    if (schema.keywords.$async && !context.unit.isAsync)
      throw new Error('async schema in sync schema')
    const planned = sequence(
      [this.#comment(schema, context), this.#keywords(schema, context)],
      context.allErrors,
    )
    const step = withGeneratedCode(planned, schema, context.options)
    const { unevaluatedProperties, unevaluatedItems } = schema.keywords
    if (unevaluatedProperties === undefined && unevaluatedItems === undefined) return step
    return (place, walk, outer) => {
      const evaluated = new Evaluated()
      return after(step(place, walk, evaluated), () => outer?.add(evaluated))
    }
  }

  #comment(schema: ReadSchema, { options, path }: Context): Step | undefined {
    const { $comment: listener } = options
    const text = schema.keywords.$comment as string | undefined
    if (!listener || !text) return undefined
    schema.isOpaque = true
    const root = this.reader.store.rootOf(schema.node).schema as AnySchemaObject
    return () =>
      void (listener === true
        ? this.ajv.logger.log(text)
        : listener(text, `${path}/$comment`, root))
  }

  #keywords(schema: ReadSchema, context: Context): Step {
    const { options, allErrors } = context
    const { keywords } = schema
    const written = this.reader.table.slotsFor(presentKeys(keywords))
    let slots = written
    const types = typesOf(keywords)
    if (keywords.$ref && options.ignoreKeywordsWithRef && slots.length > 1) {
      if (!this.isQuiet)
        this.ajv.logger.warn(`$ref: keywords ignored in schema at path "${context.path}"`)
      slots = slots.filter(({ name }) => name === '$ref')
    } else if (options.strictTypes && !schema.isMeta) checkStrictTypes(types, slots, context)

    const type = types.length > 0 ? planType(new Site('type', schema, context), types) : undefined
    // A lone type that has keywords of its own is checked when their turn comes.
    const isLate =
      type?.converts === false &&
      types.length === 1 &&
      /^(?:number|string|array|object)$/.test(types[0] as string) &&
      written.some(({ group }) => group.type === types[0])
    const groups = Array.from(
      groupBy(slots, (slot) => slot.group),
      ([group, members]) => {
        const otherwise = isLate && group.type === types[0] ? type.step : pass
        return this.#group(group.type, members, otherwise, schema, context)
      },
    )
    if (!type || isLate) return sequence(groups, allErrors)
    if (!context.isComposite) return sequence([type.step, ...groups], allErrors)
    // Where a failure is not final, Ajv runs the first group even on a value of the wrong type.
    return sequence([sequence([type.step, groups[0]], true), ...groups.slice(1)], allErrors)
  }

  #group(
    type: JSONType | undefined,
    slots: Slot[],
    otherwise: Step,
    schema: ReadSchema,
    context: Context,
  ): Step {
    const defaults = context.options.useDefaults ? planDefaults(schema, type, context) : undefined
    const steps = slots.map((slot) => this.#keyword(slot, schema, context))
    const step = sequence([defaults, ...steps], context.allErrors)
    if (!type || (step === pass && otherwise === pass)) return step
    const [kinds, kindOf] = [kindsOf([type]), kindReader(context.options)]
    return outlined({ kind: 'group', kinds, step, otherwise }, (place, walk, evaluated) =>
      kindOf(place.value) & kinds ? step(place, walk, evaluated) : otherwise(place, walk),
    )
  }

  #keyword({ name, definition, group }: Slot, schema: ReadSchema, context: Context) {
    const site = new Site(name, schema, context, group.type)
    const { value, options } = site
    const { dependencies, validateSchema, schemaType } = definition
    if (dependencies?.some((other) => !Object.hasOwn(schema.keywords, other)))
      throw new Error(`parent schema must have dependencies of ${name}: ${dependencies}`)
    if (validateSchema && !validateSchema(value)) {
      const reason = this.ajv.errorsText(validateSchema.errors)
      const message = `keyword "${name}" value is invalid at path "${context.path}": ${reason}`
      if (options.validateSchema !== 'log') throw new Error(message)
      this.ajv.logger.error(message)
    }
    const pointer = definition.$data && options.$data && (value as JsonObject | null)?.$data
    if (pointer) {
      site.dynamicValue = site.pointer(pointer as string)
      schema.isOpaque = true
    } else if (schemaType.length > 0 && !schemaType.some((type) => isWritten(value, type)))
      throw new Error(`${name} value must be ${JSON.stringify(schemaType)}`)
    const { plan } = definition as BuiltIn
    return plan ? plan(site) : planCustom(site, definition)
  }
}

function isWritten(value: unknown, type: JSONType): boolean {
  if (type === 'array') return Array.isArray(value)
  return type === 'object' ? isObject(value) : typeof value === type
}
