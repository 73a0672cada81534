import { describe, expect, it } from 'vitest'
import { documentOf, ENGINES, outcome } from './support.js'

const integer = { type: 'integer' }
const COLUMNS = [
  [{ type: 'string' }, ''],
  [{ type: 'string' }, 'blue'],
  [{ type: 'array', items: { type: 'string' } }, ['blue', 'black', 'brown']],
  [
    { type: 'object', properties: { R: integer, G: integer, B: integer } },
    { R: 100, G: 200, B: 150 },
  ],
]

// The table "Style Examples" of OpenAPI 3.1.1. A dash marks a cell that it leaves undefined.
const TABLE = `
  path   matrix         false ;color ;color=blue ;color=blue,black,brown ;color=R,100,G,200,B,150
  path   matrix         true  ;color ;color=blue ;color=blue;color=black;color=brown ;R=100;G=200;B=150
  path   label          false .      .blue       .blue,black,brown .R,100,G,200,B,150
  path   label          true  .      .blue       .blue.black.brown .R=100.G=200.B=150
  path   simple         false -      blue        blue,black,brown R,100,G,200,B,150
  path   simple         true  -      blue        blue,black,brown R=100,G=200,B=150
  header simple         false -      blue        blue,black,brown R,100,G,200,B,150
  header simple         true  -      blue        blue,black,brown R=100,G=200,B=150
  query  form           false color= color=blue  color=blue,black,brown color=R,100,G,200,B,150
  query  form           true  color= color=blue  color=blue&color=black&color=brown R=100&G=200&B=150
  cookie form           false color= color=blue  color=blue,black,brown color=R,100,G,200,B,150
  cookie cookie         true  color= color=blue  color=blue;color=black;color=brown R=100;G=200;B=150
  query  spaceDelimited false -      -           color=blue%20black%20brown color=R%20100%20G%20200%20B%20150
  query  pipeDelimited  false -      -           color=blue%7Cblack%7Cbrown color=R%7C100%7CG%7C200%7CB%7C150
  query  deepObject     true  -      -           - color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150`

// OpenAPI 3.0.3 writes some cells differently.
const EARLIER = `
  path   label          false - - .blue.black.brown .R.100.G.200.B.150
  query  pipeDelimited  false - - color=blue|black|brown color=R|100|G|200|B|150
  query  deepObject     true  - - - color[R]=100&color[G]=200&color[B]=150`

const cells = (TABLE + EARLIER)
  .trim()
  .split('\n')
  .flatMap((line) => {
    const [place, style, explode, ...texts] = line.trim().split(/\s+/)
    const parameter = { in: place, style, explode: explode === 'true' }
    return texts.flatMap((text, i) =>
      text === '-' ? [] : [[place, text, parameter, ...COLUMNS[i]]],
    )
  })

const PLACES = {
  path: ['path', (text) => ({ url: `/paint/${text}` })],
  query: ['query', (text) => ({ url: `/paint?${text}` })],
  header: ['headers', (text) => ({ url: '/paint', headers: { Color: text } })],
  cookie: ['cookies', (cookie) => ({ url: '/paint', headers: new Headers({ cookie }) })],
}

describe.each(ENGINES)('%s', (_, compile) => {
  function decode(text, parameter) {
    const [part, request] = PLACES[parameter.in]
    const path = parameter.in === 'path' ? '/paint/{color}' : '/paint'
    const parameters = [{ name: 'color', required: true, ...parameter }]
    const api = compile(documentOf({ [path]: { get: { operationId: 'paint', parameters } } }))
    const result = api.operations.paint.request(request(text))
    return result.valid ? result.value[part].color : { errors: outcome(result) }
  }

  it.each(cells)('reads the %s %s as %j', (_, text, parameter, schema, value) => {
    expect(decode(text, { ...parameter, schema })).toEqual(value)
  })

  const list = (items) => ({ type: 'array', items })
  const deep = { type: 'object', properties: { a: { properties: { b: list(integer) } } } }
  const fails = (keyword, at = '') => ({ errors: [`/query/color${at} ${keyword}`] })
  it.each([
    ['color=a,b%2Cc', { explode: false, schema: list({ type: 'string' }) }, ['a', 'b,c']],
    ['color=1%2C2', { explode: false, schema: list(integer) }, [1, 2]],
    ['color=', { explode: false, schema: list(integer) }, []],
    ['color=1', { schema: list(integer) }, [1]],
    ['color=1&color=x', { schema: list(integer) }, fails('type', '/1')],
    ['color=1&color=2', { schema: integer }, fails('type')],
    ['color=', { schema: integer }, fails('type')],
    ['color=', { schema: integer, allowEmptyValue: true }, fails('required')],
    ['color=0x10', { schema: integer }, fails('type')],
    ['color=-1.5', { schema: { type: 'number' } }, -1.5],
    ['color=9007199254740993', { schema: integer }, 9007199254740993n],
    ['color=false', { schema: { type: 'boolean' } }, false],
    ['color=a+b%2B%E2%82%AC%', { schema: { type: 'string' } }, 'a b+€%'],
    ['color=7', { schema: { oneOf: [integer, { type: 'string' }] } }, '7'],
    ['color=7', { schema: { oneOf: [integer, { enum: ['all'] }] } }, 7],
    ['color=7', { schema: { enum: [7, 8] } }, 7],
    ['a=1&b=2', { schema: { type: 'object', additionalProperties: integer } }, { a: 1, b: 2 }],
    ['color[a][b][]=1', { style: 'deepObject', schema: deep }, { a: { b: [1] } }],
    ['color[1]=2&color[0]=1', { style: 'deepObject', schema: list(integer) }, [1, 2]],
    ['color=R,1,G', { explode: false, schema: COLUMNS[3][0] }, fails('style')],
    ['color=%5B1%5D', { content: { 'application/json': { schema: list(integer) } } }, [1]],
    ['color=%5B1', { content: { 'application/json': { schema: list(integer) } } }, fails('style')],
  ])('reads the query %s as %j', (text, parameter, value) => {
    expect(decode(text, { in: 'query', ...parameter })).toEqual(value)
  })

  it('keeps __proto__ as a plain property', () => {
    const parameter = { in: 'query', style: 'deepObject', schema: { type: 'object' } }
    expect(JSON.stringify(decode('color[__proto__][a]=1', parameter))).toBe(
      '{"__proto__":{"a":"1"}}',
    )
    expect({}.a).toBeUndefined()
  })

  it('rejects a path that is not in its style', () => {
    expect(decode('blue', { in: 'path', style: 'matrix' })).toEqual({
      errors: ['/path/color style'],
    })
  })
})
