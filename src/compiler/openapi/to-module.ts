import { host } from '#host'
import { isObject } from '../../runtime/values.js'
import * as b from '../codegen/builders.js'
import {
  type Module,
  type ModuleOptions,
  moduleProgram,
  printWithoutSource,
} from '../codegen/module.js'
import type { Program } from '../codegen/program.js'
import { Report } from '../diagnostics/report.js'
import { Emitter } from '../schema/emit/emitter.js'
import { Explainer } from '../schema/emit/errors.js'
import { MemberEmitter } from '../schema/emit/members.js'
import { type ExtensionModules, extensionModules } from '../schema/extension-modules.js'
import type { Schema } from '../schema/ir.js'
import { Lowering } from '../schema/lower/lower.js'
import { cached, once, unique } from '../shared/collections.js'
import { declareOpenApiModule } from './declarations.js'
import { type ExportNames, exportNames } from './export-names.js'
import type { OperationModel } from './model.js'
import { routeTree } from './paths.js'
import { planOperation } from './plans.js'
import { type ApiModel, type OpenApiOptions, readOpenApi } from './read.js'
import { sharePlans } from './shared-plans.js'

export interface OpenApiModuleOptions extends OpenApiOptions, ModuleOptions, ExtensionModules {}

/**
 * Compiles an OpenAPI or Swagger document, or its text, to a module. The module exports each named
 * schema and each operation, and `schemas`, `operations`, `webhooks` and `match`.
 *
 *   const { code, types } = openApiToModule(text, { filename: 'pets.openapi.yaml' })
 */
export function openApiToModule(document: unknown, options: OpenApiModuleOptions = {}): Module {
  const report = new Report(options.strict)
  const api = report.run(() =>
    readOpenApi(document, options, extensionModules(options, host, report), host, report),
  )
  const names = exportNames(api)
  const types = once(() => declareOpenApiModule(api, names))
  return {
    ...printWithoutSource(emitApi(api, names, options), api.root.document.source(), options),
    get types() {
      return types()
    },
    dependencies: [...report.dependencies],
    warnings: report.warnings,
  }
}

/** Marks the place in a plan where code goes. */
class Code {
  constructor(readonly emit: () => b.Expression) {}
}

function emitData(value: unknown): b.Expression {
  if (value instanceof Code) return value.emit()
  if (Array.isArray(value)) return b.array(value.map(emitData))
  if (!isObject(value)) return b.json(value)
  const entries = Object.entries(value).filter(([, part]) => part !== undefined)
  return b.object(entries.map(([key, part]) => [key, emitData(part)]))
}

function emitApi(api: ApiModel, names: ExportNames, options: OpenApiOptions): Program {
  const program = moduleProgram()
  const roots = [...api.schemas.values()]
  const plans = api.operations.map((operation) =>
    planOperation(operation, api.shapes, (schema) => {
      roots.push(schema)
      return new Code(() => membersOf(schema).member('validate'))
    }),
  )
  const lowering = new Lowering(api.graphOf(roots[0] as Schema), options, roots)
  const emitter = new Emitter(program, lowering)
  // With all uses counted first, a definition that several roots share is never inlined in one.
  for (const root of unique(roots)) emitter.use(lowering.whole(root))
  const explainer = once(() => new Explainer(emitter))
  // These fast paths repeat the shared definitions in each of hundreds of validators.
  const memberOptions = { scanner: options.scanner === true, writer: false, flatErrors: false }
  const shared = sharePlans([...api.schemas.values()], emitter)
  const members = new Map<Schema, MemberEmitter>()
  const membersOf = (schema: Schema): MemberEmitter =>
    cached(
      members,
      schema,
      () =>
        new MemberEmitter(
          emitter,
          schema,
          { ...memberOptions, sharedPlans: shared.get(schema) },
          [],
          explainer,
        ),
    )

  const exported = (name: string, local: b.Identifier): [string, b.Identifier] => {
    program.exports.set(name, local)
    return [name, local]
  }
  const constant = (name: string, value: b.Expression) =>
    exported(
      name,
      program.hoist(name, value, () => value),
    )
  const schemas = Array.from(api.schemas, ([key, schema]): [string, b.Expression] => {
    const name = names.schemas.get(key) as string
    return [key, exported(name, membersOf(schema).validator(name))[1]]
  })
  const operations = new Map(
    api.operations.map((operation, i) => {
      const value = program.call('defineOperation', emitData(plans[i]))
      return [operation, constant(names.operations.get(operation) as string, value)[1]]
    }),
  )
  const localOf = (operation: OperationModel) => operations.get(operation) as b.Identifier
  const tableWhere = (isWebhook: boolean) =>
    b.object(
      api.operations
        .filter((each) => each.isWebhook === isWebhook)
        .map((each) => [each.key, localOf(each)]),
    )
  const routes = routeTree(api.operations, (operation) => new Code(() => localOf(operation)))
  const parts = [
    constant('schemas', b.object(schemas)),
    constant('operations', tableWhere(false)),
    constant('webhooks', tableWhere(true)),
    constant('match', program.call('defineMatch', emitData(routes))),
  ]
  exported(
    'default',
    program.hoist('api', api, () => b.object(parts)),
  )
  return program
}
