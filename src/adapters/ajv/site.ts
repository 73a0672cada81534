import type { Rule, RuleOf, Schema } from '../../compiler/schema/ir.js'
import { FRACTION, INTEGER, type Kinds, kindOf, TYPE_KINDS } from '../../compiler/schema/kinds.js'
import type { SchemaNode } from '../../compiler/schema/parse/schema-node.js'
import { escapeToken, unescapeToken } from '../../json/pointer.js'
import { type JsonObject, own, propertyOf } from '../../runtime/values.js'
import type { Reader, ReadSchema } from './reader.js'
import type { AjvInstance, ErrorObject, InstanceOptions, JSONType } from './types.js'
import { type Pending, type Place, repeat, type Step, type Walk } from './walk.js'

/** What Ajv would compile to one function: a root, or the target of a reference. */
export interface Unit {
  readonly schema: ReadSchema
  readonly isAsync: boolean
  step: Step
}

/** The part of the planner that keywords recurse through. */
export interface Planning {
  readonly ajv: AjvInstance
  readonly reader: Reader
  /** Whether it plans what Ajv skips, of which strict mode and the logger have nothing to say. */
  readonly isQuiet: boolean
  /** Its quiet twin has its own units, so a schema that is also used elsewhere is still checked. */
  readonly quiet: Planning
  plan(schema: Schema, context: Context): Step
  unitOf(schema: Schema): Unit
  /** Ajv compiles a whole document before it uses a part, which finds the mistakes of the rest. */
  checkDocumentOf(node: SchemaNode): void
  /** Whether no keyword of the schema does anything. Strict mode checks its names on the way. */
  isEmpty(schema: Schema, options: InstanceOptions): boolean
  strict(mode: boolean | 'log', message: string): void
}

/** Where a schema stands within its unit. The same schema has other errors in another context. */
export interface Context {
  readonly planner: Planning
  readonly options: InstanceOptions
  readonly unit: Unit
  /** The start of each error's `schemaPath`. */
  readonly path: string
  readonly allErrors: boolean
  /** Inside `anyOf`, `not` and the like, a failure is not final, and defaults are not filled in. */
  readonly isComposite: boolean
  /** Inside `not` and `if`, errors are only counted. */
  readonly isSilent: boolean
  readonly isPropertyName: boolean
  readonly dataLevel: number
  /** The types that the value is known to have, for `strictTypes`. */
  dataTypes: JSONType[]
  /** The properties that have been declared, for `strictRequired`. */
  declared: Set<string>
}

export type Mode = Partial<Context>
export const COMPOSITE: Mode = { isComposite: true }
export const SILENT: Mode = { isComposite: true, isSilent: true, allErrors: false }

/** Stands for an error that nobody will read. */
export const COUNTED = {} as ErrorObject

export const kindsOf = (types: readonly JSONType[]): Kinds =>
  types.reduce((kinds, type) => kinds | (TYPE_KINDS[type] ?? 0), 0)

/** Without `strictNumbers`, `NaN` is a number, and an infinity is an integer too. */
function laxKindOf(value: unknown): Kinds {
  if (typeof value !== 'number' || Number.isFinite(value)) return kindOf(value)
  return Number.isNaN(value) ? FRACTION : INTEGER
}

export const kindReader = ({ strictNumbers }: InstanceOptions): typeof kindOf =>
  strictNumbers ? kindOf : laxKindOf

/**
 * One keyword of one schema in one context: what a keyword is planned from, and reports through.
 */
export class Site {
  readonly options: InstanceOptions
  readonly value: unknown
  /** Reads the keyword's value from the data, if it is a `$data` reference. */
  dynamicValue: ((place: Place, walk: Walk) => unknown) | undefined

  constructor(
    readonly keyword: string,
    readonly schema: ReadSchema,
    readonly context: Context,
    /** The type of the group that the keyword runs in. */
    readonly dataType?: JSONType,
  ) {
    this.options = context.options
    this.value = schema.keywords[keyword]
  }

  /** Reads the keyword into the IR, and returns the rules that it added. */
  rules(): Rule[] {
    return this.context.planner.reader.read(this.schema, this.keyword)
  }

  /** The keyword's rule, which it may share with a sibling, as `items` and `prefixItems` do. */
  rule<Kind extends Rule['kind']>(kind: Kind): RuleOf<Kind> {
    return (this.rules()[0] ?? this.schema.rules.find((rule) => rule.kind === kind)) as RuleOf<Kind>
  }

  define(rule: Rule): void {
    this.context.planner.reader.define(this.schema, this.keyword, rule)
  }

  /** Says in the IR that the keyword is a test with no side effect. */
  defineTest(test: (value: never) => boolean): void {
    const { keyword } = this
    const rule: Rule = {
      kind: 'custom',
      keyword,
      // Lowering takes two rules with one keyword and one argument for the same check.
      argument: this.schema.id,
      test: { kind: 'value', value: test },
    }
    this.context.planner.reader.define(this.schema, `${keyword} test`, rule)
  }

  strict(message: string, mode = this.options.strictSchema): void {
    this.context.planner.strict(mode, message)
  }

  isEmpty(schema: Schema): boolean {
    return this.context.planner.isEmpty(schema, this.options)
  }

  /** The path of this keyword, or of the subschema under `token`. */
  pathTo(token?: string | number, keyword = this.keyword): string {
    const path = `${this.context.path}/${keyword}`
    if (typeof token !== 'string') return token === undefined ? path : `${path}/${token}`
    // A lone surrogate cannot be percent-encoded.
    return `${path}/${encodeURIComponent(escapeToken(token).replace(/\p{Cs}/gu, '\ufffd'))}`
  }

  /** Plans a subschema that applies to the same value. */
  inPlace(schema: Schema, path: string, mode?: Mode): Step {
    const context = { ...this.context, path, ...mode }
    return context.planner.plan(schema, context)
  }

  /** Plans a subschema that applies to a property, an item or a name. */
  child(schema: Schema, path: string, mode?: Mode): Step {
    const { context } = this
    context.declared = new Set()
    return this.inPlace(schema, path, { dataLevel: context.dataLevel + 1, dataTypes: [], ...mode })
  }

  /** Whether an error here ends the validation. */
  get isFinal(): boolean {
    return !this.context.isComposite && !this.context.allErrors
  }

  /** Adds the keyword's error. */
  report(place: Place, walk: Walk, params: JsonObject, message: string): undefined {
    const { keyword, context, options } = this
    if (this.isFinal) walk.hasReturned = true
    if (context.isSilent) return void walk.errors.push(COUNTED)
    const instancePath = walk.pathOf(place)
    const schemaPath = `${context.path}/${keyword}`
    const error: ErrorObject = options.messages
      ? { instancePath, schemaPath, keyword, params, message }
      : { instancePath, schemaPath, keyword, params }
    if (options.verbose) {
      const parentSchema = this.schema.node.value
      const schema = parentSchema === false ? false : this.value
      Object.assign(error, { schema, parentSchema, data: place.value })
    }
    if (context.isPropertyName) error.propertyName = place.value as string
    walk.errors.push(error)
    return undefined
  }

  /** Runs `body` for each index below `end`, and without `allErrors` up to the first error. */
  each(walk: Walk, end: number, body: (index: number) => Pending, from = 0): Pending {
    const count = this.context.allErrors ? Infinity : walk.errors.length
    return repeat(end, body, () => walk.errors.length > count, from)
  }

  /** Whether the property `name` counts only where an object has it itself. */
  readsOwn(name: string): boolean {
    return Boolean(this.options.ownProperties) || name in Object.prototype
  }

  /** Returns the function that reads the property `name`, or `undefined` where there is none. */
  getter(name: string): (object: unknown) => unknown {
    return this.readsOwn(name)
      ? (object) => own(object as object, name)
      : (object) => (object as JsonObject)[name]
  }

  keysOf(object: unknown, isWanted: (key: string) => boolean = () => true): string[] {
    const keys: string[] = []
    const read = this.options.ownProperties ? own : propertyOf
    for (const key in object as object)
      if (isWanted(key) && read(object as object, key) !== undefined) keys.push(key)
    return keys
  }

  /** Returns the function that follows an absolute or a relative JSON Pointer through the data. */
  pointer(text: string): (place: Place, walk: Walk) => unknown {
    const [, levels, rest] = /^(\d+)?((?:\/(?:[^~/]|~[01])*)*|(?<=\d)#)$/.exec(text) ?? []
    if (rest === undefined) throw new Error(`Invalid JSON-pointer: ${text}`)
    const [up, { dataLevel }] = [Number(levels ?? 0), this.context]
    if (rest === '#' ? up >= dataLevel : up > dataLevel) {
      const what = rest === '#' ? 'property/index' : 'data'
      throw new Error(`Cannot access ${what} ${up} levels up, current level is ${dataLevel}`)
    }
    const tokens = rest.split('/').filter(Boolean).map(unescapeToken)
    return (place, walk) => {
      let start = place
      for (let i = 0; i < up; i++) start = start.parent as Place
      if (rest === '#') return start.key
      return follow(levels === undefined ? walk.rootData : start.value, tokens)
    }
  }

  /** Whether the value of a `$data` reference is of one of the types. */
  fits(value: unknown, types: readonly JSONType[]): boolean {
    return types.length === 0 || (kindReader(this.options)(value) & kindsOf(types)) !== 0
  }

  /**
   * Runs `step` with the keyword's value. A `$data` reference to nothing passes, and one to a value
   * that `accepts` refuses has an error of its own.
   */
  withValue<Value>(
    types: readonly JSONType[],
    step: (value: Value, ...rest: Parameters<Step>) => Pending,
    accepts: (value: unknown) => unknown = () => true,
  ): Step {
    const { dynamicValue, value, keyword } = this
    if (!dynamicValue)
      return (place, walk, evaluated) => step(value as Value, place, walk, evaluated)
    return (place, walk, evaluated) => {
      const found = dynamicValue(place, walk)
      if (found === undefined) return undefined
      if (this.fits(found, types) && accepts(found))
        return step(found as Value, place, walk, evaluated)
      return this.report(place, walk, {}, `"${keyword}" keyword must be ${types} ($data)`)
    }
  }
}

/** As in Ajv, a falsy value on the way is the result. */
export const follow = (start: unknown, tokens: readonly string[]): unknown =>
  tokens.reduce((value, token) => value && (value as JsonObject)[token], start)

/** A keyword that the adapter implements. `plan` returns nothing if there is nothing to run. */
export interface BuiltIn {
  keyword: string | string[]
  type?: JSONType | JSONType[]
  schemaType?: JSONType | JSONType[]
  $data?: boolean
  plan?(site: Site): Step | undefined
}
