import { beforeAll, describe, expect, it } from 'vitest'
import { checkCases, dataTypes, unsound } from './support.js'

const to = (index) => ({ $ref: `#/$defs/d${index}` })
const times = (length, make) => Array.from({ length }, (_, index) => make(index))
const nest = (depth, wrap, inner) => times(depth, (index) => index).reduce(wrap, inner)
const object = (properties) => ({ type: 'object', properties })

/** Definitions of which each refers to the next. */
const chain = (length, link, last = object({ end: { type: 'null' } })) => ({
  ...to(0),
  $defs: Object.fromEntries([
    ...times(length, (index) => [`d${index}`, link(to(index + 1), index)]),
    [`d${length}`, last],
  ]),
})

const tagged = (inner, level) => ({
  ...object({ [`t${level}`]: { enum: [1, 2, 3] } }),
  allOf: [
    { if: { properties: { [`t${level}`]: { const: 1 } } }, else: inner },
    { if: { properties: { [`t${level}`]: { const: 2 } } }, else: { required: [`t${level}`] } },
  ],
})

const shapes = {
  'a chain of members': chain(2000, (next) => object({ next })),
  'a chain of items': chain(2000, (items) => ({ type: 'array', items })),
  'a chain of aliases': chain(990, (next) => next),
  'a chain of intersections': chain(490, (next, index) => ({
    allOf: [next, object({ [`m${index}`]: true })],
  })),
  'members that fan out': chain(100, (next) => ({
    properties: { a: next, b: next },
    additionalProperties: next,
  })),
  'unions that fan out': chain(100, (next) => ({
    anyOf: ['a', 'b'].map((name) => ({ ...next, required: [name] })),
  })),
  'unions that multiply': {
    allOf: times(40, (at) => ({ anyOf: [{ required: [`a${at}`] }, { required: [`b${at}`] }] })),
  },
  'nested index signatures': nest(
    300,
    (a) => ({ ...object({ a }), additionalProperties: { type: 'null' } }),
    true,
  ),
  'nested pairs': nest(300, (items) => ({ type: 'array', items, minItems: 2, maxItems: 2 }), true),
  'nested conditions': nest(60, tagged, true),
  'nested constants': { const: nest(200, (inner) => ({ a: [inner] }), 1) },
}

describe('schemas that could blow up', () => {
  let errors
  beforeAll(() => {
    errors = unsound(checkCases(Object.entries(shapes).map(([name, schema]) => ({ name, schema }))))
  })

  it.each(Object.entries(shapes))(
    '%s: the declarations stay in proportion, and compile',
    (name, schema) => {
      expect(dataTypes(schema).declarations.length).toBeLessThan(10 * JSON.stringify(schema).length)
      expect(errors.filter((each) => each.name === name)).toEqual([])
    },
  )

  it('declares a chain that is far longer than the call stack', () => {
    const { declarations } = dataTypes(chain(30_000, (next) => object({ next })))
    expect(declarations).toContain('export interface D29999 {\n  next?: D30000;')
  })

  it('merges a very long allOf', () => {
    const allOf = times(20_000, (index) => ({
      properties: { [`m${index}`]: { type: 'null' } },
      items: { minimum: index },
    }))
    expect(dataTypes({ allOf }).declarations).toContain('m19999?: null;')
  })
})
