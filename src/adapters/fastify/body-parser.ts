import type { FastifyInstance, FastifyRequest } from 'fastify'
import type * as b from '../../compiler/codegen/builders.js'
import { instantiate } from '../../compiler/codegen/instantiate.js'
import { type Helper, Program } from '../../compiler/codegen/program.js'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { Emitter } from '../../compiler/schema/emit/emitter.js'
import { ScannerEmitter } from '../../compiler/schema/emit/scanner.js'
import { Lowering } from '../../compiler/schema/lower/lower.js'
import { once } from '../../compiler/shared/collections.js'
import { giveUp } from '../../runtime/output.js'
import { newScanner, readNumber, readValue, type Scanner, scan } from '../../runtime/schema/scan.js'
import type { JsonObject } from '../../runtime/values.js'
import { BODY_DIALECT, parseRouteSchema, type SharedSchemas } from './dialects.js'
import { privateKey, readPrivate } from './internals.js'

/** A shorter body is read before a scanner has started. */
const MIN_LENGTH = 256

const scanners = new WeakMap<object, () => Scanner | undefined>()

/** Notes the schema of a body's validator. Its scanner is generated for the first long body. */
export function offerScanner(validate: object, schema: unknown, shared: SharedSchemas): void {
  if (!scanners.has(validate))
    scanners.set(
      validate,
      once(() => compileScanner(schema, shared)),
    )
}

/** Fastify decides what happens to a body with such a key, by the server's options. */
const isSuspect = (key: string) => key === '__proto__' || key === 'constructor'

/** Gives up on a value that Fastify's parser might refuse, or would read with less precision. */
function asFastifyReads<T>(value: T): T {
  if (typeof value === 'bigint') giveUp()
  if (Array.isArray(value)) for (const item of value) asFastifyReads(item)
  else if (typeof value === 'object')
    for (const key in value) asFastifyReads(isSuspect(key) ? giveUp() : value[key])
  return value
}

const READERS: Partial<Record<Helper, unknown>> = {
  readNumber: () => Number(readNumber()),
  readValue: (depth: number) => asFastifyReads(readValue(depth)),
  setJsonMember(object: JsonObject, key: string, value: unknown) {
    object[key] = isSuspect(key) ? giveUp() : value
  },
}

/** A program whose scanner returns what `JSON.parse` would, and not what `parseJson` would. */
class BodyProgram extends Program {
  override helper(name: Helper): b.Identifier {
    const value = READERS[name]
    return value ? this.external(name, { kind: 'value', value }) : super.helper(name)
  }
}

function compileScanner(schema: unknown, shared: SharedSchemas): Scanner | undefined {
  try {
    const graph = parseRouteSchema(schema, shared, BODY_DIALECT)
    const program = new BodyProgram()
    const emitter = new Emitter(program, new Lowering(graph, {}))
    const read = new ScannerEmitter(emitter).entry(emitter.use(emitter.lowering.whole(graph.root)))
    if (!read) return undefined
    program.exports.set('read', read)
    return newScanner(instantiate<Pick<Scanner, 'read'>>(program).read)
  } catch (error) {
    // The schema needs something that only the validator has, such as `$data`.
    if (error instanceof CompileError) return undefined
    throw error
  }
}

function scanBody(request: FastifyRequest, text: string): unknown {
  const found: unknown = request.getValidationFunction('body')
  const validate = typeof found === 'function' ? found : Object(found)['application/json']
  const scanner = scanners.get(validate)?.()
  return scanner && scan(scanner, text, text)
}

/**
 * Reads JSON bodies with the scanner of the route's schema. Whatever that gives up on goes to
 * Fastify's own parser, which also gives the errors. A parser of the user's stays in place.
 */
export function scanBodies(app: FastifyInstance): void {
  const parsers = readPrivate<Parsers>(app, privateKey(app, 'fastify.contentTypeParser'))
  const defaultKey = parsers && privateKey(parsers, 'fastify.defaultJSONParse')
  const current = parsers?.customParsers?.get('application/json')?.fn
  if (!defaultKey || !current || current !== parsers[defaultKey]) return
  const parse: Parse = (request, text, done) => {
    const body = text.length < MIN_LENGTH ? undefined : scanBody(request, text)
    if (body === undefined) current(request, text, done)
    else done(null, body)
  }
  app.removeContentTypeParser('application/json')
  app.addContentTypeParser('application/json', { parseAs: 'string' }, parse)
  // Fastify lets a later plugin replace the JSON parser only while that is the default one.
  parsers[defaultKey] = parse
}

type Parse = (
  request: FastifyRequest,
  text: string,
  done: (error: Error | null, body?: unknown) => void,
) => void

interface Parsers {
  customParsers?: Map<string, { fn: Parse }>
  [key: symbol]: Parse
}
