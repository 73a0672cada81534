import { buildSync } from 'esbuild'
import * as json from 'precast/json'
import { describe, expect, it } from 'vitest'
import { thrownBy } from './arbitraries.js'

const { equal, stringifyJson } = json

describe('equal', () => {
  it.each([
    [3n, new Number(3), true],
    [0, -0, true],
    [2n ** 53n, 2 ** 53, true],
    [2n ** 53n + 1n, 2 ** 53, false],
    [10n ** 400n, Number.POSITIVE_INFINITY, false],
    [1, '1', false],
    [[], {}, false],
    [{}, new Number(0), false],
    [{ a: 1, b: undefined }, { a: 1 }, true],
    [{ a: null }, { b: null }, false],
    [[[1], 2], [[0], 2], false],
    [new Date(0), new Date(1), false],
  ])('case %#', (a, b, same) => expect([equal(a, b), equal(b, a)]).toEqual([same, same]))
})

describe('stringifyJson', () => {
  it('says how to indent when it is called as JSON.stringify is', () => {
    expect(() => stringifyJson({}, null, 2)).toThrow('such as { indent: 2 }')
  })

  it('keeps each kind of number', () => {
    const text = '[12345678901234567890,3.0,-0.0,-0,3,0.1,1e+300,1e999]'
    expect(stringifyJson(json.parseJson(text, { floats: true }))).toBe(text)
    expect(json.parseJson(stringifyJson(2 ** 60))).toBe(2 ** 60)
  })

  it('sorts keys as text', () => {
    expect(stringifyJson({ b: [2, 1], 9: 0, 10: 0 }, { sortKeys: true })).toBe(
      '{"10":0,"9":0,"b":[2,1]}',
    )
  })

  it('treats undefined and toJSON as JSON.stringify does', () => {
    const value = { a: undefined, b: [undefined], c: new Date(0) }
    expect(stringifyJson(value)).toBe(JSON.stringify(value))
  })

  it.each([Number.NaN, new Map(), () => {}])('refuses %s, with its place', (value) => {
    expect(() => stringifyJson({ a: [0, value] })).toThrow(/JSON cannot hold .* at '\/a\/1'/)
  })
})

describe('depth', () => {
  function nest(depth, leaf, wrap = (a) => ({ a })) {
    let value = leaf
    for (let level = 0; level < depth; level++) value = wrap(value)
    return value
  }
  function cycle(leaf) {
    const value = { leaf }
    return Object.assign(value, { a: value, b: value })
  }

  const descending = {
    equal: (a, b, options) => equal(a, b, options),
    findKey: (a, _, options) => json.findKey(a, 'x', options),
    flatten: (a, _, options) => json.flatten(a, options),
    stringifyJson: (a, _, options) => stringifyJson(a, options),
    applyPatch: (a, _, options) => json.applyPatch(a, [], options),
    diff: json.diff,
    mergePatch: json.mergePatch,
    diffMergePatch: json.diffMergePatch,
  }

  it.each(Object.entries(descending))('%s stops at the limit, which can be raised', (_, run) => {
    expect(run(nest(2500, 1), nest(2500, 1))).toBeDefined()
    expect(thrownBy(() => run(nest(2501, 1), nest(2501, 1)))).toMatchObject({
      code: 'too-deep',
      limit: 2500,
    })
    expect(() => run(cycle(1), cycle(1), { maxDepth: Number.POSITIVE_INFINITY })).toThrow(
      json.DepthError,
    )
    expect(run(nest(30_000, 1), nest(30_000, 1), { maxDepth: 30_000 })).toBeDefined()
  })

  it.each([(a) => ({ a }), (a) => [a]])('gives the right results at the limit', (wrap) => {
    const [a, b] = [nest(2500, 1, wrap), nest(2500, 2, wrap)]
    const results = [
      json.applyPatch(a, json.diff(a, b)),
      json.mergePatch(a, json.diffMergePatch(a, b)),
      json.unflatten(json.flatten(b)),
      json.parseJson(stringifyJson(b)),
    ]
    for (const result of results)
      expect([equal(result, a), equal(result, b)]).toEqual([false, true])
  })

  it('limits unflatten', () => {
    const flat = { ['/a'.repeat(2501)]: 1 }
    expect(() => json.unflatten(flat)).toThrow(json.DepthError)
    expect(equal(json.unflatten(flat, { maxDepth: 2501 }), nest(2501, 1), { maxDepth: 2501 })).toBe(
      true,
    )
  })

  it('does not take a value that occurs twice for a cycle', () => {
    const shared = [1]
    expect(stringifyJson([shared, shared])).toBe('[[1],[1]]')
  })
})

it('bundles only what is imported', () => {
  const stdin = { contents: "export { get } from 'precast/json'", resolveDir: import.meta.dirname }
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles
  expect(text).toContain('function parsePointer')
  expect(text).not.toMatch(/JsonSyntaxError|PatchError|DepthError/)
})
