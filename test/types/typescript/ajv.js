import { expect, it } from 'vitest'
import { typeErrors } from './support.js'

const PROGRAM = `
import Ajv, { Ajv2020, type DefinedError, type JSONSchemaType, type Options, type Plugin } from 'precast/ajv'
import type { FormatsPlugin } from 'ajv-formats'
import Draft4 from 'precast/ajv/draft-04'

interface User { name: string; age?: number; tags: string[]; at: [number, number] }
const schema: JSONSchemaType<User> = {
  type: 'object',
  properties: {
    name: { type: 'string', minLength: 1 },
    age: { type: 'integer', nullable: true },
    tags: { type: 'array', items: { type: 'string' } },
    at: { type: 'array', items: [{ type: 'number' }, { type: 'number' }], minItems: 2, maxItems: 2 },
  },
  required: ['name'],
  additionalProperties: false,
}
// @ts-expect-error
const wrong: JSONSchemaType<string[]> = { type: 'array', items: { type: 'number' } }
const either: JSONSchemaType<string | number> = { anyOf: [{ type: 'string' }, { type: 'number' }] }
const counts: JSONSchemaType<Record<string, number>> = { type: 'object', additionalProperties: { type: 'number' }, required: [] }

declare const data: unknown
const options: Options = { allErrors: true, coerceTypes: 'array', formats: { a: /a/ } }
const ajv: Ajv = new Ajv(options)
const validate = ajv.compile(schema)
if (validate(data)) data.name.length
else for (const error of validate.errors as DefinedError[]) if (error.keyword === 'required') error.params.missingProperty.length
if (new Ajv2020().validate<User>({}, data)) data.tags.length
const later: Promise<User> = new Draft4().compile<User>({ $async: true })(data)

declare const addFormats: FormatsPlugin
addFormats(new Ajv2020(), ['date']).compile(schema)
addFormats(ajv, { mode: 'fast' })
// @ts-expect-error
addFormats(ajv, ['data'])

const plugin: Plugin<undefined> = (instance) => instance.addKeyword({ keyword: 'even', validate: (wanted: boolean, n: number) => wanted === !(n % 2) })
plugin(ajv)
  .addKeyword({ keyword: 'range', compile: ([min]) => (value) => value >= min })
  .addKeyword({ keyword: 'some', macro: (minItems) => ({ minItems }) })
  .addFormat('byte', { type: 'number', validate: (n: number) => n < 256 })
`

it("precast/ajv has Ajv's types, in ES modules and in CommonJS", () => {
  const files = { 'ajv.mts': PROGRAM, 'ajv.cts': PROGRAM }
  expect(typeErrors(files, { lib: ['es2022'], skipLibCheck: true })).toEqual([])
})
