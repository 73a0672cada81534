import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js'
import { Server } from '@modelcontextprotocol/sdk/server/index.js'
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js'
import { generateText, Output } from 'ai'
import * as mocks from 'ai/test'
import { buildSync } from 'esbuild'
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { PrecastJsonSchemaValidator } from 'precast/mcp'
import { createFormControl } from 'react-hook-form'
import { describe, expect, it } from 'vitest'
import { corpusText, describeCorpus } from '../support/corpora.js'
import { inFolder, loadModule } from '../support/engines.js'
import { jsonFiles, remotes, SUITE } from './official.js'

const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema'
const city = {
  type: 'object',
  properties: { name: { type: 'string', minLength: 2, description: 'In English' } },
  required: ['name'],
}

const jsonSchemaOf = (validator, target) => validator['~standard'].jsonSchema.input({ target })

describe.each([
  ['compileSchema', compileSchema],
  ['a module', (...args) => loadModule(schemaToModule(...args).code).default],
])('Standard JSON Schema of %s', (_, compile) => {
  it('is a new copy each time, for input and output', () => {
    const { input, output } = compile(city)['~standard'].jsonSchema
    input({ target: 'draft-07' }).properties.name.type = 'null'
    expect(input({ target: 'draft-07' })).toEqual({ $schema: DRAFT_7, ...city })
    expect(output({ target: 'draft-2020-12' })).toEqual({ $schema: DRAFT_2020, ...city })
  })

  it('is in the draft that is asked for, and holds what it refers to', () => {
    const schemas = { 'age.json': { minimum: 0, exclusiveMinimum: true } }
    const pair = { items: [{ $ref: 'age.json' }], additionalItems: { $ref: '#' } }
    const validator = compile(pair, { draft: '4', schemas })
    expect(jsonSchemaOf(validator, 'draft-2020-12')).toEqual({
      $schema: DRAFT_2020,
      prefixItems: [{ $ref: '#/$defs/age' }],
      items: { $ref: '#' },
      $defs: { age: { exclusiveMinimum: 0 } },
    })
    expect(jsonSchemaOf(validator, 'draft-07')).toEqual({
      $schema: DRAFT_7,
      items: [{ $ref: '#/definitions/age' }],
      additionalItems: { $ref: '#' },
      definitions: { age: { exclusiveMinimum: 0 } },
    })
  })

  it('refuses a target that it does not know', () => {
    expect(() => jsonSchemaOf(compile(city), 'draft-03')).toThrow("not 'draft-03'")
  })

  it('describes and checks the output of a model in the AI SDK', async () => {
    const Model = Object.entries(mocks).findLast(([name]) => /^MockLanguageModel/.test(name))[1]
    const answering = (text) =>
      new Model({
        doGenerate: {
          content: [{ type: 'text', text }],
          finishReason: { unified: 'stop' },
          usage: { inputTokens: {}, outputTokens: {} },
          warnings: [],
        },
      })
    const ask = (model) =>
      generateText({ model, prompt: 'A city?', output: Output.object({ schema: compile(city) }) })
    const model = answering('{"name":"Oslo"}')
    expect((await ask(model)).output).toEqual({ name: 'Oslo' })
    expect(model.doGenerateCalls[0].responseFormat.schema).toMatchObject(city)
    await expect(ask(answering('{"name":"O"}'))).rejects.toThrow('did not match schema')
  })

  it('puts errors on the fields of react-hook-form', async () => {
    const form = createFormControl({ resolver: standardSchemaResolver(compile(city)) })
    const submit = () => new Promise((resolve) => form.handleSubmit(resolve, resolve)())
    form.register('name')
    expect((await submit()).name.message).toContain('name')
    form.setValue('name', 'Oslo')
    expect(await submit()).toEqual({ name: 'Oslo' })
  })
})

describe("a module's export `schema`", () => {
  it.each([city, { $schema: DRAFT_7, items: [true] }, { maximum: 2n ** 64n }, false])(
    'is the schema as it was written (%#)',
    (schema) => expect(loadModule(schemaToModule(schema).code).schema).toEqual(schema),
  )

  it.each([
    ['schema', true],
    ['is, validate, parse, stringify, coerce', false],
  ])('is in a bundle of %s: %s', (names, isCarried) => {
    const bundle = inFolder({ 'city.js': schemaToModule(city).code }, (resolveDir) => {
      const stdin = { contents: `export { ${names} } from './city.js'`, resolveDir }
      return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text
    })
    expect(bundle.includes('In English')).toBe(isCarried)
  })
})

describeCorpus(SUITE, 'Standard JSON Schema of the official test suite', () => {
  it.each(['4', '7', '2019-09', '2020-12'])('keeps every verdict of draft %s', (draft) => {
    const schemas = remotes()
    const folder = `${SUITE}/tests/draft${draft}`
    const groups = jsonFiles(folder).flatMap((file) => JSON.parse(corpusText(folder, file)))
    const misses = groups.flatMap(({ description, schema, tests }) => {
      const validator = compileSchema(schema, { draft, schemas })
      const needsLaterDraft = /unevaluated|m(in|ax)Contains/.test(JSON.stringify(schema))
      return ['draft-2020-12', ...(needsLaterDraft ? [] : ['draft-07'])]
        .filter((target) => {
          const { is } = compileSchema(jsonSchemaOf(validator, target), { assertFormats: false })
          return tests.some(({ data, valid }) => is(data) !== valid)
        })
        .map((target) => `${target}: ${description}`)
    })
    expect(groups.length).toBeGreaterThan(100)
    expect(misses).toEqual([])
  })
})

it("checks a tool's output in a client of the MCP SDK", async () => {
  const info = { name: 'test', version: '1' }
  const server = new Server(info, { capabilities: { tools: {} } })
  const tools = [{ name: 'echo', inputSchema: { type: 'object' }, outputSchema: city }]
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools }))
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => ({
    content: [],
    structuredContent: params.arguments,
  }))
  const client = new Client(info, { jsonSchemaValidator: new PrecastJsonSchemaValidator() })
  const [near, far] = InMemoryTransport.createLinkedPair()
  await Promise.all([server.connect(far), client.connect(near)])
  await client.listTools()
  const echo = (name) => client.callTool({ name: 'echo', arguments: { name } })
  expect((await echo('Oslo')).structuredContent).toEqual({ name: 'Oslo' })
  await expect(echo(7)).rejects.toThrow("'name' must be string")
  await client.close()
})
