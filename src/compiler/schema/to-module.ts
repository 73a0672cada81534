import { host } from '#host'
import * as b from '../codegen/builders.js'
import { type Module, type ModuleOptions, moduleProgram, printModule } from '../codegen/module.js'
import { Report } from '../diagnostics/report.js'
import { once } from '../shared/collections.js'
import { Emitter } from './emit/emitter.js'
import { emitChecks, emitDefaults } from './emit/entries.js'
import { declareSchemaModule } from './emit/types/index.js'
import { type ExtensionModules, extensionModules } from './extension-modules.js'
import { Lowering } from './lower/lower.js'
import type { SchemaOptions } from './options.js'
import { parseSchema } from './parse/index.js'

export interface SchemaModuleOptions extends SchemaOptions, ModuleOptions, ExtensionModules {}

/** Compiles a schema, or its text, to a module. */
export function schemaToModule(schema: unknown, options: SchemaModuleOptions = {}): Module {
  const report = new Report(options.strict)
  const graph = report.run(() =>
    parseSchema(schema, options, extensionModules(options, host, report), host, report),
  )
  const program = moduleProgram()
  const emitter = new Emitter(program, new Lowering(graph, options))
  const { is, validate, assert } = emitChecks(emitter)
  const parse = program.defineOne('parse', 'text', (text) =>
    b.call(assert, program.call('parseJson', text)),
  )
  const properties = Object.entries({
    is,
    validate,
    assert,
    parse,
    defaults: emitDefaults(emitter),
  })
  const standard = b.object([
    ['version', b.literal(1)],
    ['vendor', b.literal('precast')],
    [
      'validate',
      program.defineOne('standard validate', 'value', (value) =>
        program.call('standardResult', b.call(validate, value), value),
      ),
    ],
  ])
  for (const [name, local] of properties) program.exports.set(name, local)
  program.exports.set(
    'default',
    program.hoist('validator', graph, () => b.object([...properties, ['~standard', standard]])),
  )
  const types = once(() => declareSchemaModule(graph, options))
  return {
    ...printModule(program, graph.root.node.document.source(), options),
    get types() {
      return types()
    },
    dependencies: [...report.dependencies],
    warnings: report.warnings,
  }
}
