import type { FastifyInstance, preSerializationHookHandler } from 'fastify'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import type { SchemaGraph } from '../../compiler/schema/ir.js'
import { cached, once } from '../../compiler/shared/collections.js'
import { withOutput } from '../../runtime/output.js'
import { textOfBytes } from '../../runtime/utf8.js'
import { Ajv } from '../ajv/classes.js'
import { parseRouteSchema, REPLY_DIALECT, type SharedSchemas } from './dialects.js'
import { privateKey, readPrivate } from './internals.js'
import { compileReplyWriter, type SerializerOptions } from './reply-writer.js'

type Serialize = (value: unknown) => string

/** Node sends a shorter reply sooner as a string, in one piece with its headers. */
const MIN_BYTES = 1024

const NOTHING = {}

/** The value that is about to be written straight to the socket. See `sendBytes`. */
let forSocket: unknown = NOTHING

/** Whether the latest reply for a socket was long enough to be sent as bytes. */
let wasLong = false

function payloadOf(bytes: Uint8Array, length: number): string | Buffer {
  wasLong = length >= MIN_BYTES
  return wasLong ? Buffer.from(bytes.subarray(0, length)) : textOfBytes(bytes, length)
}

/** Checks each schema at once, and generates its code for the first reply. */
export function serializerCompiler(shared: SharedSchemas, options: SerializerOptions) {
  const compiled = new WeakMap<object, Serialize>()
  return ({ schema }: { schema: unknown }): Serialize =>
    cached(compiled, Object(schema), () => {
      checkOptions(options)
      const graph = parseReplySchema(schema, shared)
      const writer = once(() => compileReplyWriter(graph, options))
      return (value) => {
        const finish = value === forSocket ? payloadOf : textOfBytes
        forSocket = NOTHING
        return withOutput(writer(), finish, value) as string
      }
    })
}

/** These options of Ajv could choose another branch of a union, so they are not ignored. */
const CHANGES_VERDICTS = [
  'coerceTypes',
  'useDefaults',
  'removeAdditional',
  'formats',
  'keywords',
  '$data',
]

function checkOptions(options: SerializerOptions): void {
  const { rounding, largeArrayMechanism: mechanism, largeArraySize: size, ajv } = options
  if (rounding && !['trunc', 'floor', 'ceil', 'round'].includes(rounding))
    throw new Error(`Unsupported integer rounding method ${rounding}`)
  if (mechanism && !['default', 'json-stringify'].includes(mechanism))
    throw new Error(`Unsupported large array mechanism ${mechanism}`)
  if (size && !Number.isInteger(Number(size)))
    throw new Error(`Unsupported large array size ${size}`)
  const name = CHANGES_VERDICTS.find((each) => ajv?.[each])
  if (name)
    throw new Error(
      `precast has no serializerOpts.ajv.${name}: register it with { serializer: false }`,
    )
}

/** Programs match on fast-json-stringify's messages, so a bad schema gets those. */
function parseReplySchema(schema: unknown, shared: SharedSchemas): SchemaGraph {
  try {
    return parseRouteSchema(schema, shared, REPLY_DIALECT)
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause
    const reference = cause.code === 'unresolved-reference' && /'(.*)'/.exec(cause.reason)?.[1]
    if (reference) throw new Error(`Cannot find reference "${reference}"`, { cause })
    const ajv = new Ajv()
    const isValid = ajv.validate('http://json-schema.org/draft-07/schema', schema)
    const reason = isValid ? cause.reason : ajv.errorsText(ajv.errors?.slice(0, 1))
    throw new Error(`schema is invalid: ${reason}`, { cause })
  }
}

interface RouteContext {
  onSend: unknown[] | null
  preSerialization: { name: string }[] | null
  serializerCompiler: unknown
}

/** Running a hook costs about a microsecond, so a route loses it after this many short replies. */
const MAX_SHORT_REPLIES = 1000

const shortReplies = new WeakMap<RouteContext, number>()

function dropHookIfUnused(route: RouteContext): void {
  const count = wasLong ? -Infinity : (shortReplies.get(route) ?? 0) + 1
  shortReplies.set(route, count)
  if (count > MAX_SHORT_REPLIES && route.preSerialization?.length === 1)
    route.preSerialization = null
}

/**
 * Has replies sent as bytes, unless other code will see them. A serializer is not told who calls
 * it, and `reply.serialize()` must return a string. But Fastify calls it within the `done` of the
 * last `preSerialization` hook, so that hook can tell it.
 */
export function sendBytes(app: FastifyInstance): void {
  let keys: Record<'route' | 'serializer' | 'trailers', symbol | undefined> | undefined
  const defaultSerializer = privateKey(app, 'fastify.replySerializerDefault')
  const markForSocket: preSerializationHookHandler = (request, reply, payload, done) => {
    keys ??= {
      route: privateKey(request, 'fastify.context'),
      serializer: privateKey(reply, 'fastify.reply.serializer'),
      trailers: privateKey(reply, 'fastify.reply.trailers'),
    }
    const route = readPrivate<RouteContext>(request, keys.route)
    const isUnseen =
      route?.onSend === null &&
      (route.preSerialization?.length === 1 ||
        route.preSerialization?.at(-1)?.name === boundName) &&
      !route.serializerCompiler &&
      !readPrivate(route, defaultSerializer) &&
      readPrivate(reply, keys.serializer) === null &&
      readPrivate(reply, keys.trailers) === null
    if (isUnseen) forSocket = payload
    wasLong = false
    try {
      done()
    } finally {
      forSocket = NOTHING
    }
    if (route) dropHookIfUnused(route)
  }
  // Fastify keeps a bound copy of each hook, and another plugin may add a hook after this one.
  const boundName = `bound ${markForSocket.name}`
  app.addHook('onRoute', (route) => {
    if (route.schema?.response)
      route.preSerialization = [route.preSerialization ?? [], markForSocket].flat()
  })
}
