import { applyPatch } from 'precast/json'
import { expect, it } from 'vitest'
import { describeEngines, describeResults } from './cases.js'

const giving = (defaults, more) => ({
  ...more,
  properties: {
    ...more?.properties,
    ...Object.fromEntries(
      Object.entries(defaults).map(([name, value]) => [name, { default: value }]),
    ),
  },
})
const kind = (name) => ({ required: ['kind'], properties: { kind: { const: name } } })
const length = { $ref: '#/definitions/length' }
const rectangle = {
  properties: { width: { ...length, default: 20 }, height: length },
  definitions: { length: { type: 'integer', default: 10 } },
}
const branches = [giving({ a: 1 }, kind('a')), giving({ b: 2 }, kind('b'))]
const condition = { if: kind('a'), then: giving({ a: 1 }), else: giving({ b: 2 }) }

describeResults(
  'defaults',
  ({ defaults }, value) => defaults(value).map(({ path, value }) => [path, value]),
  [
    ...['4', '7', '2020-12'].map((draft) => [
      rectangle,
      {},
      [
        ['/width', 20],
        ['/height', 10],
      ],
      { draft },
    ]),
    [rectangle, { width: null, height: undefined }, [['/height', 10]]],
    [rectangle, [], []],
    [{ type: 'object' }, {}, []],
    [{ default: 5 }, undefined, [['', 5]]],
    [{ default: 5 }, null, []],
    [
      giving({ 'a/b~': null, toString: false }),
      {},
      [
        ['/a~1b~0', null],
        ['/toString', false],
      ],
    ],
    [
      '{ "properties": { "a": { "default": 18446744073709551615 } } }',
      {},
      [['/a', 2n ** 64n - 1n]],
    ],
    [{ properties: { a: giving({ b: 1 }) } }, {}, []],
    [
      { properties: { a: giving({ b: 1 }, { default: {} }) } },
      {},
      [
        ['/a', {}],
        ['/a/b', 1],
      ],
    ],
    [{ properties: { kid: { $ref: '#', default: {} } } }, {}, [['/kid', {}]]],
    [
      { prefixItems: [giving({ a: 1 })], items: giving({ b: 2 }) },
      [{}, {}, 1],
      [
        ['/0/a', 1],
        ['/1/b', 2],
      ],
    ],
    [
      {
        properties: { own: {} },
        patternProperties: { '^x': giving({ a: 1 }) },
        additionalProperties: giving({ b: 2 }),
      },
      { own: {}, x: {}, y: {} },
      [
        ['/x/a', 1],
        ['/y/b', 2],
      ],
    ],
    [
      giving({ a: 0 }, { allOf: [giving({ a: 1, b: 1 }), giving({ b: 2 })] }),
      {},
      [
        ['/a', 0],
        ['/b', 1],
      ],
    ],
    [{ oneOf: branches }, { kind: 'b' }, [['/b', 2]]],
    [{ anyOf: branches }, { kind: 'a' }, [['/a', 1]]],
    [{ anyOf: branches }, { kind: 'c' }, []],
    [{ anyOf: [giving({ a: 1 }), giving({ b: 2 })] }, {}, [['/a', 1]]],
    [condition, { kind: 'a' }, [['/a', 1]]],
    [condition, {}, [['/b', 2]]],
    [{ dependentSchemas: { x: giving({ a: 1 }), y: giving({ b: 2 }) } }, { y: 0 }, [['/b', 2]]],
    [{ not: giving({ a: 1 }, { required: ['x'] }) }, {}, []],
  ],
)

describeEngines('the patch', (compile) => {
  it('applies, and leaves nothing more to add', () => {
    const { defaults } = compile({
      items: { properties: { size: giving({ unit: 'cm' }, { default: {} }) } },
    })
    const filled = applyPatch([{}], defaults([{}]))
    expect(filled).toEqual([{ size: { unit: 'cm' } }])
    expect(defaults(filled)).toEqual([])
  })

  it('holds new values each time', () => {
    const { defaults } = compile(giving({ tags: [[]] }))
    defaults({})[0].value[0].push('spoilt')
    expect(defaults({})).toEqual([{ op: 'add', path: '/tags', value: [[]] }])
  })
})
