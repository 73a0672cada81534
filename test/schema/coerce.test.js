import fc from 'fast-check'
import { compileSchema } from 'precast'
import { applyPatch } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { deepFreeze } from '../template/cases.js'
import { schema as anySchema, data } from './arbitraries.js'
import { fuzzRuns } from './documents.js'
import { engines } from './engines.js'

const [string, integer] = [{ type: 'string' }, { type: 'integer' }]
const list = (items) => ({ type: 'array', items })
const shape = (sides, more) => ({
  properties: { sides: { const: sides }, ...more },
  required: ['sides'],
})

const CONVERTED = [
  [integer, '-12', -12],
  [integer, '9007199254740993', 9007199254740993n],
  [{ type: 'number' }, '1.5e3', 1500],
  [{ type: 'boolean' }, 'false', false],
  [{ type: ['integer', 'null'] }, '', null],
  [{ type: 'null' }, 'null', null],
  [list(integer), '3', [3]],
  [list(list(integer)), '3', [[3]]],
  [{ type: ['integer', 'string'] }, '3', '3'],
  [{ anyOf: [integer, { type: 'string', pattern: '^a' }] }, '3', 3],
  [{ anyOf: [list(integer), list(string)] }, ['3'], ['3']],
  [{ anyOf: [list({ type: 'boolean' }), list(integer)] }, ['3'], [3]],
  [{ enum: [1, 'all'] }, '1', 1],
  [{ properties: { a: { ...integer, default: 2 }, b: integer } }, { b: '1' }, { a: 2, b: 1 }],
  [
    { oneOf: [shape(3, { n: integer }), shape(4, { n: { default: 'x' } })] },
    { sides: '4' },
    { sides: 4, n: 'x' },
  ],
  [
    {
      properties: { n: integer },
      if: { properties: { n: { const: 1 } } },
      then: { properties: { m: integer } },
    },
    { n: '1', m: '2' },
    { n: 1, m: 2 },
  ],
  [
    { unevaluatedProperties: integer, allOf: [{ properties: { a: {} } }] },
    { a: '1', b: '2' },
    { a: '1', b: 2 },
  ],
  [{ ...integer, default: 5 }, undefined, 5],
]

describe.each(Object.entries(engines))('coerce: %s', (_, compile) => {
  it.each(CONVERTED)('converts for %j', (schema, given, value) => {
    expect(compile(schema).coerce(deepFreeze(given))).toEqual({ valid: true, value })
  })

  it.each(['', ' 1', '1abc', '0x10', '007', 'Infinity', '1e999', '1,5', 'true'])(
    'takes %j for no number',
    (text) => {
      expect(compile({ type: 'number' }).coerce(text).errors).toMatchObject([{ keyword: 'type' }])
    },
  )

  it('reports the error of the converted value', () => {
    const { errors } = compile({ properties: { n: { ...integer, minimum: 5 } } }).coerce({ n: '3' })
    expect(errors).toMatchObject([{ instanceLocation: '/n', keyword: 'minimum' }])
  })

  it('does not wrap a string without end', () => {
    expect(compile(list({ $ref: '#' })).coerce('a').valid).toBe(false)
  })

  it('strips what stringify leaves out', () => {
    const closed = (name) => ({
      properties: { [name]: integer },
      required: [name],
      additionalProperties: false,
    })
    const { coerce } = compile({ properties: { pick: { oneOf: [closed('a'), closed('b')] } } })
    const given = { pick: { b: '1', admin: true }, admin: true }
    expect(coerce(given, { strip: true })).toEqual({ valid: true, value: { pick: { b: 1 } } })
    expect(coerce(given).valid).toBe(false)
  })

  it('takes query strings, forms and the environment', () => {
    const { coerce } = compile({
      properties: { id: list(integer), on: { type: 'boolean' }, files: list({}) },
    })
    expect(coerce(new URLSearchParams('id=1&on=true&id=2')).value).toEqual({ id: [1, 2], on: true })
    const form = new FormData()
    form.append('files', new Blob(['x']))
    expect(coerce(form).value.files[0]).toBe(form.get('files'))
    process.env.on = 'false'
    expect(coerce(process.env, { strip: true }).value).toEqual({ on: false })
    delete process.env.on
  })

  it('returns a copy, which shares nothing with the value or the defaults', () => {
    const { coerce } = compile({ properties: { tags: { default: [] } } })
    const given = { inner: { a: 1 } }
    coerce(given).value.tags.push(1)
    expect(coerce(given).value).toEqual({ inner: { a: 1 }, tags: [] })
    expect(coerce(given).value.inner).not.toBe(given.inner)
  })
})

it('agrees with the interpreter, and only adds defaults to a value that fits', {
  timeout: 0,
}, () => {
  const agree = fc.property(
    anySchema,
    fc.array(data, { minLength: 6, maxLength: 6 }),
    fc.boolean(),
    (schema, values, strip) => {
      const [generated, plain] = [compileSchema(schema), engines.evaluator(schema)]
      for (const value of values) {
        expect(generated.coerce(value, { strip })).toEqual(plain.coerce(value, { strip }))
        const patch = generated.defaults(value)
        if (
          generated.is(value) &&
          patch.length === 0 &&
          !JSON.stringify(schema, (_, v) => (typeof v === 'bigint' ? 0 : v)).includes('"default"')
        )
          expect(generated.coerce(value)).toEqual({ valid: true, value: applyPatch(value, patch) })
      }
    },
  )
  fc.assert(agree, fuzzRuns(150))
})
