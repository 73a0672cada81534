import { host } from '#host'
import { parseJson } from '../../json/parse.js'
import type { AddOperation } from '../../runtime/schema/defaults.js'
import type { ValidationResult } from '../../runtime/schema/errors.js'
import { type StandardResult, standardResult } from '../../runtime/schema/standard.js'
import { validValue } from '../../runtime/schema/validation-error.js'
import type { Identifier } from '../codegen/builders.js'
import { canGenerateCode, instantiate } from '../codegen/instantiate.js'
import { Program } from '../codegen/program.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { Report } from '../diagnostics/report.js'
import { once } from '../shared/collections.js'
import { Emitter } from './emit/emitter.js'
import { emitDefaults, emitErrors, emitIs, emitValidate } from './emit/entries.js'
import type { InferSchema } from './infer.js'
import { createInterpreter } from './interpret/index.js'
import type { OutputFormat, OutputUnit } from './interpret/output.js'
import type { SchemaGraph } from './ir.js'
import { Lowering } from './lower/lower.js'
import type { Draft, SchemaOptions } from './options.js'
import { extensionValues, parseSchema } from './parse/index.js'

export interface Validator<T = unknown> {
  is: (value: unknown) => value is T
  validate: (value: unknown) => ValidationResult<T>
  /** Returns the value, or throws a `ValidationError`. */
  assert: (value: unknown) => T
  /** Parses JSON text without loss, and asserts the result. */
  parse: (text: string) => T
  /** A JSON Patch that adds the missing defaults. */
  defaults: (value: unknown) => AddOperation[]
  /** The specification's output. Default: `basic`. */
  output: (value: unknown, format?: OutputFormat) => OutputUnit
  readonly '~standard': {
    readonly version: 1
    readonly vendor: 'precast'
    readonly validate: (value: unknown) => StandardResult<T>
    readonly types?: { readonly input: T; readonly output: T }
  }
  warnings: Diagnostic[]
  /** The other files that were read. */
  dependencies: string[]
}

/**
 * Compiles a schema, or its text. The type of the data is inferred from a schema literal.
 *
 *   const tags = compileSchema({ type: 'array', items: { type: 'string' } })
 *   tags.assert(value)   // string[]
 */
// `T` has no default, so a call with one type argument takes the next overload. It is inferred only
// from the type that the caller expects, as in `const user: Validator<User> = compileSchema(…)`.
export function compileSchema<T, const S, Entry extends string = never, D extends Draft = never>(
  schema: S,
  options?: SchemaOptions & { entry?: Entry; draft?: D },
): Validator<T & InferSchema<S, Entry, D>>
/** Compiles a schema, or its text, for data of the type `T`. */
export function compileSchema<T = unknown>(schema: unknown, options?: SchemaOptions): Validator<T>
export function compileSchema<T = unknown>(
  schema: unknown,
  options: SchemaOptions = {},
): Validator<T> {
  const report = new Report(options.strict)
  const graph = report.run(() =>
    parseSchema(schema, options, extensionValues(options), host, report),
  )
  const { is, validate, defaults } = functionsOf(graph, options) as Pick<
    Validator<T>,
    'is' | 'validate' | 'defaults'
  >
  const reference = once(() => createInterpreter(graph))
  const assert = (value: unknown) => validValue(validate(value))
  return {
    is,
    validate,
    assert,
    parse: (text) => assert(parseJson(text)),
    defaults,
    output: (value, format) =>
      format === 'flag' ? { valid: is(value) } : reference().output(value, format),
    '~standard': {
      version: 1,
      vendor: 'precast',
      validate: (value) => standardResult(validate(value), value),
    },
    get warnings() {
      return report.warnings
    },
    dependencies: [...report.dependencies],
  }
}

type Functions = Omit<ReturnType<typeof createInterpreter>, 'output'>

/**
 * Generated code where the host allows it. What only invalid data or `defaults` needs is generated
 * on first use.
 */
export function functionsOf(graph: SchemaGraph, options: { optimize?: boolean }): Functions {
  if (!canGenerateCode()) return createInterpreter(graph)
  const lowering = new Lowering(graph, options)
  const load = <Exports>(emit: (emitter: Emitter) => Record<string, Identifier>) => {
    const program = new Program()
    for (const [name, local] of Object.entries(emit(new Emitter(program, lowering))))
      program.exports.set(name, local)
    return instantiate<Exports>(program)
  }
  const lazily = <Result>(emit: (emitter: Emitter) => Identifier) => {
    const loaded = once(
      () =>
        load<{ entry: (value: unknown) => Result }>((emitter) => ({ entry: emit(emitter) })).entry,
    )
    return (value: unknown) => loaded()(value)
  }
  const errors = lazily((emitter) => {
    emitIs(emitter)
    return emitErrors(emitter)
  })
  const eager = load<Omit<Functions, 'defaults'>>((emitter) => {
    const is = emitIs(emitter)
    const errorsOf = emitter.program.external('errors of', { kind: 'value', value: errors })
    return { is, validate: emitValidate(is, errorsOf, emitter) }
  })
  return { ...eager, defaults: lazily(emitDefaults) }
}
