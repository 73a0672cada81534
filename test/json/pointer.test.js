import {
  createLocator,
  findKey,
  flatten,
  get,
  has,
  parsePointer,
  remove,
  set,
  unflatten,
} from 'precast/json'
import { describe, expect, it } from 'vitest'
import { thrownBy } from './arbitraries.js'

describe('pointers', () => {
  const doc = {
    a: [10, { a: null }],
    'x/~': 1,
    '': 2,
    gone: undefined,
    text: 'abc',
    float: new Number(1),
  }

  it('finds values', () => {
    expect(['', '/a/0', '/a/1/a', '/x~1~0', '/'].map((at) => get(doc, at, 'none'))).toEqual([
      doc,
      10,
      null,
      1,
      2,
    ])
    expect(get(doc, ['x/~'])).toBe(1)
    expect(has(doc, '/a/1/a')).toBe(true)
    expect(parsePointer('/~01')).toEqual(['~1'])
  })

  const missing =
    '/b/c /a/2 /a/- /a/00 /a/length /a/1/a/b /gone /text/0 /toString /__proto__ /float/toFixed'
  it.each(missing.split(' '))('finds nothing at %s', (at) => {
    expect([get(doc, at), get(doc, at, 7), has(doc, at), remove(doc, at)]).toEqual([
      undefined,
      7,
      false,
      false,
    ])
  })

  it('places the fault in a malformed pointer', () => {
    expect(thrownBy(() => get(doc, 'a'))).toMatchObject({ code: 'invalid-pointer', offset: 0 })
    expect(() => has(doc, '/a~2')).toThrow("at column 3 of the pointer '/a~2'")
  })

  it('sets in place and makes missing parents', () => {
    const target = { a: [1] }
    for (const at of ['/a/0', '/a/1', '/a/-', '/b/c/0/d']) expect(set(target, at, 5)).toBe(target)
    expect(target).toEqual({ a: [5, 5, 5], b: { c: [{ d: 5 }] } })
    expect(set(target, '', 1)).toBe(1)
  })

  it('changes nothing when it refuses', () => {
    const target = { a: [1] }
    expect(thrownBy(() => set(target, '/a/2/b', 0))).toMatchObject({
      code: 'unreachable-path',
      offset: 3,
    })
    expect(() => set(target, '/a/0/b', 0)).toThrow('not an array or an object')
    expect(() => remove(target, '')).toThrow('whole document')
    expect(target).toEqual({ a: [1] })
  })

  it('never reaches a prototype', () => {
    for (const at of ['/__proto__/x', '/a/__proto__/x', '/constructor/prototype/x']) {
      expect(Object.keys(flatten(set({}, at, 1)))).toEqual([at])
    }
    expect({}.x).toBeUndefined()
  })

  it('removes members and items', () => {
    const target = { a: [1, 2], b: null }
    expect([remove(target, '/a/0'), remove(target, '/b'), target]).toEqual([true, true, { a: [2] }])
  })

  it('finds every member with a key', () => {
    expect(['a', 'x/~', '0', 'gone'].map((key) => findKey(doc, key))).toEqual([
      ['/a', '/a/1/a'],
      ['/x~1~0'],
      [],
      [],
    ])
  })
})

describe('flatten and unflatten', () => {
  it.each([
    [{ a: [1, { 'b/': null }] }, { '/a/0': 1, '/a/1/b~1': null }],
    [3, { '': 3 }],
    [
      { a: [], b: {} },
      { '/a': [], '/b': {} },
    ],
    [{ 0: 'x' }, { '': {}, '/0': 'x' }],
    [{ 4000000000: 'x' }, { '/4000000000': 'x' }],
  ])('%j', (doc, flat) => {
    expect(flatten(doc)).toStrictEqual(flat)
    expect(unflatten(flat)).toStrictEqual(doc)
  })

  it.each([{ '/a': null, '/a/b': 2 }, { '/a': [1] }, { '/a': [], '/a/1': 2 }])(
    'refuses %j',
    (flat) => {
      expect(thrownBy(() => unflatten(flat))).toMatchObject({
        code: 'unreachable-path',
        pointer: '/a',
      })
    },
  )
})

describe('createLocator', () => {
  const text = '\ufeff{"a": 1, /* "b": 0 */ "\\u0062": [true, {"c": "]"},], "a": -2.5e3}'
  const locate = createLocator(text)
  const textAt = (...path) => text.slice(locate(path).start, locate(path).end)

  it('finds a value and its key', () => {
    expect(textAt('b', '1', 'c')).toBe('"]"')
    expect(text.slice(locate(['b']).keyStart, locate(['b']).keyEnd)).toBe('"\\u0062"')
    expect(locate([])).toEqual({ start: 1, end: text.length })
  })
  it('takes the last of repeated keys', () => expect(textAt('a')).toBe('-2.5e3'))
  it('falls back to the deepest ancestor', () =>
    expect(textAt('b', '1', 'x', 'c')).toBe('{"c": "]"}'))
})
