import { host } from '#host'
import type { CoerceOptions } from '../../runtime/schema/coerce.js'
import type { AddOperation } from '../../runtime/schema/defaults.js'
import type { ValidationResult } from '../../runtime/schema/errors.js'
import type { JsonSchemaConverter } from '../../runtime/schema/json-schema.js'
import { asValidator, type StandardResult } from '../../runtime/schema/standard.js'
import { validValue } from '../../runtime/schema/validation-error.js'
import type * as b from '../codegen/builders.js'
import { canGenerateCode, instantiate } from '../codegen/instantiate.js'
import { Program } from '../codegen/program.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { Report } from '../diagnostics/report.js'
import { once } from '../shared/collections.js'
import { bundleSchema } from './bundle.js'
import type { IndexKeyPolicy } from './emit/context.js'
import { Emitter } from './emit/emitter.js'
import { type EntryName, MemberEmitter } from './emit/members.js'
import type { InferSchema } from './infer.js'
import { createInterpreter } from './interpret/index.js'
import type { OutputFormat, OutputUnit } from './interpret/output.js'
import type { SchemaGraph } from './ir.js'
import { Lowering } from './lower/lower.js'
import { MEMBER_NAMES, type MemberName } from './members.js'
import type { Draft, OpenApiDraft, SchemaOptions } from './options.js'
import { extensionValues, parseSchema } from './parse/index.js'

export interface Validator<T = unknown> {
  is: (value: unknown) => value is T
  validate: (value: unknown) => ValidationResult<T>
  /** Returns the value, or throws a `ValidationError`. */
  assert: (value: unknown) => T
  /** Parses JSON text or UTF-8 bytes without loss, and asserts the result. */
  parse: (text: string | Uint8Array) => T
  /** Writes the properties that the schema lets in as JSON, in declared order. */
  stringify: (value: unknown) => string
  /** Returns the text of `stringify` as UTF-8. */
  encode: (value: unknown) => ReturnType<Uint8Array['slice']>
  /** Validates a copy in which strings are converted and defaults are filled in. */
  coerce: (value: unknown, options?: CoerceOptions) => ValidationResult<T>
  /** Returns a JSON Patch that adds the missing defaults. */
  defaults: (value: unknown) => AddOperation[]
  /** Returns the specification's output. The default format is `basic`. */
  output: (value: unknown, format?: OutputFormat) => OutputUnit
  readonly '~standard': {
    readonly version: 1
    readonly vendor: 'precast'
    readonly validate: (value: unknown) => StandardResult<T>
    readonly jsonSchema: JsonSchemaConverter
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
export function compileSchema<
  T,
  const S,
  Entry extends string = never,
  D extends Draft | OpenApiDraft = never,
>(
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
  return createValidator(graph, options, report)
}

/** Builds the validator of a parsed schema. */
export function createValidator<T>(
  graph: SchemaGraph,
  options: SchemaOptions,
  report: Report,
): Validator<T> {
  const members = membersOf(graph, options)
  const interpreter = once(() => createInterpreter(graph))
  const output: Validator['output'] = (value, format) =>
    format === 'flag' ? { valid: members.is(value) } : interpreter().output(value, format)
  const extras = {
    output,
    dependencies: [...report.dependencies],
    // Locating warnings can mean printing the whole schema, so it waits until they are read.
    get warnings() {
      return report.warnings
    },
  }
  const validator = asValidator(
    members,
    once(() => bundleSchema(graph.root)),
  )
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(extras)))
    Object.defineProperty(validator, name, Object.setPrototypeOf(descriptor, null))
  return validator as never
}

export type Members = Omit<Pick<Validator, MemberName>, 'is'> & { is: (value: unknown) => boolean }

/** Generates code if the host allows it: `is` and `validate` at once, and the rest on first use. */
export function membersOf(graph: SchemaGraph, options: SchemaOptions): Members {
  if (!canGenerateCode()) return createInterpreter(graph).members
  const lowering = new Lowering(graph, { ...options, optimizeFor: options.optimizeFor ?? 'speed' })
  type Entries = Record<EntryName, (value: unknown, options?: unknown) => unknown>
  type Policy = (program: Program) => IndexKeyPolicy
  function load(wanted: EntryName[], given: Partial<Entries>, policy?: Policy): Entries {
    const program = new Program()
    const provided = Object.entries(given).map(([name, value]): [EntryName, b.Identifier] => [
      name as EntryName,
      program.external(name, { kind: 'value', value }),
    ])
    const emitter = new Emitter(
      program,
      lowering,
      lowering.favoursSpeed ? policy?.(program) : undefined,
    )
    const members = new MemberEmitter(emitter, graph.root, options, provided)
    for (const name of wanted) program.exports.set(name, members.member(name))
    return instantiate(program)
  }
  function lazily(name: EntryName, given: Partial<Entries>, policy?: Policy): Entries[EntryName] {
    let loaded: Entries[EntryName] | undefined
    return (value, more) => {
      loaded ??= load([name], given, policy)[name]
      return loaded(value, more)
    }
  }
  const guardedIs = lazily('is', {}, () => ({ kind: 'guard' }))
  const { is, validate } = load(
    ['is', 'validate'],
    { errorsOf: lazily('errorsOf', {}) },
    (program) => ({
      kind: 'watch',
      twin: () => program.external('guardedIs', { kind: 'value', value: guardedIs }),
    }),
  )
  const ready = { is, validate, assert: (value: unknown) => validValue(validate(value) as never) }
  const others = MEMBER_NAMES.filter((name) => !Object.hasOwn(ready, name)).map((name) => [
    name,
    lazily(name, ready),
  ])
  return { ...ready, ...Object.fromEntries(others) }
}
