import {
  applyMergePatch,
  applyPatch,
  diff,
  diffMergePatch,
  mergePatch,
  PatchError,
} from 'precast/json'
import { describe, expect, it } from 'vitest'
import { corpusText, describeCorpus } from '../support/corpora.js'
import { thrownBy } from './arbitraries.js'

describe('applyPatch', () => {
  it('applies each kind of operation, and shares nothing with its arguments', () => {
    const doc = { a: [1, 2], b: {} }
    const patch = [
      { op: 'add', path: '/a/1', value: [] },
      { op: 'add', path: '/a/1/-', value: 3 },
      { op: 'copy', from: '/a/1', path: '/b/c' },
      { op: 'replace', path: '/b/c/0', value: null },
      { op: 'move', from: '/a/0', path: '/d' },
      { op: 'move', from: '', path: '' },
      { op: 'remove', path: '/a/1' },
      { op: 'test', path: '/d', value: new Number(1) },
    ]
    expect(applyPatch(doc, patch)).toEqual({ a: [[3]], b: { c: [null] }, d: 1 })
    expect([doc, patch[0].value]).toEqual([{ a: [1, 2], b: {} }, []])
  })

  it.each([
    [{ op: 'test', path: '/a/0', value: '1' }, 'test-failed'],
    [{ op: 'remove', path: '/toString' }, 'path-not-found'],
    [{ op: 'replace', path: '/a/-', value: 0 }, 'path-not-found'],
    [{ op: 'add', path: '/a/2', value: 0 }, 'path-not-found'],
    [{ op: 'add', path: '/a/0/b', value: 0 }, 'path-not-found'],
    [{ op: 'add', path: '/__proto__/x', value: 0 }, 'path-not-found'],
    [{ op: 'move', from: '/a', path: '/a/0' }, 'invalid-patch'],
    [{ op: 'remove', path: '' }, 'invalid-patch'],
    [{ op: 'add', path: 'a', value: 0 }, 'invalid-patch'],
    [{ op: 'add', path: '/c' }, 'invalid-patch'],
    [{ op: 'copy', path: '/c' }, 'invalid-patch'],
    [{ op: 'merge', path: '' }, 'invalid-patch'],
    [null, 'invalid-patch'],
  ])('applies nothing if %j follows', (operation, code) => {
    const doc = { a: [1] }
    const error = thrownBy(() => applyPatch(doc, [{ op: 'add', path: '/b', value: 2 }, operation]))
    expect(error).toMatchObject({ name: 'PatchError', code, index: 1 })
    expect(doc).toEqual({ a: [1] })
  })

  it('wants an array', () => expect(() => applyPatch({}, {})).toThrow(PatchError))

  it('stops copies that keep doubling the document', () => {
    const patch = Array(60).fill({ op: 'copy', from: '', path: '/-' })
    expect(thrownBy(() => applyPatch([], patch)).code).toBe('too-many-copies')
    expect(thrownBy(() => applyPatch([], patch, { maxCopiedValues: 4 })).index).toBe(3)
  })
})

describe('diff', () => {
  it('touches only what changed', () => {
    expect(
      diff(
        { a: [1, 2, 3], b: [1, 2, 3], c: 1, d: 0 },
        { a: [1, 9, 2, 3], b: [2, 3], c: 2, 'e/': 0 },
      ),
    ).toEqual([
      { op: 'add', path: '/a/1', value: 9 },
      { op: 'remove', path: '/b/0' },
      { op: 'replace', path: '/c', value: 2 },
      { op: 'remove', path: '/d' },
      { op: 'add', path: '/e~1', value: 0 },
    ])
  })

  it('takes an undefined member as absent', () =>
    expect(diff({ a: undefined }, { b: undefined })).toEqual([]))
})

describe('merge patches', () => {
  it.each([
    ['{"a":1,"b":{"c":2,"d":3}}', '{"a":null,"b":{"c":4}}', '{"b":{"c":4,"d":3}}'],
    ['{"a":[1,2],"n":null}', '{"a":[null]}', '{"a":[null],"n":null}'],
    ['{"a":1}', '{"a":{}}', '{"a":{}}'],
    ['[1]', '{"a":1}', '{"a":1}'],
    ['{"a":1}', 'null', 'null'],
    ['{}', '{"__proto__":{"x":1}}', '{"__proto__":{"x":1}}'],
  ])('%s with %s', (source, patch, target) => {
    const doc = JSON.parse(source)
    expect(JSON.stringify(mergePatch(doc, JSON.parse(patch)))).toBe(target)
    expect(JSON.stringify(diffMergePatch(doc, JSON.parse(target)))).toBe(patch)
    expect(JSON.stringify(doc)).toBe(source)
  })

  it('drops null from a new object', () =>
    expect(applyMergePatch({}, { a: { b: null } })).toEqual({ a: {} }))

  it('refuses a change that it cannot express', () => {
    expect(() => diffMergePatch({}, { a: { b: null } })).toThrow("cannot set '/a/b' to null")
  })
})

describeCorpus('json-patch-tests', 'json-patch-tests', () => {
  const cases = ['tests.json', 'spec_tests.json'].flatMap((file) =>
    JSON.parse(corpusText('json-patch-tests', file)),
  )
  for (const [
    index,
    { comment = '', doc, patch, expected = doc, error, disabled },
  ] of cases.entries()) {
    if (disabled) continue
    it(`${index} ${comment}`, () => {
      if (error) expect(() => applyPatch(doc, patch)).toThrow(PatchError)
      else expect(applyPatch(doc, patch)).toStrictEqual(expected)
    })
  }
})
