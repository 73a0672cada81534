import { readdirSync, readFileSync } from 'node:fs'
import { openApiToModule } from 'precast/compiler'
import { checkDocument } from 'precast/editor'
import { compileOpenApi } from 'precast/openapi'
import { describe, expect, it } from 'vitest'
import { documentOf, ENGINES, json, ref } from './support.js'

const placed = (diagnostics) => diagnostics.map(({ line, code }) => `${line} ${code}`)

function errorsOf(text, options) {
  try {
    compileOpenApi(text, options)
  } catch (error) {
    return [error, ...error.others]
  }
  throw new Error('the document compiled')
}

it('reports every error at its line', () => {
  const errors = errorsOf(`openapi: 3.0.3
paths:
  /a:
    get:
      parameters:
        - { name: a, in: body }
        - { name: b, in: query, style: from }
        - $ref: '#/components/parameters/c'
        - { name: d, in: query, schema: { type: text } }
      responses: []
  /b/{id: {}
components:
  schemas:
    A: { $ref: '#/components/schemas/Bb' }
    B: { pattern: '(' }
`)
  expect(placed(errors)).toEqual([
    '6 invalid-openapi',
    '7 invalid-openapi',
    '8 unresolved-reference',
    '9 invalid-keyword',
    '10 invalid-openapi',
    '11 invalid-openapi',
    '14 unresolved-reference',
    '15 invalid-pattern',
  ])
  expect(errors[1].hint).toBe("did you mean 'form'?")
})

it.each([{}, { openapi: '4.0.0' }, 'api.yaml', null])('refuses %j', (document) => {
  expect(errorsOf(document)).toMatchObject([{ code: 'invalid-openapi' }])
})

it('warns and goes on where the meaning is plain', () => {
  const text = `openapi: 3.0
paths:
  /a/{id}/{other}:
    get:
      operationId: a
      parameters:
        - { name: id, in: path, type: integer }
        - { name: gone, in: path, required: true }
      requestbody: {}
    put: { operationId: a, parameters: [{ name: id, in: path, required: true }, { name: other, in: path, required: true }] }
`
  const { warnings, operations } = compileOpenApi(text)
  expect(warnings.map(({ line }) => line).sort((a, b) => a - b)).toEqual([4, 7, 7, 8, 9, 10])
  expect(Object.keys(operations)).toEqual(['a', 'PUT /a/{id}/{other}'])
  expect(operations.a.request({ url: '/a/1/2' }).value.path).toEqual({ id: 1, other: '2' })
  expect(errorsOf(text, { strict: true })).toHaveLength(6)
})

it('checks examples when it is asked to', () => {
  const text = `openapi: 3.1.0
paths:
  /a:
    post:
      parameters: [{ name: n, in: query, schema: { type: integer }, example: many }]
      requestBody:
        content:
          application/xml: { schema: { type: object }, example: <a/> }
          application/json:
            schema: { $ref: '#/components/schemas/A' }
            examples: { good: { value: {} }, bad: { $ref: '#/components/examples/bad' } }
components:
  examples:
    bad:
      value:
        n: x
  schemas:
    A:
      properties:
        n: { type: integer, example: 1, examples: [2, y] }
`
  expect(compileOpenApi(text).warnings).toEqual([])
  expect(placed(compileOpenApi(text, { checkExamples: true }).warnings)).toEqual(
    [5, 16, 20].map((line) => `${line} invalid-example`),
  )
})

it('is checked as a whole API in an editor', () => {
  const text = JSON.stringify(documentOf({ '/a': { get: { parameters: [{ name: 'a' }] } } }))
  expect(checkDocument({ kind: 'schema', text })).toMatchObject({
    errors: [{ code: 'invalid-openapi' }],
    warnings: [],
  })
})

it('exports each schema and operation under a name of its own', () => {
  const [, build] = ENGINES[1]
  const schemas = { Pet: {}, 'simple-user': {}, SimpleUser: {}, match: {}, string: {}, pet: {} }
  const paths = {
    '/pets/{id}': { get: {}, put: { operationId: 'pets/put' }, delete: { operationId: 'delete' } },
  }
  expect(Object.keys(build(documentOf(paths, { components: { schemas } }))).sort()).toEqual(
    `Match Pet SimpleUser SimpleUserSchema String default deleteOperation getPetsId match operations
    pet petsPut schemas webhooks`.split(/\s+/),
  )
})

it('emits a definition once', () => {
  const Tag = {
    type: 'object',
    properties: { a: { minLength: 12345 }, b: {}, c: { type: 'null' } },
  }
  const post = { post: { requestBody: json({ items: ref('Tag') }) } }
  const count = (paths) =>
    openApiToModule(documentOf(paths, { components: { schemas: { Tag } } })).code.split('12345')
      .length
  expect(count({ '/a': post, '/b': structuredClone(post) })).toBe(count({}))
})

it('stays linear in size where all schemas reach each other', () => {
  const ring = (length) => {
    const link = (_, i) => {
      const properties = {
        [`n${i}`]: { type: 'integer', default: i },
        next: ref(`S${(i + 1) % length}`),
      }
      return [`S${i}`, { type: 'object', properties }]
    }
    return documentOf(
      {},
      { components: { schemas: Object.fromEntries(Array.from({ length }, link)) } },
    )
  }
  const [small, large] = [120, 240].map((length) => openApiToModule(ring(length)).code.length)
  expect(large / small).toBeLessThan(2.2)

  const { S7 } = ENGINES[1][1](ring(120)).schemas
  expect(S7.coerce({ n7: '1', next: {} }).value).toEqual({ n7: 1, next: { n8: 8 } })
  expect(S7.stringify({ next: { n8: 1, other: 1 }, n7: 2 })).toBe('{"n7":2,"next":{"n8":1}}')
  expect(S7.defaults({})).toEqual([{ op: 'add', path: '/n7', value: 7 }])
})

it('compiles a document with nothing in it', () => {
  for (const [, compile] of ENGINES)
    expect(compile(documentOf({})).match('GET', '/')).toBeUndefined()
})

describe('@readme/oas-examples', () => {
  const folder = new URL('../../node_modules/@readme/oas-examples/', import.meta.url)
  const files = readdirSync(folder, { recursive: true }).filter((name) =>
    /^\d.*\.(?:json|yaml)$/.test(name),
  )

  it('has its documents', () => expect(files.length).toBeGreaterThan(100))

  it.each(files)('compiles %s, and finds each operation by its path', (filename) => {
    const [, compile] = ENGINES[filename.endsWith('.json') ? 1 : 0]
    const text = readFileSync(new URL(filename, folder), 'utf8')
    const { operations, match } = compile(text, { filename, basePaths: ['/'] })
    for (const { method, path } of Object.values(operations)) {
      const url = path.replace(/\{.*?\}/g, '1')
      const { errors = [] } = match(method, url).request({ url, body: {} })
      expect(errors.filter(({ keyword }) => keyword === 'path')).toEqual([])
    }
  })
})
