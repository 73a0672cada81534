import { SchemaNode } from '../../../compiler/schema/parse/schema-node.js'
import { entry } from '../../../compiler/shared/collections.js'
import type { JsonObject } from '../../../runtime/values.js'
import { literalValue, Name } from '../codegen.js'
import { unsupported, type ValidationError } from '../errors.js'
import { outlined } from '../outline.js'
import { COMPOSITE, type Site } from '../site.js'
import type {
  AddedKeywordDefinition,
  DataValidationCxt,
  ErrorObject,
  KeywordErrorCxt,
  SchemaObjCxt,
} from '../types.js'
import { attempt, type Place, type Step, type Walk } from '../walk.js'
import { PLUGIN_KEYWORDS } from './plugins.js'

type KeywordFunction = ((...args: unknown[]) => unknown) & { errors?: unknown }

/** Plans a keyword that was given to `addKeyword`. */
export function planCustom(site: Site, definition: AddedKeywordDefinition): Step | undefined {
  const { keyword, dynamicValue } = site
  if (definition.code) {
    const plan = entry(PLUGIN_KEYWORDS, keyword)
    if (plan) return plan(site, definition)
    throw unsupported(
      `the keyword "${keyword}", which is defined by 'code'`,
      "define it by 'validate', 'compile' or 'macro'",
    )
  }
  const { macro, compile, validate } = definition
  if (!macro && !compile && !validate) return undefined
  return macro && !dynamicValue ? planMacro(site, definition) : planFunction(site, definition)
}

/** What Ajv tells `compile` and `macro` of the place where the keyword stands. */
function schemaContext({ schema, context, options }: Site): SchemaObjCxt {
  const { planner } = context
  return {
    self: planner.ajv,
    opts: options,
    schema: schema.keywords,
    schemaEnv: planner.reader.store.rootOf(schema.node),
    baseId: schema.node.resource.uri || '#',
    errSchemaPath: context.path,
    allErrors: context.allErrors,
    compositeRule: context.isComposite,
    createErrors: !context.isSilent,
    dataLevel: context.dataLevel,
    dataTypes: context.dataTypes,
  }
}

function planOwnError(site: Site, { error }: AddedKeywordDefinition): Step {
  const { keyword, value, schema, dynamicValue } = site
  const resolve = (part: unknown, schemaCode: unknown) => {
    if (typeof part !== 'function') return literalValue(part, keyword)
    const context: KeywordErrorCxt = {
      keyword,
      schema: value,
      schemaCode,
      schemaValue: value,
      parentSchema: schema.keywords,
      params: {},
      data: new Name('data'),
      it: schemaContext(site),
    }
    return literalValue(part(context), keyword)
  }
  const { message = `must pass "${keyword}" keyword validation`, params = {} } = error ?? {}
  const describe = (argument: unknown) =>
    [
      { ...(resolve(params, argument) as JsonObject) },
      resolve(message, argument) as string,
    ] as const
  // An error that cannot be worded is refused now, and not when data first fails.
  describe(value)
  return (place, walk) =>
    site.report(place, walk, ...describe(dynamicValue ? dynamicValue(place, walk) : value))
}

function compiled<T>(result: T | undefined, { keyword }: Site): T {
  if (result === undefined) throw new Error(`keyword "${keyword}" failed to compile`)
  return result
}

function planMacro(site: Site, definition: AddedKeywordDefinition): Step {
  const { schema, value, keyword } = site
  const { ajv, reader } = site.context.planner
  const expansion = compiled(
    definition.macro?.call(ajv, value, schema.keywords, schemaContext(site)),
    site,
  )
  if (site.options.validateSchema !== false) ajv.validateSchema(expansion, true)
  const node = new SchemaNode(schema.node.document, expansion, schema.node, keyword)
  const expanded = reader.schemaAt(node, schema.scope)
  const step = site.inPlace(expanded, site.pathTo(), COMPOSITE)
  site.define({ kind: 'allOf', branches: [expanded] })
  // Unlike a branch of `allOf`, an expansion evaluates no properties.
  if (site.options.unevaluated) schema.isOpaque = true
  const fail = planOwnError(site, definition)
  return (place, walk) =>
    attempt(step, place, walk, undefined, (passed) => passed || fail(place, walk))
}

const dataContext = (place: Place, walk: Walk) =>
  ({
    instancePath: walk.pathOf(place),
    parentData: place.holder,
    parentDataProperty: place.key,
    rootData: walk.rootData,
  }) as DataValidationCxt

/** Errors of Ajv's own class count too, since a keyword may have been written against it. */
const isValidationError = (error: unknown): error is ValidationError =>
  (error as ValidationError | undefined)?.ajv === true && (error as ValidationError).validation

function planFunction(site: Site, definition: AddedKeywordDefinition): Step {
  const { schema, options, context, dynamicValue } = site
  const { ajv } = context.planner
  const { compile, async: isAsync, modifying, valid, schemaType, validateSchema } = definition
  if (isAsync && !context.unit.isAsync) throw new Error('async keyword in sync schema')
  schema.isOpaque = true
  const isCompiled = compile && !dynamicValue
  const run = compiled(
    isCompiled
      ? compile.call(ajv, site.value, schema.keywords, schemaContext(site))
      : definition.validate,
    site,
  ) as KeywordFunction
  const takesSchema = !isCompiled && definition.schema !== false
  const givesErrors = definition.errors !== false
  const fail = planOwnError(site, definition)

  function conclude(result: unknown, errors: unknown, place: Place, walk: Walk): undefined {
    if (modifying && place.parent && place.key !== undefined)
      place.value = (place.parent.value as JsonObject)[place.key]
    if (valid ?? result) return
    if (!givesErrors || !Array.isArray(errors) || errors.length === 0) return void fail(place, walk)
    for (const error of errors as ErrorObject[]) {
      error.instancePath ??= walk.pathOf(place)
      error.schemaPath = site.pathTo()
      if (options.verbose) Object.assign(error, { schema: site.value, data: place.value })
      walk.errors.push(error)
    }
  }

  function call(argument: unknown, value: unknown, where: DataValidationCxt, walk: Walk): unknown {
    const receiver = options.passContext ? walk.receiver : ajv
    if (givesErrors && !isAsync) run.errors = null
    return takesSchema
      ? run.call(receiver, argument, value, schema.keywords, where)
      : run.call(receiver, value, where)
  }

  const finish = (place: Place, walk: Walk, result: unknown) =>
    conclude(result, run.errors, place, walk)

  const callNow = (argument: unknown, place: Place, walk: Walk) =>
    finish(place, walk, call(argument, place.value, dataContext(place, walk), walk))

  const callAndWait = (argument: unknown, place: Place, walk: Walk) =>
    new Promise((resolve) =>
      resolve(call(argument, place.value, dataContext(place, walk), walk)),
    ).then(
      (result) => conclude(result, undefined, place, walk),
      (error: unknown) => {
        if (!givesErrors || !isValidationError(error)) throw error
        conclude(false, error.errors, place, walk)
      },
    )

  const step = site.withValue(schemaType, isAsync ? callAndWait : callNow, validateSchema)
  if (isAsync || dynamicValue || options.jsPropertySyntax) return step
  const finishesAlways = Boolean(modifying) || valid === false
  return outlined({ kind: 'custom', site, call, finish, finishesAlways }, step)
}
