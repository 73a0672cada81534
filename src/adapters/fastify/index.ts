import type { FastifyInstance, FastifyPluginCallback, FastifyServerOptions } from 'fastify'
import { scanBodies } from './body-parser.js'
import { privateKey, readPrivate } from './internals.js'
import { pooled } from './pool.js'
import { sendBytes, serializerCompiler } from './serializer.js'
import { validatorCompiler } from './validator.js'

/**
 * Each part of the plugin can be left to Fastify, with `false`.
 *
 *   await app.register(precast, { validator: false })
 */
export interface Options {
  validator?: boolean
  serializer?: boolean
  /** It reads the bodies of the routes that precast validates. */
  bodyParser?: boolean
}

type Factory = Required<
  NonNullable<NonNullable<FastifyServerOptions['schemaController']>['compilersFactory']>
>

/**
 * Builds the validators of a server's routes, from the server's option `ajv`.
 *
 *   Fastify({ schemaController: { compilersFactory: { buildValidator, buildSerializer } } })
 */
export const buildValidator = /* @__PURE__ */ pooled(
  validatorCompiler,
  {},
) as unknown as Factory['buildValidator']

/**
 * Builds the serializers of a server's routes, from the server's option `serializerOpts`.
 *
 *   Fastify({ schemaController: { compilersFactory: { buildSerializer } } })
 */
export const buildSerializer = /* @__PURE__ */ pooled(
  serializerCompiler,
  {},
) as unknown as Factory['buildSerializer']

const OPTIONS = ['validator', 'serializer', 'bodyParser']

function install(app: FastifyInstance, options: Options): void {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name))
  if (unknown !== undefined)
    throw new TypeError(
      `precast/fastify has no option '${unknown}'; its options are ${OPTIONS.join(', ')}`,
    )
  const { validator = true, serializer = true, bodyParser = true } = options
  useCompilers(app, validator, serializer)
  if (validator && bodyParser) scanBodies(app)
  if (serializer) sendBytes(app)
}

interface SchemaController {
  opts: { compilersFactory: Partial<Factory> }
  compilersFactory: Partial<Factory>
  isCustomValidatorCompiler: boolean
  isCustomSerializerCompiler: boolean
}

/** A compiler that the program has chosen, as a type provider does, stays in place. */
function useCompilers(app: FastifyInstance, validator: boolean, serializer: boolean): void {
  const controller = readPrivate<SchemaController>(app, privateKey(app, 'fastify.schemaController'))
  const ours = {
    ...(validator && !controller?.isCustomValidatorCompiler && { buildValidator }),
    ...(serializer && !controller?.isCustomSerializerCompiler && { buildSerializer }),
  }
  if (!controller?.opts) app.setSchemaController({ compilersFactory: ours })
  else {
    // `setSchemaController` would also replace the user's store of shared schemas.
    const { opts, compilersFactory } = controller
    controller.opts = { ...opts, compilersFactory: { ...opts.compilersFactory, ...ours } }
    controller.compilersFactory = { ...compilersFactory, ...ours }
  }
}

/**
 * Replaces the validator, the serializer and the JSON body parser of every route. Register it
 * before the plugins that add routes.
 *
 *   const app = Fastify()
 *   await app.register(precast)
 */
const precast: FastifyPluginCallback<Options> = /* @__PURE__ */ Object.assign(
  (app: FastifyInstance, options: Options, done: (error?: Error) => void) => {
    try {
      install(app, options)
    } catch (error) {
      return done(error as Error)
    }
    done()
  },
  {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'precast',
    [Symbol.for('plugin-meta')]: { name: 'precast', fastify: '5.x' },
  },
)

export default precast
