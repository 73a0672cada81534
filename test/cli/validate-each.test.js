import fc from 'fast-check'
import { createLocator, get, parseJson, stringifyJson } from 'precast/json'
import { encodeData } from 'precast/node'
import { expect, it } from 'vitest'
import { readJsonItems } from '../../dist/src/io/data/json-items.js'
import { plainValue } from '../json/arbitraries.js'
import { SAVED_AS } from '../node/support.js'
import { USER_SCHEMA, workspace } from './support.js'

function validateEach(pointer, name, content, flags = [], options = {}) {
  const { precast } = workspace({ 's.json': USER_SCHEMA, [name]: content })
  return precast(['validate', 's.json', name, '--each', pointer, ...flags], options)
}

const USERS = '{ "skip": [[1]], "a/b": [0, { "users": [\n  {"name": "a"},\n  {"name": 1}\n] }] }'

it.each(Object.entries(SAVED_AS))('shows an error at its line and its pointer in %s', (_, save) => {
  const { status, stdout, stderr } = validateEach('/a~1b/1/users', 'a.json', save(USERS))
  expect([status, stdout]).toEqual([1, 'a.json: 1 of 2 items invalid\n'])
  expect(stderr).toContain(
    'a.json:3:12\n  3 |   {"name": 1}\n    |            ^ at /a~1b/1/users/1/name',
  )
})

it.each([
  ['a.json', '[]', '', 'a.json: 0 items valid'],
  ['a.json', '[{"name": "a"},] // why', '', 'a.json: 1 item valid'],
  ['a.jsonl', '{"name": "a"}\n1', '', '1 of 2 items invalid'],
  ['a.jsonl', '{"u": [{"name": "a"}]}\n{"u": [{"name": "b"}]}', '/u', '2 items valid'],
  ['a.yaml', 'u:\n  - name: a\n  - name: 1', '/u', 'a.yaml:3:11'],
  ['a.toml', '[[u]]\nname = "a"\n[[u]]\nname = 1', '/u', 'a.toml:4:8'],
  ['a.cbor', encodeData([{ name: 1 }], 'cbor'), '', 'at /0/name'],
])('checks the items of %s (%#)', (name, content, pointer, expected) => {
  const { stdout, stderr } = validateEach(pointer, name, content)
  expect(stdout + stderr).toContain(expected)
})

it.each([
  ['a.json', '{"u": 1}', '', 1, /the document is not an array.*a\.json:1:1/s],
  ['a.json', '{"u":\n {}}', '/u', 1, /the value at '\/u' is not an array.*a\.json:2:2/s],
  ['a.json', '{"v": {"u": []}}', '/u', 1, /there is no value at '\/u'/],
  ['a.yaml', 'v: 1', '/u', 1, /there is no value at '\/u'/],
  ['a.json', '[{},\n{"name": }]', '', 1, /required.*invalid-json.*a\.json:2:10/s],
  ['a.json', '[]\n]', '', 1, /expected the end of the text.*a\.json:2:1/s],
  ['a.json', '[{"name": "a"},]', '', 1, /trailing comma.*a\.json:1:15/s],
  ['a.json', '', '', 1, /the text is empty/],
  ['a.json', Buffer.from('[\n"\xe9"]', 'latin1'), '', 1, /invalid-encoding.*a\.json:2:2/s],
  ['a.csv', 'name\na', '', 2, /CSV is not supported/],
  ['a.json', '[]', 'users', 2, /--each takes a JSON Pointer/],
])('refuses %s (%#)', (name, content, pointer, status, message) => {
  expect(validateEach(pointer, name, content)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  })
})

it('prints one result for each item', () => {
  const { stdout } = validateEach('', 'a.json', '[{"name": "a"}, 1]', ['--output', 'flag'])
  expect(stdout).toBe('{"valid":true}\n{"valid":false}\n')
})

it('finds the same items and places as reading the whole text does', async () => {
  const padding = ' \r\n'.repeat(1400)
  const cases = fc.tuple(
    fc.array(plainValue),
    plainValue,
    fc.nat(2),
    fc.integer({ min: 1, max: 99 }),
  )
  for (const [items, other, indent, size] of fc.sample(cases, { seed: 1, numRuns: 100 })) {
    const text = padding + stringifyJson([other, { b: other, a: items, c: [other] }], { indent })
    const bytes = Buffer.from(text)
    const chunks = []
    for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size))
    const found = []
    for await (const batch of readJsonItems(chunks, 'a', ['1', 'a'], {}, false))
      found.push(...batch.map((read) => read()))
    expect(found.map(({ value }) => value)).toEqual(get(parseJson(text), '/1/a'))
    for (const [index, { source, locate }] of found.entries()) {
      const lines = text.slice(0, createLocator(text)(['1', 'a', `${index}`]).start).split('\n')
      const expected = { line: lines.length, column: lines.at(-1).length + 1 }
      expect(source.position(locate([]).start)).toEqual(expected)
    }
  }
})

it('checks one line of 48 MB within a heap of 24 MB', () => {
  const items = `{"name":"${'x'.repeat(988)}"},`.repeat(48_000)
  const node = ['--max-old-space-size=24']
  const { stdout, stderr } = validateEach('', 'a.json', `[${items}{"name":1}]`, [], { node })
  expect(stdout).toBe('a.json: 1 of 48,001 items invalid\n')
  expect(stderr).toMatch(
    /a\.json:1:48000010\n {2}1 \| …x{29}"},\{"name":1}]\n {4}\| {42}\^ at \/48000/,
  )
})
