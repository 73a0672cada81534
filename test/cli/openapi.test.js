import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { packageRoot } from '../node/support.js'
import { workspace } from './support.js'

const FILES = {
  'package.json': { type: 'module' },
  'specs/api.yaml': `openapi: 3.0.3
paths:
  /pets/{id}: { $ref: parts/pet-path.yaml }
components:
  schemas:
    Pet: { $ref: parts/pet.yaml }
    Error: { type: string, nullable: true, example: 5 }
`,
  'specs/parts/pet-path.yaml': `parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
put:
  operationId: putPet
  parameters:
    - { name: mode, in: query, schema: { enum: [a, b], default: a } }
    - { name: X-Trace, in: header, schema: { type: boolean } }
  requestBody:
    required: true
    content: { application/json: { schema: { $ref: '../api.yaml#/components/schemas/Pet' } } }
  responses:
    200: { content: { application/json: { schema: { $ref: pet.yaml } } } }
    4XX: { content: { application/json: { schema: { $ref: '../api.yaml#/components/schemas/Error' } } } }
get: {}
`,
  'specs/parts/pet.yaml': `type: object
required: [id, name]
properties:
  id: { type: integer, format: int64, readOnly: true }
  name: { type: string, nullable: true }
`,
  'specs/data.json': { openapi: 'is not a version' },
}

const USE = `import api, { type Pet, Pet as pet, Error, match, putPet } from './specs/api.js'
const stored: Pet = pet.assert({})
const id: number = stored.id
const error: Error = Error.assert(null)
const request = putPet.request({ url: new URL('http://localhost/pets/1'), headers: new Headers() })
if (request.valid) {
  const { path, query, headers, body } = request.value
  const parts: [number, 'a' | 'b', boolean | undefined] = [path.id, query.mode, headers['x-trace']]
  const sent: typeof body = { name: null }
  // @ts-expect-error
  query.other
}
const response = api.operations.putPet.response({ status: 200 })
if (response.valid && response.value.status === 200) response.value.body.id.toFixed()
if (response.valid && response.value.status === 404) response.value.body?.trim()
const found = match('PUT', '/pets/1')
if (found?.operationId === 'putPet') found.method satisfies 'PUT'
`

it('builds a document of several files, which it knows by its content', () => {
  const { precast, evaluate, write, root } = workspace(FILES)
  expect(precast('build specs --standalone --strict').status).toBe(0)
  const request = "{ url: '/pets/7', body: { name: null } }"
  expect(
    evaluate(`(await import('./specs/api.js')).match('PUT', '/pets/7').request(${request}).value`),
  ).toEqual({
    path: { id: 7 },
    query: { mode: 'a' },
    headers: {},
    cookies: {},
    body: { name: null },
  })

  write('use.ts', USE)
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: [] }
  write('tsconfig.json', { compilerOptions: { ...compilerOptions, skipDefaultLibCheck: true } })
  const tsc = join(packageRoot, 'node_modules/typescript/lib/tsc.js')
  expect(execFileSync(process.execPath, [tsc, '-p', root], { encoding: 'utf8' })).toBe('')
})

it('checks examples, as warnings', () => {
  const { status, stderr } = workspace(FILES).precast('check specs/api.yaml')
  expect(stderr).toMatch(/warning\[invalid-example\].*api\.yaml:7:/s)
  expect(status).toBe(0)
})

it('reports an error in the file that has it', () => {
  const broken = { ...FILES, 'specs/parts/pet.yaml': 'type: object\nminLength: -1' }
  const { status, stderr } = workspace(broken).precast('check specs/api.yaml')
  expect(stderr).toMatch(/error\[invalid-keyword\].*pet\.yaml:2:/s)
  expect(status).not.toBe(0)
})

it("validates data against a component's name", () => {
  const { precast } = workspace({ ...FILES, 'a.json': { id: 1, name: null }, 'b.json': { id: 1 } })
  expect(precast('validate specs/api.yaml#Pet a.json').status).toBe(0)
  expect(precast('validate specs/api.yaml#Pet b.json').status).toBe(1)
  expect(precast('validate specs/api.yaml b.json').stderr).toContain('not-a-schema')
})
