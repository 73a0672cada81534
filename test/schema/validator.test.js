import { compileSchema, ValidationError } from 'precast'
import { expect, it } from 'vitest'
import { describeEngines, describeVerdicts, errorOf } from './cases.js'
import { verdictOf } from './engines.js'

const order = {
  type: 'object',
  required: ['id'],
  properties: {
    id: { type: 'integer' },
    'a/b': { items: { additionalProperties: { type: 'null' } } },
  },
}
const bare = (members) => Object.assign(Object.create(null), members)
const many = Object.fromEntries([...'abcdefgh'].map((name) => [name, { type: 'string' }]))

describeVerdicts('the data model', [
  [{ type: 'integer' }, [2n ** 80n], [Number.NaN, Infinity, undefined]],
  [{ type: 'number' }, [1n, -0], [Number.NaN, Infinity, -Infinity]],
  [{ type: 'object' }, [bare()], [() => {}, new Number(1), undefined]],
  [{ required: ['a'] }, [{ a: null }, bare({ a: 1 })], [{ a: undefined }, bare()]],
  [
    { properties: { a: false }, additionalProperties: false },
    [{ a: undefined, b: undefined }],
    [bare({ b: 1 })],
  ],
  [{ properties: many, required: ['h'] }, [{ a: undefined, h: '' }], [{ h: undefined }]],
  [
    { maxProperties: 0, propertyNames: false, unevaluatedProperties: false },
    [{ a: undefined }],
    [{ a: 1 }],
  ],
  [{ minProperties: 1 }, [{ a: 1 }], [{ a: undefined }]],
  [{ dependentRequired: { a: ['b'] } }, [{ a: undefined }], [{ a: 1, b: undefined }]],
  [{ const: { a: 1 } }, [{ a: 1, b: undefined }, bare({ a: 1n })], [{}]],
  [{ uniqueItems: true }, [[{ a: null }, {}]], [[{ a: undefined }, bare()]]],
  [
    { properties: { constructor: false, toString: false, ['__proto__']: false } },
    [{}],
    [{ ['__proto__']: 1 }],
  ],
  ...['constructor', '__proto__'].map((name) => [{ required: [name] }, [{ [name]: 1 }], [{}]]),
  [{ type: 'string', minLength: undefined, properties: { a: undefined } }, [''], [1]],
])

describeEngines('a validator', (compile) => {
  const { is, validate, assert, parse, '~standard': standard } = compile(order)

  it('gives back the very value', () => {
    const value = { id: 1 }
    expect(validate(value)).toEqual({ valid: true, value })
    for (const given of [validate(value).value, assert(value), standard.validate(value).value])
      expect(given).toBe(value)
  })

  it('keeps no state, and takes no notice of further arguments', () => {
    const value = { id: 1 }
    expect([value, {}, value].map(is)).toEqual([true, false, true])
    value.id = ''
    expect([is(value), validate(value).errors.length, validate(value).errors.length]).toEqual([
      false,
      1,
      1,
    ])
  })

  it('asserts with a ValidationError', () => {
    const error = errorOf(() => assert({ id: null }))
    expect(error).toBeInstanceOf(ValidationError)
    expect(error.message).toBe("'id' must be integer, found null (at /id)")
    expect(error.errors).toEqual(validate({ id: null }).errors)
    expect(errorOf(() => compile({ items: false }).assert([...'1234567'])).message).toMatch(
      /\(at \/4\); and 2 more$/,
    )
  })

  it('parses without loss', () => {
    expect(parse('{ "id": 9007199254740993 }')).toEqual({ id: 2n ** 53n + 1n })
    expect(errorOf(() => parse('{}'))).toBeInstanceOf(ValidationError)
    expect(errorOf(() => parse('{\n "id": }'))).toMatchObject({
      name: 'JsonSyntaxError',
      line: 2,
      column: 8,
    })
  })

  it('is a Standard Schema', () => {
    expect(standard).toMatchObject({ version: 1, vendor: 'precast' })
    expect(standard.validate({ 'a/b': [{ 0: 1 }] })).toEqual({
      issues: [
        { message: "value must have the property 'id'", path: ['id'] },
        { message: "'0' must be null, found number 1", path: ['a/b', 0, '0'] },
      ],
    })
  })

  it('takes nothing on Object.prototype for data', () => {
    const inner = {
      required: ['a'],
      properties: { ...many, a: { default: 1 } },
      additionalProperties: false,
    }
    const validator = compile({
      properties: { inner },
      unevaluatedProperties: false,
      maxProperties: 1,
    })
    const results = () =>
      [{ inner: {} }, { inner: { a: 1 } }].map((value) => [
        verdictOf(validator, value),
        validator.validate(value),
        validator.defaults(value),
      ])
    const clean = results()
    Object.assign(Object.prototype, { a: 1, added: 1 })
    let polluted
    try {
      polluted = results()
    } finally {
      delete Object.prototype.a
      delete Object.prototype.added
    }
    expect(clean.map(([verdict]) => verdict)).toEqual([false, true])
    expect(polluted).toEqual(clean)
  })

  it('is not changed by later changes to its schema', () => {
    const a = { type: ['array'], const: [1], default: [1], errorMessage: { const: 'Before' } }
    const validator = compile({ properties: { a } })
    for (const list of [a.type, a.const, a.default]) list.push('null')
    a.errorMessage.const = 'After'
    expect(validator.validate({ a: [1, 'null'] }).errors).toMatchObject([{ message: 'Before' }])
    expect(validator.validate({ a: null }).errors).toMatchObject([
      { params: { expected: ['array'] } },
    ])
    expect(validator.defaults({})).toMatchObject([{ value: [1] }])
  })
})

it.each([
  'first',
  'inner',
  'path',
  'message',
  'base',
  'causes',
  'value',
  'default',
  'choices',
  'additional',
  'type',
  'rest',
  'defaults',
  'a',
])('compiles and validates with %s on Object.prototype', (name) => {
  const results = () => {
    const { validate, defaults } = compileSchema({
      items: { anyOf: [order, { type: 'null' }], properties: { b: { default: 1 } } },
    })
    return [validate([{}, 1, { id: 1 }]), defaults([{ c: {} }])]
  }
  const clean = results()
  Object.prototype[name] = 'polluted'
  let polluted
  try {
    polluted = results()
  } finally {
    delete Object.prototype[name]
  }
  expect(polluted).toEqual(clean)
})
