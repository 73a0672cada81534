import { canGenerateCode, instantiate } from '../../compiler/codegen/instantiate.js'
import { Program } from '../../compiler/codegen/program.js'
import { Emitter } from '../../compiler/schema/emit/emitter.js'
import { emitTest } from '../../compiler/schema/emit/entries.js'
import { appliedInPlace, type Schema, subschemas } from '../../compiler/schema/ir.js'
import { Lowering } from '../../compiler/schema/lower/lower.js'
import { SCHEMA_LIMITS } from '../../compiler/schema/options.js'
import { once } from '../../compiler/shared/collections.js'
import { components, isCycle } from '../../compiler/shared/graph.js'
import { ChangeEmitter } from './emit-changes.js'
import { nativeRegExp } from './options.js'
import type { ReadSchema } from './reader.js'
import type { InstanceOptions } from './types.js'
import { Unchanged } from './unchanged.js'

/** Returns true if the value is valid, and false if the planned steps must decide. */
export type Shortcut = (value: unknown) => boolean

export interface FastPath {
  /** The compiler's `is`. It passes only a value that needs no change. */
  is: Shortcut
  /** Generates the function that also makes the usual changes, if the options ask for any. */
  compileChanges?: () => Shortcut
}

/** As in Ajv, only the stack limits how deep data may nest. */
const LIMITS = { ...SCHEMA_LIMITS, depth: 1_000_000 }

/** Whether the rules say all that the schemas do, and no schema applies itself without end. */
function isCompilable(root: Schema): boolean {
  const schemas = components([root], subschemas).flat()
  return (
    !schemas.some((schema) => (schema as ReadSchema).isOpaque) &&
    !components(schemas, appliedInPlace).some((each) => isCycle(each, appliedInPlace))
  )
}

/** There is no fast path without `eval`, or for a schema that does more than its rules say. */
export function compileFastPath(schema: Schema, options: InstanceOptions): FastPath | undefined {
  if (options.ownProperties || !canGenerateCode() || !isCompilable(schema)) return undefined
  const { coerceTypes, useDefaults, removeAdditional, code } = options
  const regExp =
    code.regExp === nativeRegExp ? undefined : { kind: 'value' as const, value: code.regExp }

  function load(root: Schema, emit: (emitter: Emitter) => ReturnType<typeof emitTest>): Shortcut {
    const graph = { root, definitions: [], limits: LIMITS, allErrors: false, regExp }
    const program = new Program()
    program.exports.set('run', emit(new Emitter(program, new Lowering(graph, {}))))
    return instantiate<{ run: Shortcut }>(program).run
  }
  const loadIs = (root: Schema) =>
    load(root, (emitter) => emitTest('is', emitter.lowering.whole(root), emitter))

  if (!coerceTypes && !useDefaults && !removeAdditional) return { is: loadIs(schema) }
  const unchanged = new Unchanged(options)
  const root = unchanged.of(schema)
  // With 'empty', a second pass would fill in a default for a `null` that the first made `""`.
  if (useDefaults === 'empty') return { is: loadIs(root) }
  const compileChanges = once(() =>
    load(root, (emitter) => new ChangeEmitter(emitter, unchanged, options).entry(schema)),
  )
  return { is: loadIs(root), compileChanges }
}
