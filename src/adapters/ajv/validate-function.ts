import { canGenerateCode } from '../../compiler/codegen/instantiate.js'
import { unsupported, ValidationError } from './errors.js'
import { generateShortcut, type Shortcut } from './generate.js'
import type { Unit } from './site.js'
import type {
  AnyValidateFunction,
  DataValidationCxt,
  InstanceOptions,
  SchemaEnv,
  ValidateFunction,
} from './types.js'
import { Walk } from './walk.js'

/**
 * Code is generated only for a function that has been called this often. A server then starts
 * without the generator, and a schema that is used once never pays for it.
 */
const CALLS_BEFORE_CODE = 16
/** A meta-schema is called once for each schema, and most programs have no more than this. */
const META_CALLS_BEFORE_CODE = 2000

/** The steps get code once they have run this many more times, for data that `is` did not pass. */
const WALKS_BEFORE_CODE = 8

type Context = Partial<DataValidationCxt>

function refuseSource(): never {
  throw unsupported(
    "standalone code (the option 'code.source')",
    "run 'precast build' on the schema",
  )
}

export function createValidateFunction(
  unit: Unit,
  schemaEnv: SchemaEnv,
  options: InstanceOptions,
): AnyValidateFunction {
  const usesAccessors = Boolean(options.jsPropertySyntax)
  const withMembers = <F extends object>(validate: F) => {
    if (options.code.source) Object.defineProperty(validate, 'source', { get: refuseSource })
    return Object.assign(validate, { errors: null, schema: schemaEnv.schema, schemaEnv })
  }

  async function validateAsync(this: unknown, data: unknown, context?: Context) {
    const walk = new Walk(data, this, context, usesAccessors)
    await unit.step(walk.root, walk)
    if (walk.errors.length > 0) throw new ValidationError(walk.errors)
    return walk.root.value
  }
  if (unit.isAsync) return Object.assign(withMembers(validateAsync), { $async: true } as const)

  const callsBeforeCode = schemaEnv.meta ? META_CALLS_BEFORE_CODE : CALLS_BEFORE_CODE
  let walks = 0
  let is: Shortcut | undefined
  let isHot = false

  function countWalk(): void {
    walks++
    if (walks === callsBeforeCode) is = generateShortcut(unit.schema, options)
    if (walks === callsBeforeCode + WALKS_BEFORE_CODE) isHot = canGenerateCode()
  }

  function runSteps(receiver: unknown, data: unknown, context?: Context): boolean {
    const walk = new Walk(data, receiver, context, usesAccessors, isHot)
    unit.step(walk.root, walk)
    if (!isHot) countWalk()
    const isValid = walk.errors.length === 0
    validate.errors = isValid ? null : walk.errors
    return isValid
  }

  const validate = function (this: unknown, data: unknown, context?: Context): boolean {
    if (!is?.(data)) return runSteps(this, data, context)
    validate.errors = null
    return true
  } as ValidateFunction
  return withMembers(validate)
}
