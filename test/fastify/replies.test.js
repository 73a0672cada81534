import { createRequire } from 'node:module'
import fc from 'fast-check'
import { buildSerializer } from 'precast/fastify'
import { expect, it } from 'vitest'

const fromFastify = createRequire(createRequire(import.meta.url).resolve('fastify'))
const buildTheirs = fromFastify('@fastify/fast-json-stringify-compiler')()

const SHARED = {
  tree: {
    $id: 'tree',
    type: 'object',
    properties: { a: { type: 'integer', default: 1 }, b: { type: 'array', items: { $ref: '#' } } },
  },
}

/** For each value, the text that is written or the error's message. */
function outcomes(build, schema, values, options) {
  const serialize = build(structuredClone(SHARED), options)({ schema: structuredClone(schema) })
  return values.map((value) => {
    try {
      return serialize(value)
    } catch ({ message }) {
      // The place of a schema that was merged with others has a made-up name there.
      return message.replace(/^The value of '.*'/, 'The value of a schema')
    }
  })
}

function expectSame(schema, values, options) {
  const ours = outcomes(buildSerializer, schema, values, options)
  expect(ours).toEqual(outcomes(buildTheirs, schema, values, options))
}

const DATE = new Date('2024-02-29T23:04:05.067Z')
const SCALARS = [
  null,
  true,
  false,
  0,
  -1.5,
  2.5,
  1e21,
  '',
  '7',
  'é"\n😀',
  DATE,
  /a+/,
  Infinity,
  NaN,
]
const TYPES = ['string', 'integer', 'number', 'boolean', 'null', 'object', 'array']
const object = (properties, more) => ({ type: 'object', properties, ...more })

it.each([
  ...TYPES.map((type) => ({ type })),
  ...TYPES.map((type) => ({ type, nullable: true })),
  ...['date', 'time', 'date-time'].map((format) => ({ type: 'string', format })),
  { type: ['string', 'null'], const: 'a' },
  { minLength: 1 },
  {},
])('converts every kind of value for %j', (schema) => {
  const others = [undefined, [], [1], {}, { a: 1 }, { toJSON: () => ({ a: 1 }) }, new Date(-1e14)]
  const values = [...SCALARS, ...others, new Date(NaN)].map((a) => ({ a }))
  expectSame(object({ a: schema }), values)
})

it('writes any value for a reference to the items of a tuple', () => {
  const pair = { type: 'array', items: [{ type: 'string' }, object({})] }
  const values = [1, 'x', [1, { b: 2 }], { b: 2 }, null].map((a) => ({ a }))
  expectSame(object({ pair, a: { $ref: '#/properties/pair/items' } }), values)
})

it('writes a bigint exactly', () => {
  const serialize = buildSerializer()({ schema: { items: { type: 'integer' } } })
  expect(serialize([2n ** 64n])).toBe('[18446744073709551616]')
})

it.each([
  ...['floor', 'ceil', 'round'].map((rounding) => ({ rounding })),
  { largeArrayMechanism: 'json-stringify', largeArraySize: 3 },
])('honours %j', (options) => {
  expectSame(
    { type: 'array', items: { type: 'integer' } },
    [
      [-1.5, 2.5],
      [0.5, '1', 2],
    ],
    options,
  )
})

it('lets no undeclared property out', () => {
  const user = { name: 'Ada', hash: 'secret' }
  const named = object({ name: { type: 'string' } })
  for (const schema of [{ type: 'object' }, named, { anyOf: [named] }, { required: ['hash'] }])
    expect(buildSerializer()({ schema })(user)).not.toContain('secret')
})

it('takes a Date for a string when it chooses a branch', () => {
  const branch = (type) => object({ at: { type } }, { required: ['at'] })
  expectSame({ anyOf: [branch('integer'), branch('string')] }, [{ at: DATE }, { at: {} }])
})

it('reads the getters of a class, also to choose a branch', () => {
  class Row {
    get id() {
      return 7
    }
  }
  const wide = Object.fromEntries([...'abcdefghijklmnopqrst'].map((key) => [key, { type: 'null' }]))
  for (const additionalProperties of [true, false, { type: 'null' }]) {
    const more = { required: ['id'], additionalProperties }
    const branch = (type) => object({ ...wide, id: { type } }, more)
    expectSame({ anyOf: [branch('string'), branch('integer')] }, [new Row(), { id: 1, z: 1 }])
  }
})

it.each([
  { definitions: { 'a%20b': { type: 'string' } }, $ref: '#/definitions/a%20b' },
  { definitions: { a: { type: 'string' } }, $ref: '#/definitions/a', type: 'integer' },
  { type: 'array', items: [{ type: 'string' }, { type: 'integer' }] },
  { type: 'array', items: [{ type: 'integer' }], additionalItems: true },
])('follows %j', (schema) => expectSame(schema, [1, ['a'], ['a', 1], [1, 'b', {}], ['a', 1, 2]]))

it('reports a bad schema in the same words, and refuses what it cannot honour', () => {
  const schema = object({ a: { type: 'text' } })
  for (const build of [buildTheirs, buildSerializer])
    expect(() => build({})({ schema })).toThrow('schema is invalid: data/properties/a/type must be')
  const coercing = buildSerializer({}, { ajv: { coerceTypes: true } })
  expect(() => coercing({ schema: {} })).toThrow('serializerOpts.ajv.coerceTypes')
})

const name = fc.constantFrom('a', 'b', 'c', '1')
const type = fc.constantFrom(...TYPES)

const { schema } = fc.letrec((tie) => {
  const child = tie('schema')
  const objectOver = (names, more) =>
    fc.record(
      {
        type: fc.constant('object'),
        properties: fc.dictionary(names, child, { maxKeys: 3, noNullPrototype: true }),
        required: fc.uniqueArray(name, { maxLength: 2 }),
        ...more,
      },
      { requiredKeys: ['type', 'properties'], noNullPrototype: true },
    )
  const [left, right] = [objectOver(fc.constantFrom('a', '1')), objectOver(fc.constant('b'))]
  return {
    schema: fc.oneof(
      { maxDepth: 3 },
      type.map((type) => ({ type })),
      type.map((type) => ({ type, nullable: true, default: 'none' })),
      fc.uniqueArray(type, { minLength: 1, maxLength: 3 }).map((type) => ({ type })),
      fc.constantFrom({ const: 'k' }, { $ref: 'tree#' }, { type: 'string', format: 'date' }),
      child.map((items) => ({ type: 'array', items })),
      objectOver(name, {
        additionalProperties: fc.oneof(fc.boolean(), child),
        patternProperties: child.map((each) => ({ '^[bc]': each })),
      }),
      fc.array(child, { minLength: 1, maxLength: 3 }).map((anyOf) => ({ anyOf })),
      fc.tuple(left, right).map((allOf) => ({ allOf })),
      fc.tuple(left, right).map(([own, branch]) => ({ ...own, oneOf: [branch, {}] })),
      fc
        .tuple(left, right)
        .map(([own, other]) => ({ ...own, if: { required: ['c'] }, else: other })),
    ),
  }
})

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SCALARS.filter((each) => Number.isFinite(each) || typeof each !== 'number')),
    fc.array(tie('value'), { maxLength: 3 }),
    { arbitrary: fc.dictionary(name, tie('value'), { noNullPrototype: true }), weight: 3 },
  ),
}))

it('writes what fast-json-stringify writes, for random schemas and values', () => {
  const values = fc.array(value, { minLength: 12, maxLength: 12 })
  const options = { ajv: { logger: false } }
  fc.assert(
    fc.property(schema, values, (schema, values) => expectSame(schema, values, options)),
    { seed: 15, numRuns: Number(process.env.PRECAST_FUZZ_RUNS ?? 120) },
  )
})
