import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import { compileSchema, DepthError, ValidationError } from 'precast'
import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { schema as anySchema, data } from './arbitraries.js'
import { documents, fuzzRuns, resultOf } from './documents.js'
import { engines } from './engines.js'

const [string, integer] = [{ type: 'string' }, { type: 'integer' }]
const user = { type: 'object', properties: { id: integer, name: string }, required: ['id'] }
const pet = (kind, more) => ({ properties: { kind: { const: kind }, ...more }, required: ['kind'] })
const closed = (properties) => ({
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
})
const secret = { hash: 'x' }

class Account {
  #id = 4
  hash = 'x'
  get id() {
    return this.#id
  }
}

const WRITTEN = [
  [
    'declared order, and no others',
    user,
    { hash: 'x', name: 'Ada', id: 1 },
    '{"id":1,"name":"Ada"}',
  ],
  [
    'an object with no declared properties',
    { type: 'object' },
    { b: 1, a: [2n] },
    '{"b":1,"a":[2]}',
  ],
  [
    'a required name',
    { properties: { a: {} }, required: ['b'] },
    { c: 3, b: 2, a: 1 },
    '{"a":1,"b":2}',
  ],
  [
    'additional properties',
    { ...user, additionalProperties: integer },
    { 5: 2, id: 1 },
    '{"id":1,"5":2}',
  ],
  [
    'patterns',
    { ...user, patternProperties: { '^x-': user } },
    { 'x-a': { id: 2, ...secret }, id: 1, y: 1 },
    '{"id":1,"x-a":{"id":2}}',
  ],
  [
    'unevaluated properties',
    { allOf: [user], unevaluatedProperties: string },
    { id: 1, z: 'z' },
    '{"id":1,"z":"z"}',
  ],
  [
    'a forbidden property',
    { properties: { hash: false }, additionalProperties: true },
    { ...secret, a: 1 },
    '{"a":1}',
  ],
  ['a property that not forbids', { not: { required: ['hash'] } }, { ...secret, a: 1 }, '{"a":1}'],
  [
    'allOf',
    { allOf: [user, { properties: { age: integer } }] },
    { age: 3, id: 1, ...secret },
    '{"id":1,"age":3}',
  ],
  [
    'a discriminated union',
    { oneOf: [pet('cat', { lives: integer }), pet('dog', { bark: string })] },
    { bark: 'w', lives: 9, kind: 'dog' },
    '{"kind":"dog","bark":"w"}',
  ],
  [
    'closed branches',
    { oneOf: [closed({ a: integer }), closed({ at: string })] },
    { at: new Date(0), ...secret },
    '{"at":"1970-01-01T00:00:00.000Z"}',
  ],
  [
    'every branch that matches',
    { anyOf: [{ properties: { a: {} } }, { properties: { b: {} } }] },
    { b: 1, ...secret },
    '{"b":1}',
  ],
  [
    'a condition',
    { if: pet('cat'), then: { properties: { lives: integer } }, else: user },
    { kind: 'dog', lives: 1, id: 2 },
    '{"id":2,"kind":"dog"}',
  ],
  [
    'recursion',
    { properties: { next: { $ref: '#' } } },
    { next: { next: secret, ...secret } },
    '{"next":{"next":{}}}',
  ],
  ['a map', { additionalProperties: user }, { a: { id: 1, ...secret } }, '{"a":{"id":1}}'],
  [
    'a tuple',
    { prefixItems: [user], items: { type: 'null' } },
    [{ id: 1, ...secret }, undefined],
    '[{"id":1},null]',
  ],
  [
    'toJSON',
    { items: user },
    [{ toJSON: (key) => ({ id: Number(key), ...secret }) }],
    '[{"id":0}]',
  ],
  ['getters', user, new Account(), '{"id":4}'],
  ['a bigint', user, { id: 2n ** 64n }, '{"id":18446744073709551616}'],
  [
    'numbers',
    { items: { type: 'number' } },
    [-0, -0.05, 1e-7, 1e21, 123456789.000001],
    '[0,-0.05,1e-7,1e+21,123456789.000001]',
  ],
  ['escapes', string, '"\\\n\v\0é🙂\ud83d', '"\\"\\\\\\n\\u000b\\u0000é🙂\\ud83d"'],
  [
    'what JSON lacks',
    { properties: { a: {}, b: {}, c: {} } },
    { a: Number.NaN, b() {}, c: [undefined] },
    '{"a":null,"c":[null]}',
  ],
  ['a broken constraint that is no type', { type: 'string', minLength: 5 }, 'a', '"a"'],
]

const REFUSED = [
  [
    'a missing property',
    { items: user },
    [{ id: 1 }, {}],
    { instanceLocation: '/1', keyword: 'required' },
  ],
  ['a wrong type', user, { id: 1.5 }, { instanceLocation: '/id', keyword: 'type' }],
  ['NaN', { type: 'number' }, Number.NaN, { keyword: 'type' }],
  [
    'an unknown discriminator',
    { oneOf: [pet('cat'), pet('dog')] },
    { kind: 'eel', ...secret },
    { keyword: 'oneOf' },
  ],
]

describe.each(Object.entries(engines))('stringify and encode: %s', (_, compile) => {
  it.each(WRITTEN)('write %s', (_, schema, value, text) => {
    const { stringify, encode } = compile(schema)
    expect(stringify(value)).toBe(text)
    expect(encode(value)).toEqual(new TextEncoder().encode(text))
  })

  it.each(REFUSED)('refuse %s', (_, schema, value, error) => {
    const { stringify, encode } = compile(schema)
    expect(() => encode(value)).toThrow(ValidationError)
    expect(resultOf(() => stringify(value)).errors).toMatchObject([error])
  })

  it('refuse cyclic data, unless the cycle is left out', () => {
    const node = { id: 1 }
    node.next = node
    expect(compile(user).stringify(node)).toBe('{"id":1}')
    for (const schema of [{}, { properties: { next: { $ref: '#' } } }])
      expect(() => compile(schema).stringify(node)).toThrow(DepthError)
  })

  it('give the caller its own bytes, of any size, even from inside toJSON', () => {
    const { encode, stringify } = compile({ items: string })
    const long = Array.from({ length: 3000 }, (_, i) => `é${i}`.repeat(i % 50))
    const [first, second] = [encode(['a']), encode([...long, { toJSON: () => stringify(['b']) }])]
    expect([new TextDecoder().decode(first), first.buffer.byteLength]).toEqual(['["a"]', 5])
    expect(new TextDecoder().decode(second)).toBe(JSON.stringify([...long, '["b"]']))
  })
})

it.each([
  ['documents', documents(10)],
  [
    'schemas with any keywords',
    fc.tuple(anySchema, fc.array(data, { minLength: 10, maxLength: 10 })),
  ],
])('the generated writer agrees with the general one on %s', { timeout: 0 }, (_, cases) => {
  let written = 0
  const agree = fc.property(cases, ([schema, values]) => {
    const [generated, general] = [compileSchema(schema), engines.evaluator(schema)]
    for (const value of values) {
      const expected = resultOf(() => general.stringify(value))
      deepStrictEqual(
        resultOf(() => generated.stringify(value)),
        expected,
      )
      if (expected.errors) expect(generated.is(value)).toBe(false)
      else {
        deepStrictEqual(generated.encode(value), new TextEncoder().encode(expected.value))
        parseJson(expected.value)
        written++
      }
    }
  })
  const runs = fuzzRuns(200)
  fc.assert(agree, runs)
  expect(written).toBeGreaterThan(3 * runs.numRuns)
})

it('writes every string and number as JSON.stringify does', { timeout: 0 }, () => {
  const { stringify } = compileSchema({ items: { type: ['string', 'number'] } })
  const decimal = fc
    .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(9))
    .map(([n, cut, places]) => Math.trunc(n / 10 ** cut) / 10 ** places)
  const value = fc.oneof(
    decimal,
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.string({ unit: 'binary', maxLength: 200 }),
  )
  fc.assert(
    fc.property(fc.array(value), (values) => stringify(values) === JSON.stringify(values)),
    fuzzRuns(500),
  )
})
