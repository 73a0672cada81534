import { canGenerateCode, instantiate } from '../../compiler/codegen/instantiate.js'
import { Program } from '../../compiler/codegen/program.js'
import { Emitter } from '../../compiler/schema/emit/emitter.js'
import { emitTest } from '../../compiler/schema/emit/entries.js'
import { appliedInPlace, type Schema, subschemas } from '../../compiler/schema/ir.js'
import { Lowering } from '../../compiler/schema/lower/lower.js'
import { SCHEMA_LIMITS } from '../../compiler/schema/options.js'
import { components, isCycle } from '../../compiler/shared/graph.js'
import { nativeRegExp } from './options.js'
import type { ReadSchema } from './reader.js'
import type { InstanceOptions } from './types.js'
import { Unchanged } from './unchanged.js'

export type FastPath = (value: unknown) => boolean

/** As in Ajv, only the stack limits how deep data may nest. */
const LIMITS = { ...SCHEMA_LIMITS, depth: 1_000_000 }

/** Whether the rules say all that the schemas do, and no schema applies itself without end. */
function isCompilable(root: Schema): boolean {
  const schemas = components([root], subschemas).flat() as ReadSchema[]
  return (
    !schemas.some((schema) => schema.isOpaque) &&
    !components<Schema>(schemas, appliedInPlace).some((each) => isCycle(each, appliedInPlace))
  )
}

/**
 * Generates the compiler's `is` for a schema. If it returns true, the value is valid and needs no
 * change. There is none without `eval`, or for a schema that does more than its rules say.
 */
export function compileFastPath(schema: Schema, options: InstanceOptions): FastPath | undefined {
  if (options.ownProperties || !canGenerateCode() || !isCompilable(schema)) return undefined
  const { coerceTypes, useDefaults, removeAdditional, code } = options
  const root =
    coerceTypes || useDefaults || removeAdditional ? Unchanged.of(schema, options) : schema
  const regExp =
    code.regExp === nativeRegExp ? undefined : { kind: 'value' as const, value: code.regExp }
  const lowering = new Lowering(
    { root, definitions: [], limits: LIMITS, allErrors: false, regExp },
    {},
  )
  const program = new Program()
  program.exports.set('is', emitTest('is', lowering.whole(root), new Emitter(program, lowering)))
  return instantiate<{ is: FastPath }>(program).is
}
