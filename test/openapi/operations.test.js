import { describe, expect, it } from 'vitest'
import { documentOf, ENGINES, json, outcome, ref } from './support.js'

const integer = { type: 'integer' }
const string = { type: 'string' }
const object = (properties, required) => ({ type: 'object', properties, required })
const typed = (type) => ({ 'content-type': type })

const schemas = {
  Base: object({ id: { ...integer, readOnly: true }, secret: { ...string, writeOnly: true } }),
  Pet: {
    allOf: [ref('Base'), object({ name: string, friend: ref('Pet') }, ['id', 'name', 'secret'])],
  },
}
const form = object(
  { age: integer, tags: { type: 'array', items: integer }, home: object({ floor: integer }) },
  ['age'],
)
const pets = documentOf(
  {
    '/pets/{id}': {
      parameters: [
        { name: 'id', in: 'path', required: true, schema: integer },
        { name: 'limit', in: 'query', schema: string },
      ],
      get: {
        operationId: 'getPet',
        parameters: [
          { $ref: '#/components/parameters/limit' },
          { name: 'X-Trace', in: 'header', schema: integer },
          { name: 'Accept', in: 'header', required: true, schema: string },
          { name: 'session', in: 'cookie', schema: string },
        ],
        responses: {
          200: { ...json(ref('Pet')), headers: { 'X-Left': { required: true, schema: integer } } },
          404: {},
          '4XX': json(string),
          default: json(integer),
        },
      },
      put: { requestBody: { required: true, ...json(ref('Pet')) }, responses: { 204: {} } },
    },
    '/media': {
      post: {
        operationId: 'media',
        requestBody: {
          content: {
            '*/*': { schema: { enum: ['any'] } },
            'text/*': { schema: { enum: ['text'] } },
            'text/plain': { schema: integer },
            'application/json': { schema: { enum: ['json'] } },
            'application/json; version=2': { schema: { enum: ['two'] } },
            'application/x-www-form-urlencoded': {
              schema: form,
              encoding: { tags: { explode: false } },
            },
            'multipart/form-data': {
              schema: { allOf: [form, object({ photo: { ...string, format: 'binary' } })] },
            },
          },
        },
      },
    },
  },
  {
    components: {
      schemas,
      parameters: {
        limit: { name: 'limit', in: 'query', schema: { ...integer, maximum: 50, default: 20 } },
      },
    },
  },
)

describe.each(ENGINES)('%s', (_, compile) => {
  const api = compile(pets)
  const { getPet, media, 'PUT /pets/{id}': putPet } = api.operations

  it('decodes the declared parameters, and gives them their defaults', () => {
    const headers = { 'X-TRACE': '5', cookie: 'theme=dark; session=a%20b', other: '1' }
    expect(getPet).toMatchObject({ method: 'GET', path: '/pets/{id}', operationId: 'getPet' })
    expect(getPet.request({ url: 'http://localhost/v1/pets/7?x=1#y', headers }).value).toEqual({
      path: { id: 7 },
      query: { limit: 20 },
      headers: { 'x-trace': 5 },
      cookies: { session: 'a b' },
      body: undefined,
    })
  })

  it('reports the errors of all parts', () => {
    const { errors } = getPet.request({ url: '/pets/x?limit=51', headers: { 'x-trace': 'y' } })
    expect(errors.map(({ instanceLocation, message }) => [instanceLocation, message])).toEqual([
      ['/path/id', "'id' must be integer, found string 'x'"],
      ['/query/limit', "'limit' must be at most 50, found 51"],
      ['/headers/x-trace', "'x-trace' must be integer, found string 'y'"],
    ])
    expect(errors[1].absoluteKeywordLocation).toBe('#/components/parameters/limit/schema/maximum')
    expect(outcome(getPet.request({ url: '/cats/1' }))).toEqual(['/path path'])
  })

  it('reads readOnly and writeOnly by direction', () => {
    const send = (body) => outcome(putPet.request({ url: '/pets/1', body }))
    const answer = (body) =>
      outcome(getPet.response({ status: 200, headers: { 'x-left': 1 }, body }))
    const [sent, stored] = [
      { name: 'a', secret: 's' },
      { name: 'a', id: 1 },
    ]
    expect(send({ ...sent, friend: sent }).body).toEqual({ ...sent, friend: sent })
    expect(send({ ...sent, friend: stored })).toEqual([
      '/body/friend/id readOnly',
      '/body/friend required',
    ])
    expect(answer(stored)).toEqual({ status: 200, headers: { 'x-left': 1 }, body: stored })
    expect(answer({ ...stored, secret: 's' })).toEqual(['/body/secret writeOnly'])
    expect([sent, stored, { ...sent, ...stored }].map((pet) => api.schemas.Pet.is(pet))).toEqual([
      false,
      false,
      true,
    ])
  })

  it('wants a required body, of a declared type, and does not convert JSON', () => {
    const send = (body, headers) => outcome(putPet.request({ url: '/pets/1', headers, body }))
    expect(send()).toEqual(['/body required'])
    expect(send({}, typed('text/xml'))).toEqual(['/headers/content-type mediaType'])
    expect(send({ name: 1, secret: 's' })).toEqual(['/body/name type'])
  })

  it.each([
    [undefined, 'json'],
    ['Application/JSON; charset=utf-8', 'json'],
    ['application/vnd.pet+json', 'json'],
    ['application/json;version=2', 'two'],
    ['text/html', 'text'],
    ['image/png', 'any'],
    ['text/plain', '7', 7],
  ])('chooses the schema for %s', (type, body, value = body) => {
    expect(media.request({ url: '/media', headers: typed(type), body }).value.body).toBe(value)
    expect(media.request({ url: '/media', headers: typed(type), body: 'other' }).valid).toBe(false)
  })

  it('converts forms', () => {
    const send = (type, body) =>
      outcome(media.request({ url: '/media', headers: typed(type), body }))
    const text = 'age=3&tags=1,2&home[floor]=4&note=hi'
    const value = { age: 3, tags: [1, 2], home: { floor: 4 }, note: 'hi' }
    const parsed = Object.freeze({ age: '3', tags: ['1', '2'], home: { floor: '4' }, note: 'hi' })
    for (const body of [text, new URLSearchParams(text), parsed])
      expect(send('application/x-www-form-urlencoded', body).body).toEqual(value)

    const data = new FormData()
    const fields = { age: '3', tags: '1', home: '{"floor":4}', photo: new Blob(['x']) }
    for (const [name, field] of Object.entries(fields)) data.append(name, field)
    const { body } = send('multipart/form-data; boundary=x', data)
    expect(body).toMatchObject({ age: 3, tags: [1], home: { floor: 4 } })
    expect(send(undefined, new URLSearchParams(text)).body).toEqual(value)
    expect(body.photo).toBe(data.get('photo'))
    expect(send('multipart/form-data', { age: 'old' })).toEqual(['/body/age type'])
  })

  it('chooses a response by status, then range, then default', () => {
    const isValid = (status, body) => getPet.response({ status, body }).valid
    expect([isValid(404), isValid(400, 'a'), isValid(500, 1)]).toEqual([true, true, true])
    expect([isValid(400, 1), isValid(500, 'a'), isValid(500)]).toEqual([false, false, false])
    expect(outcome(putPet.response({ status: 200 }))).toEqual(['/status status'])
    expect(outcome(getPet.response({ status: 200 }))).toEqual([
      '/headers/x-left required',
      '/body required',
    ])
  })

  describe('match', () => {
    const get = (operationId, more) => ({ get: { operationId, ...more } })
    const variables = { version: { default: 'v1', enum: ['v1', 'v2'] } }
    const document = documentOf(
      {
        '/': get('root'),
        '/{kind}/{id}/toys': get('toys'),
        '/pets/{id}': { ...get('one'), delete: { operationId: 'remove' } },
        '/pets/{name}.{type}': get('file'),
        '/pets/mine': get('mine'),
        '/pets/café': get('cafe'),
        '/health': get('health', { servers: [{ url: '/' }] }),
      },
      { servers: [{ url: 'https://{host}/api/{version}/', variables }] },
    )
    const { match, operations } = compile(document)

    it.each([
      ['get', '/api/v1/pets/mine?a=/b', 'mine'],
      ['GET', 'https://localhost/api/v2/pets/7', 'one'],
      ['DELETE', '/api/v1/pets/mine', 'remove'],
      ['GET', '/api/v1/pets/mine/toys', 'toys'],
      ['GET', '/api/v1/pets/a.b.png', 'file'],
      ['GET', '/api/v1/pets/a%2Fb', 'one'],
      ['GET', '/api/v1/pets/caf%C3%A9', 'cafe'],
      ['GET', '/api/v1', 'root'],
      ['GET', '/api/v1/', 'root'],
      ['GET', '/health', 'health'],
      ['GET', '/api/v1/health', undefined],
      ['GET', '/api/v3/pets/7', undefined],
      ['GET', '/pets/7', undefined],
      ['GET', '/api/v1/pets/', undefined],
      ['POST', '/api/v1/pets/7', undefined],
      ['GET', '/constructor', undefined],
    ])('%s %s is %s', (method, url, id) => {
      expect(match(method, url)).toBe(id && operations[id])
    })

    it('splits a segment with several parameters', () => {
      const { path } = operations.file.request({ url: '/pets/a.b%20c.png' }).value
      expect(path).toEqual({ name: 'a.b c', type: 'png' })
    })

    it('takes other base paths', () => {
      const moved = compile(document, { basePaths: ['/'] })
      expect(moved.match('GET', '/pets/7')).toBe(moved.operations.one)
    })
  })

  it('reads Swagger 2.0', () => {
    const ids = {
      name: 'ids',
      in: 'query',
      type: 'array',
      items: integer,
      collectionFormat: 'pipes',
    }
    const { match } = compile({
      swagger: '2.0',
      basePath: '/v2',
      consumes: ['application/json'],
      definitions: { Pet: object({ name: string }) },
      paths: {
        '/pets': {
          post: {
            parameters: [ids, { name: 'pet', in: 'body', schema: { $ref: '#/definitions/Pet' } }],
            responses: { 200: { schema: integer, headers: { Left: integer } } },
          },
          put: { parameters: [{ name: 'age', in: 'formData', required: true, ...integer }] },
        },
      },
    })
    const [post, put] = ['POST', 'PUT'].map((method) => match(method, '/v2/pets'))
    expect(post.request({ url: '/v2/pets?ids=1|2' }).value.query).toEqual({ ids: [1, 2] })
    expect(outcome(post.request({ url: '/v2/pets', body: { name: 1 } }))).toEqual([
      '/body/name type',
    ])
    expect(post.response({ status: 200, headers: { left: '1' }, body: 2 }).value.headers).toEqual({
      left: 1,
    })
    expect(put.request({ url: '/v2/pets', body: 'age=3' }).value.body).toEqual({ age: 3 })
    expect(outcome(put.request({ url: '/v2/pets', body: {} }))).toEqual(['/body required'])
  })

  it("reads 3.2's methods, query strings and sequences, and webhooks", () => {
    const content = { 'application/x-www-form-urlencoded': { schema: form } }
    const search = {
      parameters: [{ name: 'all', in: 'querystring', content }],
      responses: { 200: { content: { 'application/jsonl': { itemSchema: integer } } } },
    }
    const { match, webhooks } = compile(
      documentOf(
        { '/pets': { query: search, additionalOperations: { COPY: {} } } },
        { openapi: '3.2.0', webhooks: { born: { post: { requestBody: json(integer) } } } },
      ),
    )
    const query = match('QUERY', '/pets')
    expect(match('COPY', '/pets').method).toBe('COPY')
    expect(query.request({ url: '/pets?age=1' }).value.query).toEqual({ age: 1 })
    expect(outcome(query.response({ status: 200, body: [1, 'a'] }))).toEqual(['/body/1 type'])
    expect(outcome(webhooks['POST born'].request({ url: '/any', body: 'a' }))).toEqual([
      '/body type',
    ])
  })
})
