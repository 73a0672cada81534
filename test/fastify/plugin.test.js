import Fastify from 'fastify'
import { compileSchema } from 'precast'
import precast, { buildSerializer, buildValidator } from 'precast/fastify'
import { describe, expect, it, onTestFinished, vi } from 'vitest'

const item = {
  $id: 'item',
  type: 'object',
  required: ['id'],
  properties: {
    name: { type: 'string', default: 'none' },
    id: { type: 'integer', minimum: 0 },
    mail: { type: 'string', format: 'email', nullable: true },
    size: { type: 'number' },
    closed: { type: 'object', properties: { a: {} }, additionalProperties: false },
    free: {},
  },
}
const items = { type: 'array', items: { $ref: 'item#' } }

/** A body that is long enough to be scanned, and to be sent back as bytes. It ends in `last`. */
const long = (last = '{"id":1}') => `[${'{"id":1,"name":"é"},'.repeat(80)}${last}]`

const post = (url, payload, headers) => ({
  method: 'POST',
  url,
  payload,
  headers: { 'content-type': 'application/json', ...headers },
})

function addRoutes(app) {
  app.addSchema(item)
  app.post('/items', { schema: { body: items, response: { 200: items } } }, ({ body }) => body)
  app.post('/seen', { schema: { body: items } }, ({ body }) => body.at(-1))
  app.post('/small', { bodyLimit: 500, schema: { body: items } }, () => 'read')
  app.post('/root', { schema: { body: { type: 'integer' } } }, ({ body }) => ({ body }))
  const querystring = {
    type: 'object',
    properties: { id: { type: 'array', items: { type: 'integer' } } },
  }
  app.get('/query', { schema: { querystring } }, ({ query }) => query)
  const headers = {
    type: 'object',
    required: ['X-Count'],
    properties: { 'X-Count': { type: 'integer' } },
    dependencies: { 'X-A': ['X-B'] },
  }
  app.get('/headers', { schema: { headers } }, (request) => [request.headers['x-count']])
  for (const type of ['string', 'integer'])
    app.register(async (scope) => {
      scope.addSchema({ $id: 'scoped', type: 'object', properties: { a: { type } } })
      const schema = { body: { $ref: 'scoped#' }, response: { 200: { $ref: 'scoped#' } } }
      scope.post(`/${type}`, { schema }, ({ body }) => body)
    })
  return app
}

const REQUESTS = [
  ...[
    '{"id":1}',
    '{"id":"2","extra":1,"mail":null,"closed":{"a":1,"b":2}}',
    '{"id":-1}',
    '{"id":1,"mail":"a@b"}',
    '{}',
    '{"id":1,}',
    '{"id":9007199254740993,"size":12345678901234567890}',
    '{"id":1,"free":[{"a":12345678901234567890}]}',
    '{"id":1,"id":2,"2":0,"1":0}',
    '{"id":1,"__proto__":{"a":1}}',
    '{"id":1,"\\u005f_proto__":{"a":1}}',
    '{"id":1,"free":[{"__proto__":{"a":1}}]}',
    '{"id":1,"constructor":{"prototype":{"a":1}}}',
    '{"id":1,"constructor":1}',
  ].flatMap((last) => [post('/items', long(last)), post('/seen', long(last))]),
  post('/items', ''),
  post('/items', `\uFEFF${long()}`),
  post('/items', '{"id":3}'),
  post('/small', long()),
  post('/root', '"12"'),
  post('/string', '{"a":1}'),
  post('/integer', '{"a":"1"}'),
  { url: '/query?id=1' },
  { url: '/query?id=1&id=x' },
  { url: '/headers' },
  { url: '/headers', headers: { 'x-count': '3' } },
  { url: '/headers', headers: { 'x-count': '3', 'x-a': '1' } },
]

async function withPlugin(options, pluginOptions) {
  const app = Fastify(options)
  await app.register(precast, pluginOptions)
  return app
}

async function replyOf(app, request) {
  const { statusCode, headers, body } = await app.inject(request)
  return { statusCode, body, headers: { ...headers, date: undefined } }
}

const compilersFactory = { buildValidator, buildSerializer }

describe.each([
  ['the plugin', withPlugin],
  ['the compilers', (options) => Fastify({ ...options, schemaController: { compilersFactory } })],
])('%s', (_, create) => {
  it.each([
    {},
    { onProtoPoisoning: 'remove', onConstructorPoisoning: 'ignore' },
    { ajv: { customOptions: { allErrors: true, coerceTypes: false, removeAdditional: 'all' } } },
  ])('replies as Fastify does, with the options %j', async (options) => {
    // A scanner that gives up is not tried for a while, so each request gets a new server.
    const stock = addRoutes(Fastify(options))
    for (const request of REQUESTS) {
      const app = addRoutes(await create(options))
      expect(await replyOf(app, request), request.payload).toEqual(await replyOf(stock, request))
    }
  })

  it.each([
    [{ body: { type: 'strin' } }, 'FST_ERR_SCH_VALIDATION_BUILD', 'schema is invalid'],
    [{ body: { minimun: 1 } }, 'FST_ERR_SCH_VALIDATION_BUILD', 'unknown keyword: "minimun"'],
    [{ body: { $ref: 'none#' } }, 'FST_ERR_SCH_VALIDATION_BUILD', "can't resolve reference"],
    [{ response: { 200: { type: 'strin' } } }, 'FST_ERR_SCH_SERIALIZATION_BUILD', 'is invalid'],
    [{ response: { 200: { $ref: 'none#' } } }, 'FST_ERR_SCH_SERIALIZATION_BUILD', '"none#"'],
  ])('reports %j when the server gets ready', async (schema, code, text) => {
    const app = (await create()).post('/', { schema }, () => '')
    await expect(app.ready()).rejects.toMatchObject({
      code,
      message: expect.stringContaining(text),
    })
  })
})

it('reads a long body without JSON.parse', async () => {
  const app = addRoutes(await withPlugin())
  await app.ready()
  const parse = vi.spyOn(JSON, 'parse')
  onTestFinished(() => parse.mockRestore())
  expect((await app.inject(post('/seen', long()))).statusCode).toBe(200)
  expect(parse).not.toHaveBeenCalledWith(long())
})

describe('a long reply', () => {
  async function sentBy(route, handler = ({ body }) => body) {
    const app = (await withPlugin()).addSchema(item)
    let end
    app.addHook('onRequest', async (_, reply) => {
      end = vi.spyOn(reply.raw, 'end')
    })
    app.post('/', { schema: { response: { 200: items } }, ...route }, handler)
    expect((await app.inject(post('/', long()))).json()).toHaveLength(81)
    return end.mock.calls[0][0]
  }

  it('is sent as bytes', async () => expect(await sentBy({})).toBeInstanceOf(Buffer))

  it.each([
    ['a string on a route that has sent only short ones', [], String],
    ['still bytes on a route that has sent a long one', [long()], Buffer],
  ])('is %s', async (_, earlier, type) => {
    const app = (await withPlugin()).addSchema(item)
    let sent
    app.addHook('onRequest', async (_, { raw }) => {
      const { end } = raw
      raw.end = (payload, ...rest) => {
        sent = payload
        return end.call(raw, payload, ...rest)
      }
    })
    app.post('/', { schema: { response: { 200: items } } }, ({ body }) => body)
    for (const body of [...earlier, ...Array(1001).fill('[]')]) await app.inject(post('/', body))
    expect((await app.inject(post('/', long()))).json()).toHaveLength(81)
    expect(sent.constructor).toBe(type)
  })

  it('is a string for an onSend hook', async () => {
    expect(await sentBy({ onSend: async (_request, _reply, text) => text })).toBeTypeOf('string')
  })

  it('is a string from reply.serialize, in a handler and in a hook', async () => {
    const seen = []
    const look = async (request, reply) => {
      seen.push(typeof reply.serialize(request.body))
      return request.body
    }
    expect(await sentBy({}, look)).toBeInstanceOf(Buffer)
    expect(await sentBy({ preSerialization: look })).toBeInstanceOf(Buffer)
    expect(seen).toEqual(['string', 'string'])
  })
})

it.each(['before', 'after'])('keeps a parser and compilers that are set %s it', async (when) => {
  const app = Fastify()
  if (when === 'after') await app.register(precast)
  app.addContentTypeParser('application/json', { parseAs: 'string' }, async (_, text) => text)
  app.setValidatorCompiler(() => (text) => ({ value: `${text} validated` }))
  app.setSerializerCompiler(() => (list) => `${list} serialized`)
  if (when === 'before') await app.register(precast)
  app.addSchema(item)
  app.post('/', { schema: { body: items, response: { 200: items } } }, ({ body }) => [body])
  expect((await app.inject(post('/', 'text'))).body).toBe('text validated serialized')
})

it('refuses an option that it does not have', async () => {
  await expect(withPlugin({}, { serialiser: false })).rejects.toThrow("no option 'serialiser'")
})

it.each([
  ['validate', 200],
  ['is', 200],
])('is needed: with `%s` as the compiler, an invalid request gets %i', async (member, status) => {
  const app = Fastify().setValidatorCompiler(({ schema }) => compileSchema(schema)[member])
  app.post('/', { schema: { body: { type: 'integer' } } }, () => 'accepted')
  expect((await app.inject(post('/', '"text"'))).statusCode).toBe(status)
})
