import { beforeAll, describe, expect, it } from 'vitest'
import { checkCases } from './support.js'

const [string, number] = [{ type: 'string' }, { type: 'number' }]
const object = (properties, rest) => ({ type: 'object', properties, ...rest })
const full = (properties, rest) =>
  object(properties, { required: Object.keys(properties), ...rest })
const to = (name) => ({ $ref: `#/$defs/${name}` })
const condition = (...schemas) =>
  Object.fromEntries(schemas.map((schema, at) => [['if', 'then', 'else'][at], schema]))
const when = (kind, ...outcomes) =>
  condition({ properties: { kind: { const: kind } } }, ...outcomes)

/** By name: the schema, values that its type must admit, and values that it must reject. */
// biome-ignore format: one case in three lines
const cases = {
  'a list of types': [{ type: ['string', 'null'] },
    ['', null], [1, {}, []]],
  'false': [false,
    [], [null, {}]],
  'an enum, narrowed by its type': [{ type: 'string', enum: ['a', 'b', 1] },
    ['a', 'b'], ['c', 1]],
  'two enums': [{ allOf: [{ enum: [1, 2, 'a'] }, { enum: [2, 'a', null] }] },
    [2, 'a'], [1, null]],
  'a structured constant': [{ const: { a: [1, { b: -2.5 }] } },
    [{ a: [1, { b: -2.5 }] }], [{}, { a: [1] }, { a: [1, { b: 2.5 }] }]],
  'required and optional members': [object({ a: string, b: number }, { required: ['a'] }),
    [{ a: '' }, { a: '', b: 1, other: 1 }], [{}, { a: 1 }, { a: '', b: '' }, null, '']],
  'only optional members': [object({ a: string }),
    [{}, { other: 1 }], [{ a: 1 }, [], '']],
  'members but no type': [{ properties: { a: string }, required: ['a'] },
    [{ a: '' }, 1, '', null, [1], true], [{}, { a: 1 }]],
  'a reference to members with no type': [{ type: 'object', ...to('a'), $defs: { a: { properties: { a: string } } } },
    [{ a: '' }], [1, [], { a: 1 }]],
  'members that every object inherits': [object({ toString: string, constructor: number }, { additionalProperties: number }),
    [{}, { toString: '', constructor: 1 }], [{ toString: 1 }]],
  'an empty object': [{ type: 'object', additionalProperties: false },
    [{}], [{ a: 1 }]],
  'an index signature beside members': [object({ a: string }, { additionalProperties: number }),
    [{ a: '', b: 1 }], [{ a: 1 }, { b: null }]],
  'an index signature of any object beside an interface': [object({ a: full({ b: string }) }, { additionalProperties: { type: 'object' } }),
    [{ a: { b: '' }, c: {} }], [{ a: {} }, { c: 1 }]],
  'a required member that only additionalProperties describes': [{ type: 'object', required: ['a'], additionalProperties: number },
    [{ a: 1 }], [{}, { a: '' }]],
  'a pattern that is a prefix': [object({ 'x-a': { const: '' } }, { patternProperties: { '^x-': string } }),
    [{ 'x-b': '', other: 1 }], [{ 'x-b': 1 }]],
  'a forbidden prefix': [object({ a: string }, { patternProperties: { '^x-': false } }),
    [{ other: 1 }], [{ a: 1 }]],
  'a pattern that matches all': [{ type: 'object', patternProperties: { '.*': number } },
    [{ a: 1 }], [{ a: '' }]],
  'patterns in a closed object': [{ type: 'object', patternProperties: { '^[a-z]+$': number }, additionalProperties: false },
    [{ a: 1 }], [{ a: '' }]],
  'unevaluatedProperties': [object({}, { unevaluatedProperties: number }),
    [{ a: 1 }], [{ a: '' }]],
  'an anyOf of required lists': [object({ a: string, b: number }, { anyOf: [{ required: ['a'] }, { required: ['b'] }] }),
    [{ a: '' }, { b: 1 }, { a: '', b: 1 }], [{}, { a: 1 }, { a: '', b: '' }]],
  'a tagged union': [{ oneOf: [full({ kind: { const: 'a' }, a: string }), full({ kind: { const: 'b' }, b: number })] },
    [{ kind: 'a', a: '' }, { kind: 'b', b: 1 }], [{ kind: 'a', b: 1 }, { kind: 'c' }]],
  'a tagged union of conditions': [full({ kind: { enum: ['a', 'b', 'c'] } }, { allOf: [when('a', full({ a: string })), when('b', full({ b: number }))] }),
    [{ kind: 'a', a: '' }, { kind: 'b', b: 1 }, { kind: 'c' }], [{ kind: 'a' }, { kind: 'b', b: '' }]],
  'a condition on a tag that may be absent': [object({ kind: { enum: ['a', 'b'] } }, when('a', full({ a: string }), full({ b: string }))),
    [{ a: '' }, { kind: 'b', b: '' }], [{ b: '' }, { kind: 'b', a: '' }]],
  'a condition on the type': [condition({ type: 'string' }, { const: 'a' }, number),
    ['a', 1], ['b', null]],
  'an intersection': [{ allOf: [to('a'), full({ b: number })], $defs: { a: full({ a: string }) } },
    [{ a: '', b: 1 }], [{ a: '' }, { b: 1 }]],
  'one member in two branches': [{ allOf: [full({ a: { type: ['string', 'null'] } }), object({ a: { type: ['string', 'number'] } })] },
    [{ a: '' }], [{ a: null }, { a: 1 }]],
  'not': [{ ...object({ a: string }), not: { required: ['a'] } },
    [{}], [{ a: '' }]],
  'not a type': [{ not: { type: ['null', 'integer'] } },
    [1.5, '', {}], [null]],
  'an array': [{ type: 'array', items: { type: ['string', 'number'] } },
    [[], ['', 1]], [[null], {}]],
  'a closed tuple': [{ type: 'array', prefixItems: [string, number], items: false, minItems: 1 },
    [[''], ['', 1]], [[], [1], ['', 1, 1]]],
  'an open tuple': [{ type: 'array', prefixItems: [string], items: number },
    [[], ['', 1, 2]], [[1], ['', '']]],
  'a tuple of draft 7': [{ $schema: 'http://json-schema.org/draft-07/schema#', type: 'array', items: [string], additionalItems: false },
    [['']], [[1], ['', '']]],
  'an array of a fixed length': [{ type: 'array', items: number, minItems: 2, maxItems: 2 },
    [[1, 2]], [[1], [1, 2, 3]]],
  'recursion': [object({ children: { type: 'array', items: { $ref: '#' } } }, { required: ['children'] }),
    [{ children: [{ children: [] }] }], [{ children: [{ children: [{}] }] }]],
  'recursion through a member': [object({ a: object({ b: { $ref: '#/properties/a' }, c: string }) }),
    [{ a: { b: { b: {} } } }], [{ a: { b: { b: { c: 1 } } } }]],
  'recursion through arrays in a tuple': [{ type: ['array', 'null'], prefixItems: [{ type: 'array', items: { $ref: '#' } }], items: { type: 'array', items: { $ref: '#' } } },
    [[[null], [[[null]]]]], [[[1]], [[], [1]]]],
  'any JSON but null': [{ type: ['object', 'array', 'string'], items: { $ref: '#' }, additionalProperties: { $ref: '#' } },
    [{ a: [{ b: '' }] }], [{ a: [{ b: null }] }]],
  'an integer': [{ type: 'integer', maximum: Number.MAX_SAFE_INTEGER },
    [1], [1n]],
  'an integer with a wide bound': [{ ...to('a'), minimum: -(2n ** 63n), $defs: { a: { type: 'integer' } } },
    [1, 2n ** 60n], ['']],
  'a wide constant': [{ const: 2n ** 60n },
    [2n ** 60n, 2 ** 60], [1, 1n]],
}

describe('the type of', () => {
  let results
  beforeAll(() => {
    results = checkCases(
      Object.entries(cases).map(([name, [schema, valid, invalid]]) => ({
        name,
        schema,
        valid,
        invalid,
      })),
    )
  })

  it.each(Object.keys(cases))('%s admits right data and rejects wrong data', (name) => {
    expect(results.find((result) => result.name === name)).toEqual({
      name,
      errors: [],
      excluded: [],
      admitted: [],
    })
  })
})
