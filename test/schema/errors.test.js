import { expect, it } from 'vitest'
import { describeEngines, describeResults } from './cases.js'

const [text, integer] = [{ type: 'string' }, { type: 'integer' }]
const lineOf = ({ instanceLocation, message, causes }) => {
  const line = `${instanceLocation} ${message}`.trim()
  return causes ? [line, causes.map(lineOf)] : line
}
const lines = ({ validate }, value) => validate(value).errors.map(lineOf)

describeResults(
  'an error names the property, the limit and what was found',
  ({ validate }, value) =>
    validate(value).errors.map(({ keyword, message, params }) => [keyword, message, params]),
  [
    [
      integer,
      '1',
      'type',
      "must be integer, found string '1'",
      { expected: 'integer', found: 'string' },
    ],
    [
      { type: ['array', 'null'] },
      {},
      'type',
      'must be array or null, found object',
      expect.anything(),
    ],
    [
      { type: 'number' },
      Number.NaN,
      'type',
      'must be number, found NaN',
      { expected: 'number', found: 'NaN' },
    ],
    [text, () => {}, 'type', 'must be string, found function', expect.anything()],
    [
      { enum: ['a', 1] },
      null,
      'enum',
      "must be one of 'a', 1, found null",
      { allowed: ['a', 1], found: null },
    ],
    [
      { enum: [...'abcdefghijkl'] },
      1,
      'enum',
      expect.stringMatching(/'j' or 2 more, found 1$/),
      expect.anything(),
    ],
    [
      { enum: [[1], {}] },
      1,
      'enum',
      "must be one of the schema's constants, found 1",
      expect.anything(),
    ],
    [
      { const: 2n ** 64n },
      1,
      'const',
      'must be 18446744073709551616, found 1',
      { expected: 2n ** 64n, found: 1 },
    ],
    [{ minimum: 18 }, 7, 'minimum', 'must be at least 18, found 7', { limit: 18, found: 7 }],
    [
      { exclusiveMaximum: 1 },
      1,
      'exclusiveMaximum',
      'must be less than 1, found 1',
      { limit: 1, found: 1 },
    ],
    [
      { multipleOf: 0.5 },
      0.7,
      'multipleOf',
      'must be a multiple of 0.5, found 0.7',
      { limit: 0.5, found: 0.7 },
    ],
    [
      { maxLength: 1 },
      '🙂🙂',
      'maxLength',
      'must have at most 1 character, found 2',
      { limit: 1, found: 2 },
    ],
    [
      { minItems: 2 },
      [],
      'minItems',
      'must have at least 2 items, found 0',
      { limit: 2, found: 0 },
    ],
    [
      { minProperties: 1 },
      {},
      'minProperties',
      'must have at least 1 property, found 0',
      { limit: 1, found: 0 },
    ],
    [
      { pattern: '^a' },
      'b',
      'pattern',
      "must match the pattern '^a', found 'b'",
      { pattern: '^a', found: 'b' },
    ],
    [
      { format: 'date' },
      'x',
      'format',
      "must be valid date, found 'x'",
      { format: 'date', found: 'x' },
    ],
    [
      { uniqueItems: true },
      [1, 2, 1],
      'uniqueItems',
      'must have no equal items, found 0 and 2 equal',
      { indexes: [0, 2] },
    ],
    [
      { contains: text },
      [1],
      'contains',
      'must contain at least 1 matching item, found 0',
      { limit: 1, found: 0 },
    ],
    [
      { contains: {}, maxContains: 1 },
      [1, 2],
      'maxContains',
      expect.stringMatching(/at most 1/),
      { limit: 1, found: 2 },
    ],
    [{ required: ['b'] }, {}, 'required', "must have the property 'b'", { property: 'b' }],
    [
      { dependentRequired: { b: ['c'] } },
      { b: 1 },
      'dependentRequired',
      "must have the property 'c', since it has 'b'",
      { property: 'c', trigger: 'b' },
    ],
    [
      { not: { required: ['b'] } },
      { b: 1 },
      'not',
      "must not have the property 'b'",
      { found: { b: 1 } },
    ],
    [
      { not: { required: ['b', 'c'] } },
      { b: 1, c: 1 },
      'not',
      "must not have all of the properties 'b', 'c'",
      expect.anything(),
    ],
    [{ not: text }, '', 'not', "must not match the schema under 'not', found ''", { found: '' }],
    [
      { oneOf: [{}, text, integer] },
      1,
      'oneOf',
      'must match exactly one alternative, found 2 that match (0, 2)',
      { matches: [0, 2] },
    ],
    [false, 1, 'properties', 'is not allowed', { property: 'a' }],
  ].map(([a, value, keyword, words, params]) => [
    { properties: { a } },
    { a: value },
    [[keyword, typeof words === 'string' ? `'a' ${words}` : words, params]],
    { assertFormats: true },
  ]),
)

describeResults('there is one error for each fault', lines, [
  [
    { required: ['a', 'b'], properties: { c: { items: integer } }, additionalProperties: false },
    { c: [1, null], d: 1 },
    [
      "value must have the property 'a'",
      "value must have the property 'b'",
      '/c/1 item 1 must be integer, found null',
      "/d 'd' is not allowed",
    ],
  ],
  [{ enum: ['a'], ...text }, 1, ['value must be string, found number 1']],
  [{ allOf: [text, text] }, 1, ['value must be string, found number 1']],
  [{ if: integer, then: { minimum: 2 } }, 1, ['value must be at least 2, found 1']],
  [
    { propertyNames: { maxLength: 1 } },
    { ab: 1 },
    ["/ab the name 'ab' must have at most 1 character, found 2"],
  ],
  [
    { allOf: [{ properties: { a: text, b: text } }], unevaluatedProperties: false },
    { a: null, b: '', c: 1 },
    ["/a 'a' must be string, found null", "/c 'c' is not allowed"],
  ],
  [
    { allOf: [{ type: 'array', properties: { a: text } }], unevaluatedProperties: false },
    { a: '' },
    ['value must be array, found object', "/a 'a' is not allowed"],
  ],
  [{ const: 1 }, 'x'.repeat(1000), [`value must be 1, found '${'x'.repeat(59)}…'`]],
])

const shape = (kind, size) => ({
  type: 'object',
  required: ['kind', size],
  properties: { kind, [size]: integer },
})
const shapes = {
  oneOf: [{ $ref: '#/$defs/circle' }, { allOf: [shape({ enum: ['square', 'box'] }, 'side')] }],
  $defs: { circle: shape({ const: 'circle' }, 'radius') },
}
const only = (properties) => ({ required: Object.keys(properties), properties })

describeResults('a union reports the branch that was meant', lines, [
  [
    { anyOf: [text, { type: 'array', items: text }] },
    [null],
    ['/0 item 0 must be string, found null'],
  ],
  [shapes, { kind: 'box', radius: 1 }, ["value must have the property 'side'"]],
  [shapes, { kind: 'circle', radius: null }, ["/radius 'radius' must be integer, found null"]],
  [
    { anyOf: [{ type: 'null' }, { oneOf: shapes.oneOf }], $defs: shapes.$defs },
    { kind: 'circle' },
    ["value must have the property 'radius'"],
  ],
  [
    { anyOf: [only({ path: text }), only({ url: text })] },
    { url: null },
    ["/url 'url' must be string, found null"],
  ],
  [
    { anyOf: [only({ a: text }), only({ a: only({ b: text }) })] },
    { a: { b: null } },
    ["/a/b 'b' must be string, found null"],
  ],
])

describeResults(
  'where no branch stands out, each gives its causes',
  lines,
  [
    [
      { anyOf: [{ minimum: 5 }, { multipleOf: 2 }] },
      3,
      'must match one of 2 alternatives, found 3',
      ['must be at least 5, found 3', 'must be a multiple of 2, found 3'],
    ],
    [
      { anyOf: [text, integer] },
      null,
      'must be string or integer, found null',
      ['must be string, found null', 'must be integer, found null'],
    ],
    [
      { oneOf: [{ const: 1 }, { enum: [2, 3] }] },
      4,
      'must be one of 1, 2, 3, found 4',
      ['must be 1, found 4', 'must be one of 2, 3, found 4'],
    ],
    [
      { anyOf: [{ required: ['a'] }, { required: ['b'] }] },
      {},
      "must have one of the properties 'a', 'b'",
      ["must have the property 'a'", "must have the property 'b'"],
    ],
  ].map(([schema, value, words, causes]) => [
    schema,
    value,
    [[`value ${words}`, causes.map((cause) => `value ${cause}`)]],
  ]),
)

describeResults(
  'an unknown tag is one fault',
  (validator, value) => lines(validator, value).map(([line]) => line),
  [
    [
      shapes,
      { kind: 'oval' },
      ["value must have one of 'circle', 'square', 'box' as its 'kind', found 'oval'"],
    ],
  ],
)

describeResults(
  'locations',
  ({ validate }, value) =>
    validate(value).errors.flatMap((error) => [
      error.instanceLocation,
      error.keywordLocation,
      error.absoluteKeywordLocation,
    ]),
  [
    [
      { properties: { 'a/b~ é': text } },
      { 'a/b~ é': 1 },
      ['/a~1b~0 é', '/properties/a~1b~0 é/type', '#/properties/a~1b~0%20%C3%A9/type'],
    ],
    [
      { patternProperties: { '^a/': text } },
      { 'a/': 1 },
      ['/a~1', '/patternProperties/^a~1/type', '#/patternProperties/%5Ea~1/type'],
    ],
    [{ prefixItems: [{}, false] }, [1, 2], ['/1', '/prefixItems/1', '#/prefixItems/1']],
    [
      { $id: 'urn:a', items: { $ref: '#/$defs/text' }, $defs: { text } },
      [1],
      ['/0', '/items/$ref/type', 'urn:a#/$defs/text/type'],
    ],
    [{ allOf: [{ $id: 'urn:b', ...text }] }, 1, ['', '/allOf/0/type', 'urn:b#/type']],
    [{ $defs: { text } }, 1, ['', '/type', '#/$defs/text/type'], { entry: '/$defs/text' }],
    [text, 1, ['', '/type', 'a.json#/type'], { filename: '/some/folder/a.json' }],
    [{ 'a/b c': 1 }, 1, ['', '/a~1b c', '#/a~1b%20c'], { keywords: { 'a/b c': () => false } }],
  ],
)

const user = { required: ['id', 'name'], properties: { age: { ...integer, minimum: 0 } } }

describeResults('errorMessage', lines, [
  [{ ...user, errorMessage: 'No user' }, { age: -1 }, ['No user', '/age No user']],
  [
    { minimum: 5, multipleOf: 2, errorMessage: { minimum: 'Low' } },
    3,
    ['Low', 'value must be a multiple of 2, found 3'],
  ],
  [
    {
      ...user,
      errorMessage: { required: { id: 'No id' }, properties: { age: 'Bad age' }, _: 'Other' },
    },
    { age: -1 },
    ['No id', 'Other', '/age Bad age'],
  ],
  [
    { prefixItems: [text, text], errorMessage: { prefixItems: ['First', 'Second'] } },
    ['', 1],
    ['/1 Second'],
  ],
  [{ items: { ...text, errorMessage: 'Inner' }, errorMessage: 'Outer' }, [1], ['/0 Inner']],
  [{ anyOf: [{ minimum: 5 }, text], errorMessage: { anyOf: 'Neither' } }, 1, ['Neither']],
  [
    { $ref: '#/definitions/text', errorMessage: 'Text', definitions: { text } },
    1,
    ['Text'],
    { draft: '7' },
  ],
])

describeEngines('errors', (compile) => {
  it('share nothing with the validator', () => {
    const schema = {
      allOf: [{ type: ['null', 'string'] }, { const: [[1]] }, { enum: [[[1]]] }, { own: [[1]] }],
    }
    const { validate } = compile(schema, { keywords: { own: () => false } })
    const before = structuredClone(validate(1))
    const spoil = (value) => Array.isArray(value) && [...value].map(spoil) && value.push('spoilt')
    for (const { params } of validate(1).errors) Object.values(params).forEach(spoil)
    expect(before.errors).toHaveLength(4)
    expect(validate(1)).toEqual(before)
  })
})
