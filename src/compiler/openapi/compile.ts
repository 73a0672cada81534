import { host } from '#host'
import { defineOperation, type Operation } from '../../runtime/openapi/operation.js'
import type { SchemaCheck } from '../../runtime/openapi/plan.js'
import { defineMatch } from '../../runtime/openapi/routes.js'
import type { RequestUrl } from '../../runtime/openapi/url.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { Report } from '../diagnostics/report.js'
import { createValidator, membersOf, type Validator } from '../schema/compile.js'
import type { Schema } from '../schema/ir.js'
import { extensionValues } from '../schema/parse/index.js'
import { cached, once } from '../shared/collections.js'
import type { OperationModel } from './model.js'
import { routeTree } from './paths.js'
import { planOperation } from './plans.js'
import { type OpenApiOptions, readOpenApi } from './read.js'

export interface OpenApi {
  /** A validator for each named schema. */
  schemas: Record<string, Validator>
  /** By `operationId`, or else by method and path, as in `GET /pets/{id}`. */
  operations: Record<string, Operation>
  webhooks: Record<string, Operation>
  /** The operation for a request, if there is one. */
  match(method: string, url: RequestUrl): Operation | undefined
  warnings: Diagnostic[]
  /** The other files that were read. */
  dependencies: string[]
}

/**
 * Compiles an OpenAPI or Swagger document, or its text. The whole document is checked at once, and
 * the code of each schema is generated when it is first used.
 *
 *   const api = compileOpenApi(text)
 *   api.match('GET', '/pets/7')?.request({ url: '/pets/7' })   // { valid: true, value: { path… } }
 */
export function compileOpenApi(document: unknown, options: OpenApiOptions = {}): OpenApi {
  const report = new Report(options.strict)
  const api = report.run(() =>
    readOpenApi(document, options, extensionValues(options), host, report),
  )
  const checks = new Map<Schema, SchemaCheck>()
  const checkOf = (schema: Schema) =>
    cached(checks, schema, () => {
      const members = once(() => membersOf(api.graphOf(schema), options))
      return (value: unknown) => members().validate(value)
    })
  const defined = new Map<OperationModel, Operation>()
  const operationOf = (model: OperationModel) =>
    cached(defined, model, () => defineOperation(planOperation(model, api.shapes, checkOf)))
  const operationsWhere = (isWebhook: boolean) =>
    lazyRecord(
      api.operations.filter((each) => each.isWebhook === isWebhook).map((each) => [each.key, each]),
      operationOf,
    )
  const find = defineMatch(routeTree(api.operations, (model) => model))
  return {
    schemas: lazyRecord(api.schemas, (schema) =>
      createValidator(api.graphOf(schema), options, report),
    ),
    operations: operationsWhere(false),
    webhooks: operationsWhere(true),
    match(method, url) {
      const model = find(method, url)
      return model && operationOf(model)
    },
    dependencies: [...report.dependencies],
    get warnings() {
      return report.warnings
    },
  }
}

/** An object whose properties are made when they are first read. */
function lazyRecord<From, To>(entries: Iterable<[string, From]>, make: (from: From) => To) {
  const record: Record<string, To> = {}
  for (const [key, from] of entries)
    Object.defineProperty(record, key, {
      get: once(() => make(from)),
      enumerable: true,
      configurable: true,
    })
  return record
}
