import ajvErrors from 'ajv-errors'
import addFormats from 'ajv-formats'
import ajvKeywords from 'ajv-keywords'
import { describe, expect, it } from 'vitest'
import { CLASSES, compiled, differences } from './support.js'

/** Each case must compile, must fail for some value, and must give what Ajv with the plugin gives. */
function agrees(schema, values, options, prepare) {
  const all = { validateSchema: false, strictTypes: false, strictTuples: false, ...options }
  const { validate, message } = compiled(CLASSES[7][0], schema, all, prepare)
  expect(message).toBeUndefined()
  expect(values.map((value) => validate(structuredClone(value)))).toContain(false)
  expect(differences(7, schema, all, values, prepare)).toEqual([])
}

const pair = (b) => ({ properties: { a: {}, b } })

describe('ajv-formats', () => {
  const times = [
    '23:59:60Z',
    '12:00:60Z',
    '01:02:03.5+05:30',
    '01:02:03',
    '24:00:00z',
    `00:00:59.${'9'.repeat(20)}Z`,
  ]
  const dates = ['2024-02-29', '2023-02-29', '2024-13-01', '0000-01-01']
  const moments = dates.flatMap((date) =>
    times.flatMap((time) => [`${date}T${time}`, `${date} ${time}`]),
  )
  it.each([
    [{ format: 'date' }, [...dates, 1]],
    [{ format: 'date-time' }, moments],
    [{ format: 'email' }, ['a@example.com', 'a']],
    [{ format: 'int32' }, [1, 2 ** 31, 1.5, 'x']],
    [
      { format: 'date', formatMinimum: '2024-01-01', formatExclusiveMaximum: '2024-02-29' },
      [...dates, '2024-01-01'],
    ],
    [
      pair({ format: 'date', formatMaximum: { $data: '1/a' } }),
      dates.map((a) => ({ a, b: '2024-01-01' })),
    ],
    [
      pair({ format: { $data: '1/a' } }),
      ['email', 'nothing', 1, 'byte'].map((a) => ({ a, b: 'abcd' })),
    ],
  ])('%j', (schema, values) => agrees(schema, values, { $data: true }, addFormats))
})

describe('ajv-errors', () => {
  const object = {
    type: 'object',
    required: ['a', 'b'],
    properties: { a: { type: 'string', minLength: 2, pattern: 'x' }, b: { type: 'integer' } },
    additionalProperties: false,
  }
  const values = [1, {}, { a: 1 }, { a: 'y', b: 'z', c: 1 }, { a: 'xx', b: 1 }, [1, 'a']]
  const schemas = [
    { ...object, errorMessage: 'wrong' },
    { ...object, errorMessage: { type: 'T', required: 'R', additionalProperties: 'A' } },
    { ...object, errorMessage: { required: { a: 'no a' }, _: 'else' } },
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the plugin's own syntax
    { ...object, errorMessage: { properties: { a: 'a is ${/a}, b is ${0/b}' } } },
    {
      items: [{ type: 'string' }, { type: 'number' }],
      errorMessage: { items: ['first', 'second'] },
    },
    {
      properties: { a: { ...object.properties.a, errorMessage: { minLength: 'L', pattern: 'P' } } },
    },
    {
      anyOf: [{ type: 'string', errorMessage: 'S' }, { $ref: '#/$defs/o' }],
      $defs: { o: { ...object, errorMessage: 'O' } },
    },
  ]
  it.each([{}, { keepErrors: true }, { singleError: ' and ' }, { singleError: true }])(
    '%j',
    (options) => {
      for (const schema of schemas)
        agrees(schema, values, { allErrors: true }, (ajv) => ajvErrors(ajv, options))
    },
  )
})

describe('ajv-keywords', () => {
  const objects = [
    {},
    { a: 1 },
    { a: 1, b: ' X ' },
    { a: { b: [1] }, b: 2 },
    { a: 'x', b: 'ab' },
    3,
  ]
  it.each([
    [{ typeof: ['string', 'number'] }, objects],
    [{ instanceof: 'Array' }, [[], {}]],
    [{ range: [1, 3], exclusiveRange: [1, 4] }, [0, 1, 3, 4]],
    [{ regexp: '/^a/i' }, ['Ab', 'b', 1]],
    [{ regexp: { pattern: 'b$' } }, ['Ab', 'a']],
    [pair({ transform: ['trim', 'toEnumCase'], enum: ['x', 'y'] }), objects],
    [
      { uniqueItemProperties: ['a'] },
      [
        [{ a: 1 }, { a: 1 }],
        [{ a: 1 }, { a: 2 }],
      ],
    ],
    [{ ...pair({}), allRequired: true }, objects],
    [{ anyRequired: ['a', 'b'], oneRequired: ['a', 'b'] }, objects],
    [{ patternRequired: ['^a', '^c', '^b'] }, objects],
    [{ prohibited: ['a', 'c'] }, objects],
    [{ deepProperties: { '/a/b': { type: 'string' } } }, objects],
    [{ deepRequired: ['/a/b/0'] }, objects],
    [
      {
        select: { $data: '0/a' },
        selectCases: { 1: { required: ['b'] } },
        selectDefault: { maxProperties: 1 },
      },
      objects,
    ],
  ])('%j', (schema, values) => {
    for (const allErrors of [false, true])
      agrees(schema, values, { $data: true, allErrors }, ajvKeywords)
  })

  it('fills in dynamic defaults', () => {
    const data = {}
    ajvKeywords(new CLASSES[7][0]({ useDefaults: true })).validate(
      { type: 'object', dynamicDefaults: { at: 'timestamp' } },
      data,
    )
    expect(data).toEqual({ at: expect.any(Number) })
  })
})
