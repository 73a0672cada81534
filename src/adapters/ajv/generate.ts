import type * as b from '../../compiler/codegen/builders.js'
import { canGenerateCode, instantiate } from '../../compiler/codegen/instantiate.js'
import { Program } from '../../compiler/codegen/program.js'
import { Emitter } from '../../compiler/schema/emit/emitter.js'
import { emitTest } from '../../compiler/schema/emit/entries.js'
import { appliedInPlace, type Schema, subschemas } from '../../compiler/schema/ir.js'
import { Lowering } from '../../compiler/schema/lower/lower.js'
import { SCHEMA_LIMITS } from '../../compiler/schema/options.js'
import { components, isCycle } from '../../compiler/shared/graph.js'
import { StepEmitter } from './emit-steps.js'
import { nativeRegExp } from './options.js'
import { outlined, outlineOf } from './outline.js'
import type { ReadSchema } from './reader.js'
import type { InstanceOptions } from './types.js'
import { Unchanged } from './unchanged.js'
import type { Step } from './walk.js'

// The two kinds of code that a function gets once it is in use. Both only make it faster.

/** Returns true if the value is valid and needs no change, and false if the steps must decide. */
export type Shortcut = (value: unknown) => boolean

/** As in Ajv, only the stack limits how deep data may nest. */
const LIMITS = { ...SCHEMA_LIMITS, depth: 1_000_000 }

/** `lowered` are the schemas that `emit` needs whole. */
function load<Loaded>(
  root: Schema,
  lowered: Schema[],
  { code }: InstanceOptions,
  emit: (emitter: Emitter) => b.Identifier,
): Loaded | undefined {
  const regExp =
    code.regExp === nativeRegExp ? undefined : { kind: 'value' as const, value: code.regExp }
  const graph = { root, definitions: [], limits: LIMITS, allErrors: false, regExp }
  const program = new Program()
  try {
    const emitter = new Emitter(program, new Lowering(graph, { optimizeFor: 'speed' }, lowered))
    program.exports.set('run', emit(emitter))
    return instantiate<{ run: Loaded }>(program).run
  } catch (error) {
    // The code is too large or too deep for the engine, and the steps work without it.
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** Whether the rules say all that the schemas do, and no schema applies itself without end. */
function isCompilable(root: Schema): boolean {
  const schemas = components([root], subschemas).flat()
  return (
    !schemas.some((schema) => (schema as ReadSchema).isOpaque) &&
    !components(schemas, appliedInPlace).some((each) => isCycle(each, appliedInPlace))
  )
}

/** The compiler's `is`, unless `eval` is forbidden or a schema does more than its rules say. */
export function generateShortcut(schema: Schema, options: InstanceOptions): Shortcut | undefined {
  if (options.ownProperties || !canGenerateCode() || !isCompilable(schema)) return undefined
  const { coerceTypes, useDefaults, removeAdditional } = options
  const changes = coerceTypes || useDefaults || removeAdditional
  const root = changes ? new Unchanged(options).of(schema) : schema
  return load(root, [root], options, (emitter) =>
    emitTest('is', emitter.lowering.whole(root), emitter),
  )
}

/**
 * Returns a step that does what the step of `schema` does, and gets generated code when a hot walk
 * first reaches it. That code has the outlined steps below it inline, so those are never reached.
 */
export function withGeneratedCode(step: Step, schema: Schema, options: InstanceOptions): Step {
  if (!outlineOf(step)) return step
  let generated: Step | undefined
  const generate = () =>
    load<Step>(schema, [], options, (emitter) =>
      emitter.program.define('step', (name, names) =>
        new StepEmitter(emitter, options, names).declare(name, step),
      ),
    )
  return outlined({ kind: 'same', step }, (place, walk, evaluated) => {
    if (evaluated || !walk.isHot) return step(place, walk, evaluated)
    generated ??= generate() ?? step
    return generated(place, walk)
  })
}
