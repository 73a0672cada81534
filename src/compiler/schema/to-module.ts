import { host } from '#host'
import {
  type Module,
  type ModuleOptions,
  moduleProgram,
  printModule,
  printWithoutSource,
} from '../codegen/module.js'
import { Report } from '../diagnostics/report.js'
import { once } from '../shared/collections.js'
import { Emitter } from './emit/emitter.js'
import { MemberEmitter } from './emit/members.js'
import { declareSchemaModule } from './emit/types/index.js'
import { type ExtensionModules, extensionModules } from './extension-modules.js'
import { Lowering } from './lower/lower.js'
import { MEMBER_NAMES } from './members.js'
import type { SchemaOptions } from './options.js'
import { parseSchema } from './parse/index.js'
import { openApiVersion } from './parse/openapi/document.js'

export interface SchemaModuleOptions extends SchemaOptions, ModuleOptions, ExtensionModules {}

/**
 * Compiles a schema, or its text, to a module.
 *
 *   const { code, map, types } = schemaToModule({ type: 'integer' }, { filename: 'port.json' })
 */
export function schemaToModule(schema: unknown, options: SchemaModuleOptions = {}): Module {
  const report = new Report(options.strict)
  const graph = report.run(() =>
    parseSchema(schema, options, extensionModules(options, host, report), host, report),
  )
  const program = moduleProgram()
  const emitter = new Emitter(program, new Lowering(graph, options))
  const members = new MemberEmitter(emitter, graph.root, options)
  for (const name of MEMBER_NAMES) program.exports.set(name, members.member(name))
  program.exports.set('default', members.validator('validator'))
  const types = once(() => declareSchemaModule(graph, options))
  const { document } = graph.root.node
  const print = openApiVersion(document.value) ? printWithoutSource : printModule
  return {
    ...print(program, document.source(), options),
    get types() {
      return types()
    },
    dependencies: [...report.dependencies],
    warnings: report.warnings,
  }
}
