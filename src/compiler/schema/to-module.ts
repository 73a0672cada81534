import { host } from '#host'
import { parseJson } from '../../json/parse.js'
import { stringifyJson } from '../../json/stringify.js'
import * as b from '../codegen/builders.js'
import {
  type Module,
  type ModuleOptions,
  moduleProgram,
  printModule,
  printWithoutSource,
} from '../codegen/module.js'
import type { Program } from '../codegen/program.js'
import { Report } from '../diagnostics/report.js'
import { once } from '../shared/collections.js'
import { bundleSchema } from './bundle.js'
import { Emitter } from './emit/emitter.js'
import { emitTest } from './emit/entries.js'
import { MemberEmitter } from './emit/members.js'
import { declareSchemaModule } from './emit/types/index.js'
import { type ExtensionModules, extensionModules } from './extension-modules.js'
import type { Schema } from './ir.js'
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
  const lowering = new Lowering(graph, options)
  const twin = () =>
    emitTest(
      'guarded is',
      lowering.whole(graph.root),
      new Emitter(program, lowering, { kind: 'guard' }),
    )
  const emitter = new Emitter(
    program,
    lowering,
    lowering.favoursSpeed ? { kind: 'watch', twin } : undefined,
  )
  const members = new MemberEmitter(emitter, graph.root, options)
  for (const name of MEMBER_NAMES) program.exports.set(name, members.member(name))
  const bundled = bundleSchema(graph.root)
  program.exports.set('schema', emitSchema(graph.root, bundled, program))
  program.exports.set('default', members.validator('validator', [], emitText(bundled, program)))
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

/** Most schemas are bundled as they were written, and then the module holds their text once. */
const emitText = (text: string, program: Program) =>
  program.hoist('schema text', `schema text ${text}`, () => b.literal(text))

/** The schema as it was written. Engines load `JSON.parse` of a string sooner than a literal. */
function emitSchema(root: Schema, bundled: string, program: Program): b.Identifier {
  const text = textOf(root.node.value) ?? bundled
  const mayHoldBigInt = /[:,[]-?\d{16}/.test(text)
  return program.hoist('schema', 'schema as written', () =>
    mayHoldBigInt
      ? b.json(parseJson(text))
      : b.method(b.id('JSON'), 'parse', emitText(text, program)),
  )
}

/** A schema whose objects contain themselves has no text of its own. */
function textOf(schema: unknown): string | undefined {
  try {
    return stringifyJson(schema)
  } catch {
    return undefined
  }
}
