import { describe, it } from 'vitest'
import { DRAFT_URIS, describeVerdicts, expectVerdicts, titleOf } from './cases.js'

const [text, integer] = [{ type: 'string' }, { type: 'integer' }]
const KINDS = { null: null, boolean: false, string: '1', array: [], object: {}, number: 1.5 }

/** By the first and the last draft that have the keywords. In the others, all values must pass. */
const CASES = {
  '4 2020': [
    ...Object.entries(KINDS).map(([type, value]) => [
      { type },
      [value],
      Object.values(KINDS).filter((other) => other !== value),
    ]),
    [{ type: ['integer', 'null'] }, [-3, 1e21, null], [0.5, '3']],
    [
      { enum: [0, 'a', null, [1], { a: 1, b: 2 }] },
      [-0, 'a', null, [1], { b: 2, a: 1 }],
      [false, '', [1, 1], { a: 1 }],
    ],
    [{ minimum: -1, maximum: 2.5 }, [-1, 2.5, '9'], [-1.01, 3]],
    [{ multipleOf: 3 }, [0, -9, '1'], [10, 1.5]],
    [{ minLength: 2, maxLength: 3 }, ['ab', '🙂🙂🙂', 1], ['🙂', 'abcd']],
    [{ pattern: '^\\p{Lu}.$' }, ['É🙂', 1], ['ab', 'Abc']],
    [{ pattern: 'b+' }, ['abc'], ['ac']],
    [{ pattern: '^\\_\\:[\\w-.]$' }, ['_:-'], ['_:!']],
    [{ minItems: 1, maxItems: 2 }, [[1], [1, 2], ''], [[], [1, 2, 3]]],
    [
      { uniqueItems: true },
      [[0, false, '0', [0], {}], 'aa'],
      [
        [1, 2, 1],
        [
          { a: 1, b: [] },
          { b: [], a: 1 },
        ],
      ],
    ],
    [{ items: integer }, [[], [1, 2], { 0: 'a' }], [[1, 'a']]],
    [{ minProperties: 1, maxProperties: 1 }, [{ a: 1 }, []], [{}, { a: 1, b: 2 }]],
    [{ required: ['a', 'length'] }, [{ a: null, length: 0 }, [], 'a'], [{ a: 1 }]],
    [{ properties: { a: text, length: text } }, [{}, { a: '', b: 1 }, [1]], [{ a: 1 }]],
    [
      { patternProperties: { '^x': text, y$: { maxLength: 1 } } },
      [{ xy: 'a', z: 1 }],
      [{ xy: 'ab' }, { x: 1 }],
    ],
    [
      { properties: { a: {} }, patternProperties: { '^x': {} }, additionalProperties: integer },
      [{ a: '', x1: '', b: 1 }],
      [{ b: '' }],
    ],
    [{ allOf: [{ properties: { a: {} } }], additionalProperties: false }, [{}], [{ a: 1 }]],
    [
      { dependencies: { a: ['b'], c: { maxProperties: 1 } } },
      [{ a: 1, b: 1 }, { c: 1 }],
      [{ a: 1 }, { b: 1, c: 1 }],
    ],
    [{ allOf: [integer, { minimum: 2 }] }, [2], [1, 2.5]],
    [{ anyOf: [integer, { minimum: 2 }] }, [1, 2, 2.5], [1.5]],
    [{ oneOf: [integer, { minimum: 2 }] }, [1, 2.5], [1.5, 2]],
    [{ not: text }, [1], ['']],
  ],
  '6 2020': [
    [{ const: { a: [1] } }, [{ a: [1] }], [{ a: [true] }, { a: [1], b: 1 }, null]],
    [{ contains: text }, [[1, ''], {}], [[], [1]]],
    [{ propertyNames: { maxLength: 1 } }, [{ a: 1 }, ['ab']], [{ ab: 1 }]],
  ],
  '7 2020': [
    [{ if: integer, then: { minimum: 1 }, else: text }, [1, ''], [0, null]],
    [{ if: integer, else: text }, [0, ''], [null]],
  ],
  '2019 2020': [
    [{ dependentRequired: { a: ['b'] } }, [{ b: 1 }, { a: 1, b: 1 }], [{ a: 1 }]],
    [{ dependentSchemas: { a: { required: ['b'] } } }, [{}, { a: 1, b: 1 }], [{ a: 1 }]],
    [{ contains: {}, minContains: 2, maxContains: 3 }, [[1, 2]], [[1], [1, 2, 3, 4]]],
    [
      { allOf: [{ properties: { a: {} } }], unevaluatedProperties: text },
      [{ a: 1, b: '' }],
      [{ b: 1 }],
    ],
    [
      {
        anyOf: [{ properties: { a: text } }, { properties: { b: text } }],
        unevaluatedProperties: false,
      },
      [{ a: '', b: '' }],
      [{ a: '', b: 1 }],
    ],
    [{ not: { not: { properties: { a: {} } } }, unevaluatedProperties: false }, [{}], [{ a: 1 }]],
    [{ anyOf: [{ items: text }, {}], unevaluatedItems: integer }, [[''], [1]], [['', 1]]],
  ],
  '2020 2020': [[{ prefixItems: [text, integer] }, [[], ['', 1, null]], [[1], ['', '']]]],
}

describe.each(Object.entries(DRAFT_URIS))('draft %s', (draft, $schema) => {
  const version = Number.parseInt(draft, 10)
  for (const [range, cases] of Object.entries(CASES)) {
    const [since, until] = range.split(' ').map(Number)
    const isKnown = since <= version && version <= until
    for (const [schema, valid, invalid] of cases) {
      it(`${isKnown ? 'checks' : 'ignores'} ${titleOf(schema)}`, () =>
        isKnown
          ? expectVerdicts({ $schema, ...schema }, valid, invalid)
          : expectVerdicts(schema, [...valid, ...invalid], [], { draft }))
    }
  }
})

const inDrafts = (drafts, ...parts) => drafts.map((draft) => [...parts, { draft }])
const beside = {
  definitions: { text },
  properties: { a: { $ref: '#/definitions/text', maxLength: 1 } },
}
const containing = { contains: text, unevaluatedItems: false }

describeVerdicts('keywords that changed their meaning', [
  [
    { minimum: 1, exclusiveMinimum: true, maximum: 3, exclusiveMaximum: false },
    [2, 3],
    [1, 4],
    { draft: '4' },
  ],
  ...inDrafts(
    ['6', '7', '2019-09', '2020-12'],
    { exclusiveMinimum: 1, exclusiveMaximum: 3 },
    [2],
    [1, 3],
  ),
  ...inDrafts(
    ['6', '7', '2019-09', '2020-12'],
    { properties: { a: true, b: false } },
    [{ a: 1 }],
    [{ b: 1 }],
  ),
  ...inDrafts(
    ['4', '6', '7', '2019-09'],
    { items: [text], additionalItems: integer },
    [['', 1]],
    [[1], ['', '']],
  ),
  [{ prefixItems: [text], items: integer }, [['', 1]], [[1], ['', '']]],
  [{ type: 'object', required: ['a'] }, [{ a: 1 }], [new Number(3)]],
  [{ type: 'object', required: ['toFixed'] }, [{ toFixed: 1 }], [new Number(3)]],
  [{ not: { type: 'object', required: ['a'] } }, [new Number(3)], [{ a: 1 }]],
  [integer, [3], [new Number(3)], { draft: '4' }],
  [integer, [3, new Number(3)], [], { draft: '6' }],
  ...inDrafts(['4', '6', '7'], beside, [{ a: 'ab' }], [{ a: 1 }]),
  ...inDrafts(['2019-09', '2020-12'], beside, [{ a: 'a' }], [{ a: 'ab' }, { a: 1 }]),
  [containing, [], [['']], { draft: '2019-09' }],
  [containing, [['']], [['', 1]]],
  [{ contains: text, minContains: 0 }, [[], [1]], []],
  ...inDrafts(['4', '6', '7'], { format: 'ipv4' }, ['10.0.0.1', 1], ['10.0.0']),
  ...inDrafts(['2019-09', '2020-12'], { format: 'ipv4' }, ['10.0.0'], []),
  [{ format: 'ipv4' }, ['10.0.0.1'], ['10.0.0'], { assertFormats: true }],
  [{ format: 'ipv4' }, ['10.0.0'], [], { draft: '7', assertFormats: false }],
  [true, [null], []],
  [false, [], [null]],
])

describeVerdicts('exact numbers', [
  [{ multipleOf: 0.01 }, [4.35, 19.99, 1e21, 10n ** 30n], [0.001, 0.1 + 0.2]],
  [{ multipleOf: 1e-8 }, [3e-8, 1.00000001], [1.5e-8]],
  [{ multipleOf: 3 }, [3n * 2n ** 70n, 3e300], [2n ** 70n, 1e300]],
  ['{ "multipleOf": 18446744073709551615 }', [0, 2n ** 65n - 2n], [2n ** 64n, 1]],
  ['{ "maximum": 18446744073709551615 }', [2n ** 64n - 1n, 0.5], [2n ** 64n, 2 ** 64]],
  ['{ "exclusiveMinimum": -9007199254740993 }', [-(2 ** 53)], [-(2n ** 53n) - 1n]],
  ['{ "enum": [9007199254740993, 5] }', [2n ** 53n + 1n, 5n], [2 ** 53]],
  [
    'maximum: 18446744073709551615',
    [2n ** 64n - 1n],
    [2n ** 64n],
    { filename: 'wide.schema.yaml' },
  ],
  [{ type: 'integer', minimum: 2n }, [2, 2n], [1n, 2.5]],
  [
    { uniqueItems: true },
    [[2n ** 53n + 1n, 2 ** 53]],
    [
      [1, 1n],
      [[new Number(2)], [2]],
    ],
  ],
])
