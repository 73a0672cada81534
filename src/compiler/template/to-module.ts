import { host } from '#host'
import { type Module, type ModuleOptions, moduleProgram, printModule } from '../codegen/module.js'
import { provideModule } from '../codegen/provide-module.js'
import { fail, optionsSpan } from '../diagnostics/diagnostic.js'
import { Report } from '../diagnostics/report.js'
import { Emitter } from '../schema/emit/emitter.js'
import { MemberEmitter } from '../schema/emit/members.js'
import { type ExtensionModules, extensionModules } from '../schema/extension-modules.js'
import { Lowering } from '../schema/lower/lower.js'
import type { SchemaOptions } from '../schema/options.js'
import { once } from '../shared/collections.js'
import { portableName } from '../shared/paths.js'
import { checkSource } from './compile.js'
import { declareTemplateModule } from './declarations.js'
import { createEmitContext, emitEncode, emitJoinedRender, emitRender } from './emit/index.js'
import type { TemplateOptions } from './options.js'
import { prepare } from './prepare.js'
import { TemplateResolver } from './resolve/template-resolver.js'

export interface TemplateModuleOptions extends TemplateOptions, ModuleOptions {
  /** The module that exports the functions, as a specifier relative to the emitted module. */
  functionsFrom?: string
  schemaOptions?: SchemaOptions & ExtensionModules
}

export interface TemplateModule extends Module {
  /** The paths in the data that it reads. */
  variables: string[]
}

const isJsonValue = (value: unknown): boolean =>
  typeof value === 'object' && value !== null
    ? Object.values(value).every(isJsonValue)
    : typeof value !== 'function'

/**
 * Compiles a template to a module.
 *
 *   const { code, map, types } = templateToModule('Hi {{ name }}', { filename: 'hi.inja' })
 */
export function templateToModule(
  source: string,
  options: TemplateModuleOptions = {},
): TemplateModule {
  checkSource(source)
  const { filename, functions: values, functionsFrom: from } = options
  const report = new Report(options.strict)
  const resolver = new TemplateResolver(options, host, report)
  resolver.isForModule = true
  const prepared = report.run(() => {
    if (!isJsonValue(options.globals ?? {}))
      fail('needs-module', optionsSpan(), ['globals'], "export them from 'functionsFrom'")
    for (const option of ['filters', 'tests'] as const) {
      if (Object.keys(options[option] ?? {}).length > 0)
        fail('needs-module', optionsSpan(), [option], "export them from 'functionsFrom'")
    }
    const functions = provideModule({ option: 'functions', values, from, filename }, host, report)
    return prepare(resolver.main(source), resolver, functions, (given) =>
      extensionModules({ ...given, filename }, host, report),
    )
  })
  const program = moduleProgram()
  const context = createEmitContext(program, prepared.program, ({ name }) =>
    portableName(filename, name),
  )
  const { schema } = prepared
  const emitter = schema?.validate && new Emitter(program, new Lowering(schema.graph, options))
  const assert = emitter
    ? new MemberEmitter(emitter, schema.graph.root, {}).member('assert')
    : undefined
  const chunks = once(() => emitRender(context, 'chunks', assert))
  const render = context.isHuge
    ? emitJoinedRender(context, chunks())
    : emitRender(context, 'string', assert)
  program.exports.set(
    'default',
    program.hoist('template', render, () => program.call('withEncode', render)),
  )
  program.exports.set('chunks', chunks())
  program.exports.set('encode', emitEncode(context, render, assert))
  const types = once(() => declareTemplateModule(prepared, options))
  return {
    ...printModule(program, prepared.program.source, options),
    get types() {
      return types()
    },
    dependencies: [...report.dependencies],
    warnings: report.warnings,
    variables: prepared.variables,
  }
}
