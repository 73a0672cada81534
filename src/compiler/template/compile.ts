import { host } from '#host'
import { validValue } from '../../runtime/schema/validation-error.js'
import type * as b from '../codegen/builders.js'
import { canGenerateCode, instantiate } from '../codegen/instantiate.js'
import { Program } from '../codegen/program.js'
import { provideValues } from '../codegen/provider.js'
import { type Diagnostic, fail, optionsSpan } from '../diagnostics/diagnostic.js'
import { Report } from '../diagnostics/report.js'
import { membersOf } from '../schema/compile.js'
import { extensionValues } from '../schema/parse/index.js'
import { once } from '../shared/collections.js'
import type { EmitContext } from './emit/context.js'
import { createEmitContext, emitEncode, emitRender } from './emit/index.js'
import { createInterpreter } from './interpret/index.js'
import type { TemplateProgram } from './ir.js'
import { allowLateLoading } from './late-loader.js'
import type { TemplateOptions } from './options.js'
import { prepare } from './prepare.js'
import { type TemplateFile, TemplateResolver } from './resolve/template-resolver.js'

type Chunks<Data> = (data?: Data, context?: unknown) => Generator<string, void, undefined>

export interface Template<Data = unknown> {
  /** Renders the data. Users' functions see `context` as `this.context`. */
  (data?: Data, context?: unknown): string
  /** The same output in pieces, so that memory need not hold all of it. */
  chunks: Chunks<Data>
  /** The same output as UTF-8, written without building a string. */
  encode: (data?: Data, context?: unknown) => ReturnType<Uint8Array['slice']>
  warnings: Diagnostic[]
  /** The files that were read. */
  dependencies: string[]
  /** The paths in the data that it reads. */
  variables: string[]
}

/**
 * Compiles a template to a function that renders it.
 *
 *   compileTemplate('Hi {{ name }}')({ name: 'Ada' }) // 'Hi Ada'
 */
export function compileTemplate<Data = unknown>(
  source: string,
  options: TemplateOptions = {},
): Template<Data> {
  checkSource(source)
  return compile(options, (resolver) => resolver.main(source))
}

/** Compiles a template that `templates` or `load` returns. */
export const compileNamed = (name: string, options: TemplateOptions): Template =>
  compile(options, (resolver) => {
    const hint = () =>
      options.load
        ? resolver.explain(name)
        : "give it in the option 'templates', or give a loader in 'load'"
    return resolver.find(name) ?? fail('template-not-found', optionsSpan(), [name], hint())
  })

export function checkSource(source: unknown): void {
  if (typeof source !== 'string')
    throw new TypeError(`expected a template's source as a string, found ${typeof source}`)
}

function compile(
  options: TemplateOptions,
  find: (resolver: TemplateResolver) => TemplateFile,
): Template {
  const resolver = new TemplateResolver(options, host, new Report(options.strict))
  allowLateLoading(resolver, (text, late) => compileWith(late, () => text))
  return compileWith(resolver, find)
}

function compileWith(
  resolver: TemplateResolver,
  find: (resolver: TemplateResolver) => TemplateFile,
): Template {
  const { options, report } = resolver
  const { program, schema, variables } = report.run(() =>
    prepare(find(resolver), resolver, provideValues(options.functions), extensionValues),
  )
  const validator = schema?.validate
    ? membersOf(schema.graph, { optimize: options.optimize })
    : undefined
  const assert =
    validator && ((data: unknown) => validator.is(data) || validValue(validator.validate(data)))
  const { render, ...others } = (canGenerateCode() ? generated : createInterpreter)(program, assert)
  return Object.assign(render, {
    ...others,
    warnings: report.warnings,
    dependencies: [...report.dependencies],
    variables,
  })
}

function generated(template: TemplateProgram, assert?: (data: unknown) => unknown) {
  type Entry<Result> = (data?: unknown, context?: unknown) => Result
  type Emit = (context: EmitContext, assert: b.Identifier | undefined) => b.Identifier
  function load<Result>(emit: Emit): Entry<Result> {
    const program = new Program()
    const check = assert && program.external('assert', { kind: 'value', value: assert })
    program.exports.set(
      'entry',
      emit(
        createEmitContext(program, template, ({ name }) => name),
        check,
      ),
    )
    return instantiate<{ entry: Entry<Result> }>(program).entry
  }
  function lazily<Result>(emit: Emit): Entry<Result> {
    const loaded = once(() => load<Result>(emit))
    return (data, context) => loaded()(data, context)
  }
  const render = load<string>((context, check) => emitRender(context, 'string', check))
  return {
    render,
    chunks: lazily<Generator<string, void, undefined>>((context, check) =>
      emitRender(context, 'chunks', check),
    ),
    encode: lazily<Uint8Array<ArrayBuffer>>((context, check) =>
      emitEncode(
        context,
        context.program.external('render', { kind: 'value', value: render }),
        check,
      ),
    ),
  }
}
