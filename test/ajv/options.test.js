import Ajv, { _, Ajv2020, str } from 'precast/ajv'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { CLASSES, compiled, differences, FASTIFY, warm } from './support.js'

const pair = (b) => ({ properties: { a: {}, b } })
const pairs = (list, b) => list.map((a) => ({ a, b }))
const kind = (name, more) => ({
  properties: { kind: { const: name }, n: { type: 'integer' } },
  ...more,
})
const tagged = {
  type: 'object',
  discriminator: { propertyName: 'kind' },
  required: ['kind'],
  oneOf: [kind('a', { required: ['n'], additionalProperties: false }), { $ref: '#/$defs/b' }],
  $defs: { b: kind('b') },
}
const kinds = [
  {},
  { kind: 1 },
  { kind: 'c' },
  { kind: 'a' },
  { kind: 'a', n: '1', x: 1 },
  { kind: 'b', n: 1 },
  1,
]
const nested = {
  properties: { 'a b': { additionalProperties: { items: { type: 'string' } } }, c: false },
}
const even = {
  keyword: 'even',
  type: 'number',
  schemaType: 'boolean',
  $data: true,
  validate: (wanted, n) => (n % 2 === 0) === wanted,
}

describe('gives the results of Ajv', () => {
  it.each([
    ['discriminator', { discriminator: true }, tagged, kinds],
    ['discriminator, with changes', { discriminator: true, ...FASTIFY }, tagged, kinds],
    ['messages', { messages: false }, { type: 'string' }, [1]],
    ['verbose', { verbose: true }, nested, [{ 'a b': { x: [1] }, c: 1 }]],
    ['jsPropertySyntax', { jsPropertySyntax: true }, nested, [{ 'a b': { x: [1] }, c: 1 }]],
    ['multipleOfPrecision', { multipleOfPrecision: 3 }, { multipleOf: 0.1 }, [0.3, 0.30001, 0.31]],
    ['unicode', { unicode: false }, { maxLength: 1 }, ['🙂', 'a']],
    ['unicodeRegExp', { unicodeRegExp: false }, { pattern: '^.\\-?$' }, ['🙂', 'a']],
    [
      'code.regExp',
      { code: { regExp: Object.assign((source) => new RegExp(source, 'i'), { code: '' }) } },
      { pattern: '^a' },
      ['A', 'b'],
    ],
    ['strictNumbers on', { strictNumbers: true }, { type: 'number' }, [Infinity, Number.NaN]],
    ['strictNumbers off', {}, { maximum: 5 }, [Infinity, -Infinity, Number.NaN]],
    [
      'ignoreKeywordsWithRef',
      { ignoreKeywordsWithRef: true },
      { $ref: '#/$defs/a', minimum: 3, $defs: { a: { maximum: 5 } } },
      [1, 9],
    ],
    [
      'formats',
      { formats: { a: /^a/, b: 'b$', c: true }, strictSchema: true },
      { allOf: ['a', 'b', 'c'].map((format) => ({ format })) },
      ['ab', 'a', 'b'],
    ],
    [
      '$data in limits',
      { $data: true },
      pair({ maximum: { $data: '1/a' }, multipleOf: { $data: '/a' } }),
      pairs([4, 2, 0, 'x', undefined], 4),
    ],
    [
      '$data in strings',
      { $data: true },
      pair({ minLength: { $data: '1/a' }, pattern: { $data: '1/a' } }),
      pairs([1, 3, '^x', '('], 'xy'),
    ],
    [
      '$data in lists',
      { $data: true },
      pair({ enum: { $data: '1/a' }, required: { $data: '1/a' } }),
      pairs([['x'], ['y', { x: 1 }], 1], { x: 1 }),
    ],
    [
      '$data as a key',
      { $data: true },
      { additionalProperties: { const: { $data: '0#' } } },
      [{ a: 'a' }, { a: 'b' }],
    ],
    [
      '$data in uniqueItems',
      { $data: true },
      pair({ uniqueItems: { $data: '1/a' } }),
      pairs([true, false, 1], [1, 1]),
    ],
    [
      '$data in a keyword',
      { $data: true, keywords: [even] },
      pair({ even: { $data: '1/a' } }),
      pairs([true, false, 1, undefined], 2),
    ],
    [
      'dates and patterns as items',
      {},
      { uniqueItems: true },
      [
        [/a/, /b/],
        [/a/, /a/],
        [new Date(0), new Date(1)],
        [new Date(0), new Date(0)],
      ],
    ],
  ])('%s', (_name, options, schema, values) => {
    for (const allErrors of [false, true]) {
      const all = { strict: false, validateSchema: false, allErrors, ...options }
      const { validate } = compiled(CLASSES[7][0], schema, all)
      expect(values.map((value) => validate(structuredClone(value)))).toContain(false)
      expect(differences(7, schema, all, values)).toEqual([])
    }
  })

  it('unevaluated keywords', () => {
    const schema = {
      allOf: [{ properties: { a: { type: 'string' } }, prefixItems: [{}] }],
      anyOf: [{ properties: { b: { const: 1 } } }, {}],
      unevaluatedProperties: false,
      unevaluatedItems: { type: 'string' },
    }
    const values = [{ a: 1, c: 1 }, { a: 'a', b: 1 }, { b: 2 }, [1, 'a'], [1, 2, 3]]
    for (const options of [{}, { allErrors: true }, FASTIFY])
      expect(differences(2020, schema, { strict: false, ...options }, values)).toEqual([])
  })
})

it.each([
  [{}, { type: 'text' }],
  [{}, { tipe: 'string' }],
  [{}, { type: 'string', format: 'color' }],
  [{}, { $ref: '#/$defs/none' }],
  [{}, { $id: 'http://example.com/a/b', $ref: 'c#/d' }],
  [{}, { $schema: 'http://example.com/none' }],
  [{}, { id: 'old' }],
  [{}, { nullable: true }],
  [{}, { type: 'null', nullable: false }],
  [{}, { type: 'string', pattern: '\\-' }],
  [{}, { if: {} }],
  [{}, { else: {} }],
  [{}, { type: 'array', additionalItems: false }],
  [{}, { type: 'object', properties: { a: {} }, patternProperties: { a: { type: 'string' } } }],
  [{}, { type: 'object', properties: { a: { $async: true, type: 'string' } } }],
  [{}, { $defs: { a: { $id: '#x' }, b: { $id: '#x', type: 'null' } } }],
  [{ validateSchema: false }, { type: 'number', minimum: '1' }],
  [{ validateSchema: false }, { enum: [] }],
  [{ strict: true }, { minimum: 1 }],
  [{ strict: true }, { type: ['string', 'number'] }],
  [{ strict: true }, { type: 'object', required: ['a'] }],
  [{ strict: true }, { type: 'array', items: [{}] }],
  [{ useDefaults: true }, { type: 'string', default: '' }],
  [{ $data: true }, { const: { $data: '1/a' } }],
  [{ $data: true }, { const: { $data: 'a' } }],
  [{ discriminator: true }, { ...tagged, required: [] }],
  [{ discriminator: true }, { ...tagged, oneOf: [kind('a'), kind('a')] }],
  [{ discriminator: true }, { ...tagged, discriminator: { propertyName: 'n' } }],
  [{ keywords: [even] }, { type: 'number', even: 1 }],
  [{ keywords: [{ keyword: 'k', metaSchema: { type: 'string' } }] }, { k: 1 }],
  [{ keywords: [{ keyword: 'k', dependencies: ['type'] }] }, { k: 1 }],
  [{ keywords: [{ keyword: 'k', async: true, validate() {} }] }, { k: 1 }],
  [{ keywords: ['type'] }, {}],
  [{ logger: {} }, {}],
])("with %j, refuses %j in Ajv's words", (options, schema) => {
  const [actual, expected] = CLASSES[7].map((Class) => compiled(Class, schema, options).message)
  expect(expected).toBeTypeOf('string')
  expect(actual).toBe(expected)
})

it('ownProperties ignores prototypes', () => {
  const schema = { type: 'object', required: ['a'], additionalProperties: { type: 'string' } }
  const keywordFor = (ownProperties) => {
    const validate = warm(new Ajv({ ownProperties }).compile(schema))
    validate(Object.create({ a: 1 }))
    return validate.errors[0].keyword
  }
  expect([keywordFor(true), keywordFor(false)]).toEqual(['required', 'type'])
})

it('$comment reports each comment that is met', () => {
  const calls = []
  const schema = { type: 'object', properties: { a: { $comment: 'old' } } }
  const validate = warm(new Ajv({ $comment: (...all) => calls.push(all) }).compile(schema))
  validate({})
  validate({ a: 1 })
  expect(calls).toEqual([['old', '#/properties/a/$comment', schema]])
})

it("passContext gives keywords the caller's this", () => {
  const receivers = []
  const keywords = [
    {
      keyword: 'spy',
      validate() {
        return receivers.push(this)
      },
    },
  ]
  const [plain, context] = [new Ajv({ keywords }), {}]
  plain.compile({ spy: 1 }).call(context, 1)
  new Ajv({ keywords, passContext: true }).compile({ spy: 1 }).call(context, 1)
  expect(receivers[0]).toBe(plain)
  expect(receivers[1]).toBe(context)
})

it('leaves frozen data as it is', () => {
  const schema = {
    type: 'object',
    properties: { a: { type: 'number' }, b: { default: 1 } },
    additionalProperties: false,
  }
  const validate = warm(new Ajv(FASTIFY).compile(schema))
  validate({})
  expect(validate(Object.freeze({ a: '1', c: 1 }))).toBe(true)
})

it('gives each use of a default its own copy', () => {
  const validate = new Ajv({ useDefaults: true }).compile({
    type: 'object',
    properties: { a: { default: [] } },
  })
  const objects = Array.from({ length: 30 }, () => ({}))
  for (const object of objects) validate(object)
  expect(new Set(objects.map(({ a }) => a)).size).toBe(30)
})

it("words a keyword's error with str and _", () => {
  const error = {
    message: ({ schema }) => str`must exceed ${schema}`,
    params: ({ schemaCode }) => _`{limit: ${schemaCode}}`,
  }
  const ajv = new Ajv({ keywords: [{ keyword: 'over', validate: (limit, n) => n > limit, error }] })
  ajv.validate({ over: 2 }, 1)
  expect(ajv.errors).toMatchObject([{ message: 'must exceed 2', params: { limit: 2 } }])
})

it.each([
  ['JSON Type Definition', () => new Ajv({ jtd: true })],
  ["'code.process'", () => new Ajv({ code: { process: String } })],
  ["'code.source'", () => new Ajv({ code: { source: true } }).compile({}).source],
  ["defined by 'code'", () => new Ajv().addKeyword({ keyword: 'k', code() {} }).compile({ k: 1 })],
  [
    "the 'error' of",
    () =>
      new Ajv()
        .addKeyword({ keyword: 'k', validate() {}, error: { message: ({ data }) => str`${data}` } })
        .compile({ k: 1 }),
  ],
])('says that it does not support %s', (what, run) => {
  expect(run).toThrow(new RegExp(`^precast/ajv does not support .*${what}`))
})

// The manual's list of the cases in which Ajv is wrong by the specification.
it.each([
  [7, { multipleOf: 0.01 }, 4.35, true],
  [7, { required: ['constructor'] }, {}, false],
  [
    7,
    JSON.parse('{ "properties": { "__proto__": false } }'),
    JSON.parse('{ "__proto__": 1 }'),
    false,
  ],
  [7, { required: [''] }, {}, false],
  [7, { items: [{}, { type: 'null' }], contains: { type: 'string' } }, [1], false],
  [7, { items: { contains: { type: 'number' } } }, [[1], []], false],
  [7, { items: { type: 'string' }, uniqueItems: true }, ['__proto__', '__proto__'], false],
  [2020, { prefixItems: [{}, {}], items: { type: 'string' }, uniqueItems: true }, [1, 1], false],
  [2020, { contains: { type: 'string' }, unevaluatedItems: false }, ['a', 1], false],
  [2020, { if: { properties: { a: {} } }, unevaluatedProperties: false }, { a: 1 }, true],
  [
    2020,
    { items: { $dynamicRef: '#a' }, $defs: { a: { $dynamicAnchor: 'a', type: 'null' } } },
    [1],
    false,
  ],
])('in draft %s, is right about %j where Ajv is not', (draft, schema, value, valid) => {
  const [ours, theirs] = CLASSES[draft].map((Class) =>
    new Class({ strict: false, validateSchema: false }).compile(schema),
  )
  expect([ours(value), warm(ours)(value), theirs(value)]).toEqual([valid, valid, !valid])
})

describe('an `if` whose `then` is empty', () => {
  const $defs = {
    loose: { properties: { a: { $ref: '#/$defs/text' } } },
    text: { format: 'color' },
  }
  const lone = { if: { $ref: '#/$defs/loose' }, then: true, $defs }

  it.each([true, 'log', false])('gets no complaint under strict: %s', (strict) => {
    for (const Class of CLASSES[2020])
      expect(compiled(Class, lone, { strict })).toEqual({ validate: expect.anything(), logged: [] })
  })

  it('does not excuse a definition that is also used elsewhere', () => {
    const schema = { ...lone, type: 'array', items: { $ref: '#/$defs/loose' } }
    const [actual, expected] = CLASSES[2020].map((each) => compiled(each, schema, { strict: true }))
    expect(expected.message).toMatch(/^strict mode: missing type/)
    expect(actual.message).toBe(expected.message)
  })

  it('still evaluates properties', () => {
    const validate = new Ajv2020().compile({
      ...lone,
      type: 'object',
      unevaluatedProperties: false,
    })
    const verdicts = () => [{ a: 1 }, { b: 1 }].map((value) => validate(value))
    expect(verdicts()).toEqual([true, false])
    warm(validate, [{ b: 1 }])
    expect(verdicts()).toEqual([true, false])
  })
})

it('does not complain of the content of a `contains` that cannot fail', () => {
  const schema = { type: 'array', minContains: 0, contains: { minimum: 1, tipe: 'number' } }
  const [actual, expected] = CLASSES[2020].map((each) => compiled(each, schema, { strict: 'log' }))
  expect(expected.logged).toHaveLength(1)
  expect(actual.logged).toEqual(expected.logged)
})

it('knows $anchor in strict mode', () => {
  const schema = { $ref: '#a', $defs: { a: { $anchor: 'a', type: 'null' } } }
  expect(new Ajv2020().validate(schema, 1)).toBe(false)
})

it('calls custom keywords as Ajv does, also from generated code', () => {
  function note(data, { instancePath, parentData, parentDataProperty: key, rootData }) {
    const params = { instancePath, key, isHeld: parentData?.[key] === data, root: typeof rootData }
    note.errors = [{ keyword: 'note', params }]
    return data !== 1
  }
  const double = (data, { parentData, parentDataProperty: key }) => {
    parentData[key] = data * 2
    return true
  }
  const keywords = [
    { keyword: 'note', schema: false, validate: note },
    { keyword: 'double', type: 'number', modifying: true, compile: () => double },
    { keyword: 'never', valid: false, validate: () => true },
  ]
  const schema = {
    properties: {
      'a/b': { items: { note: true, properties: { c: { $ref: '#/$defs/noted' } } } },
      d: { allOf: [{ double: true }, { maximum: 4 }] },
      e: { never: true },
    },
    $defs: { noted: { note: true, not: { const: 5 } } },
  }
  const values = [{ 'a/b': [0, 1] }, { 'a/b': [{ c: 1 }] }, { d: 2 }, { d: 3 }, { e: 0 }]
  for (const more of [{}, { allErrors: true, inlineRefs: false }])
    expect(differences(7, schema, { strict: false, keywords, ...more }, values)).toEqual([])
})

it('finds a wrong item anywhere in a list of numbers of any length', () => {
  const list = (length, wrong) => Array.from({ length }, (_, i) => (i === wrong ? 'a' : i))
  const values = Array.from({ length: 100 }, (_, i) => list(i % 10, Math.floor(i / 10)))
  for (const schema of [
    { items: { type: 'number' } },
    { items: [{}], additionalItems: { type: 'integer' } },
  ])
    expect(differences(7, schema, { strict: false }, values)).toEqual([])
})

it('goes on without code that the engine refuses as too large', () => {
  const validate = new Ajv().compile({ type: 'integer' })
  const construct = (target, args) => {
    if (args[0].includes('use strict')) throw new RangeError('Maximum call stack size exceeded')
    return new target(...args)
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct }))
  onTestFinished(() => vi.unstubAllGlobals())
  warm(validate)
  expect([validate(1), validate(''), validate.errors[0].keyword]).toEqual([true, false, 'type'])
})

it('generates code only for a function that is used often, for any data and any schema', () => {
  let isGenerated
  const spy = (text) => {
    isGenerated = /eval at/.test(new Error().stack)
    return text !== 'invalid'
  }
  const properties = { a: { type: 'string', format: 'spy' } }
  const keywords = [{ keyword: 'custom', validate: () => true }]
  for (const more of [{}, { custom: true }]) {
    const ajv = new Ajv({ ...FASTIFY, formats: { spy }, keywords })
    const validate = ajv.compile({ type: 'object', properties, ...more })
    const run = (a) => [validate({ a }), isGenerated]
    expect(run('text')).toEqual([true, false])
    warm(validate)
    expect(['text', 1, 'invalid'].map(run)).toEqual([
      [true, true],
      [true, true],
      [false, true],
    ])
  }
})
