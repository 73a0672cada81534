import { host } from '#host'
import { validValue } from '../../runtime/schema/validation-error.js'
import { canGenerateCode, instantiate } from '../codegen/instantiate.js'
import { Program } from '../codegen/program.js'
import { provideValues } from '../codegen/provider.js'
import { type Diagnostic, fail, optionsSpan } from '../diagnostics/diagnostic.js'
import { Report } from '../diagnostics/report.js'
import { functionsOf } from '../schema/compile.js'
import { extensionValues } from '../schema/parse/index.js'
import { once } from '../shared/collections.js'
import { createEmitContext, emitRender } from './emit/index.js'
import { createInterpreter } from './interpret/index.js'
import type { TemplateProgram } from './ir.js'
import type { TemplateOptions } from './options.js'
import { prepare } from './prepare.js'
import { type TemplateFile, TemplateResolver } from './resolve/template-resolver.js'

type Chunks<Data> = (data?: Data, context?: unknown) => Generator<string, void, undefined>

export interface Template<Data = unknown> {
  /** Renders the data. Users' functions see `context` as `this.context`. */
  (data?: Data, context?: unknown): string
  /** The same output in pieces, so that memory need not hold all of it. */
  chunks: Chunks<Data>
  warnings: Diagnostic[]
  /** The files that were read. */
  dependencies: string[]
  /** The paths in the data that it reads. */
  variables: string[]
}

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
  const report = new Report(options.strict)
  const resolver = new TemplateResolver(options, host, report)
  const { program, schema, variables } = report.run(() =>
    prepare(find(resolver), resolver, provideValues(options.functions), extensionValues),
  )
  const validator = schema?.validate ? functionsOf(schema.graph, options) : undefined
  const assert =
    validator && ((data: unknown) => validator.is(data) || validValue(validator.validate(data)))
  const { render, chunks } = (canGenerateCode() ? generated : createInterpreter)(program, assert)
  return Object.assign(render, {
    chunks,
    warnings: report.warnings,
    dependencies: [...report.dependencies],
    variables,
  })
}

function generated(template: TemplateProgram, assert?: (data: unknown) => unknown) {
  const load = <Entry>(streams: boolean) => {
    const program = new Program()
    const check = assert && program.external('assert', { kind: 'value', value: assert })
    program.exports.set(
      'entry',
      emitRender(
        createEmitContext(program, template, ({ name }) => name),
        streams,
        check,
      ),
    )
    return instantiate<{ entry: Entry }>(program).entry
  }
  const loadChunks = once(() => load<Chunks<unknown>>(true))
  const chunks: Chunks<unknown> = (data, context) => loadChunks()(data, context)
  return { render: load<(data?: unknown, context?: unknown) => string>(false), chunks }
}
