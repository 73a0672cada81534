import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { engines } from './engines.js'

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i))

describe('the flat pass for errors', () => {
  const schema = {
    $id: 'https://example.com/order',
    properties: {
      '/items': { items: { $ref: '#/$defs/line' } },
      id: { type: 'integer' },
    },
    patternProperties: { '^i': { minLength: 2 } },
    additionalProperties: { type: 'null' },
    required: ['id'],
    $defs: { line: { type: 'object', required: ['sku'] } },
  }

  it('serves small schemas, and needs no tree for simple ones', () => {
    expect(schemaToModule(schema).code).not.toContain('explain')
    expect(schemaToModule({ items: { $ref: '#' }, maxItems: 1 }).code).toContain('explain')
  })

  it('gives the same errors when their locations are remembered, and past the limit of those', () => {
    const [flat, plain] = [compileSchema(schema), engines.evaluator(schema)]
    const values = [
      { id: 'x', i: 'y', '/items': [1, {}] },
      { '/items': times(1200, () => ({})), '/properties/': 1 },
      Object.fromEntries(times(1200, (i) => [`key ${i}`, i])),
    ]
    for (const value of [...values, ...values])
      expect(flat.validate(value)).toEqual(plain.validate(value))
  })

  it('gives the same results whatever came before', () => {
    const simple = { type: 'object', properties: { id: { type: ['integer', 'null'] } } }
    const [flat, plain] = [compileSchema(simple), engines.evaluator(simple)]
    for (const id of ['a', 'b', 1, 1, [], {}, true, null, 1.5, 2, Number.NaN, 'a'])
      expect(flat.validate({ id })).toEqual(plain.validate({ id }))
  })

  it('has the verdict of `is` after an error, for properties that a loop cannot see', () => {
    class User {
      get id() {
        return 1
      }
    }
    const cases = [
      [{ required: ['id'], additionalProperties: { type: 'string' } }, new User(), true],
      [{ properties: { message: { maxLength: 2 } } }, new Error('long'), false],
    ]
    for (const [schema, value, verdict] of cases) {
      const { is, validate } = compileSchema({ type: 'object', ...schema })
      expect(validate(null).valid).toBe(false)
      expect([is(value), validate(value).valid]).toEqual([verdict, verdict])
    }
  })

  it('gives each call errors of its own', () => {
    const { validate } = compileSchema(schema)
    const [first] = validate({ id: 'x' }).errors
    const expected = structuredClone(first)
    Object.assign(first, { message: '', instanceLocation: '' }).params.found = ''
    expect(validate({ id: 'x' }).errors[0]).toEqual(expected)
  })
})

describe.each(['module', 'api'])(
  'an object with hundreds of different properties (%s)',
  (engine) => {
    const properties = Object.fromEntries(
      times(300, (i) => [`p${i}`, { properties: { n: { minimum: i }, next: { $ref: '#' } } }]),
    )
    const schema = { properties, required: ['p7', 'p299'], additionalProperties: false }
    const least = { p7: {}, p299: {} }

    it('checks each of them', () => {
      const { is } = engines[engine](schema)
      for (let i = 0; i < 300; i++)
        expect([i, i - 1].map((n) => is({ ...least, [`p${i}`]: { n } }))).toEqual([true, false])
      expect([is({ p7: {}, p8: {} }), is({ ...least, other: 1 })]).toEqual([false, false])
      const cyclic = { ...least, p0: {} }
      cyclic.p0.next = cyclic
      expect(() => is(cyclic)).toThrow(/nested more than/)
    })
  },
)

describe.each([
  ...Object.entries(engines),
  ['module for speed', (schema) => engines.module(schema, { optimizeFor: 'speed' })],
])('an object with an integer-like key (%s)', (_, compile) => {
  const properties = Object.fromEntries([...'abcde'].map((name) => [name, { type: 'string' }]))
  function verdicts(schema, ...values) {
    const { is } = compile(schema)
    // The first such key makes a compiled validator change its code.
    is({ 0: 1 })
    return values.map(is)
  }

  it('still has its declared properties checked', () => {
    const inherited = Object.assign(Object.create({ b: 1 }), { 7: 0, a: '' })
    expect(
      verdicts(
        { properties, required: ['a'] },
        { 0: 1, a: '' },
        { 0: 1, a: 1 },
        { 0: 1 },
        inherited,
      ),
    ).toEqual([true, false, false, false])
  })

  it('is refused by a closed object, unless the value is undefined', () => {
    const closed = { properties, additionalProperties: false }
    expect(verdicts(closed, { 0: 1 }, { 0: undefined }, { 0: 1, ' 0': undefined })).toEqual([
      false,
      true,
      false,
    ])
  })

  it.each([
    [{ properties: { ...properties, 0: false } }, false],
    [{ properties: { ...properties, ' 0': false } }, true],
    [{ properties, patternProperties: { '^0': false } }, false],
    [{ properties, additionalProperties: { type: 'string' } }, false],
  ])('keeps its name where that matters: %j', (schema, verdict) => {
    expect(verdicts(schema, { 0: 1 })).toEqual([verdict])
  })
})

it('gives a module the longer code only when it is optimised for speed', () => {
  const schema = { properties: Object.fromEntries(times(5, (i) => [`p${i}`, { type: 'null' }])) }
  const helpers = (options) =>
    ['typeError', 'withoutIndexKeys'].filter((name) =>
      schemaToModule(schema, options).code.includes(name),
    )
  expect(helpers({})).toEqual([])
  expect(helpers({ optimizeFor: 'speed' })).toHaveLength(2)
  expect(() => helpers({ optimizeFor: 'time' })).toThrow("one of 'size', 'speed'")
})

it('keeps a large integer exact at every offset in the text', () => {
  for (let offset = 0; offset < 40; offset++)
    expect(
      parseJson(`[${'1,'.repeat(offset >> 1)}${' '.repeat(offset & 1)}9007199254740993]`).at(-1),
    ).toBe(9007199254740993n)
})

it('keeps a large integer exact beside long strings, and after many values', () => {
  const big = '9007199254740993'
  for (const before of [`"${'a'.repeat(5000)}"`, `[${times(3000, () => 0)}]`])
    expect(parseJson(`{"a":${before},"b":[{"c":${big}}]}`).b[0].c).toBe(BigInt(big))
})

it('writes a list whose objects each have their own key order', () => {
  const names = [...'abcdef', 'toString']
  const properties = Object.fromEntries(names.map((name) => [name, { type: 'integer' }]))
  const schema = { items: { type: 'object', properties, required: ['a'] } }
  const rotated = (by) => names.map((_, i) => [names[(i + by) % names.length], i])
  const rows = [
    ...times(16, (i) => Object.fromEntries([...rotated(i), ['secret', 0]])),
    { b: 1, a: 2 },
    Object.defineProperty({ a: 1 }, 'b', { value: 2 }),
    Object.assign(Object.create({ c: 3 }), { a: 1 }),
    { toJSON: () => ({ f: 1, a: 2 }) },
    JSON.parse('{"__proto__": {"b": 1}, "a": 1}'),
  ]
  const [fast, plain] = [compileSchema(schema), engines.evaluator(schema)]
  expect(fast.stringify(rows)).toBe(plain.stringify(rows))
  expect(() => fast.stringify([...rows, { b: 1 }])).toThrow("must have the property 'a'")
  expect(() => fast.stringify([...rows, null])).toThrow('must be object')
})

it('writes a special character at every offset of a short string', () => {
  const { stringify } = compileSchema({ type: 'string' })
  for (const special of ['"', '\\', '\0', '\x1f', ' ', '\x7f', '\x80', '\u0122', '\u5c00', '🙂'])
    for (let offset = 0; offset < 9; offset++) {
      const text = `${'a'.repeat(offset)}${special}bcdef`
      expect(stringify(text)).toBe(JSON.stringify(text))
    }
})

it('writes long strings as JSON.stringify does', () => {
  const { stringify } = compileSchema({ type: 'string' })
  for (const length of [95, 96, 1023, 1024, 20000])
    for (const special of ['', '"', '\n', 'é', '🙂', '\ud800', '🙂\\'])
      for (const text of [special + 'a'.repeat(length), 'a'.repeat(length) + special])
        expect(stringify(text)).toBe(JSON.stringify(text))
})
