import { existsSync, readFileSync } from 'node:fs'
import { decodeData, encodeData } from 'precast/node'
import { expect, it } from 'vitest'
import { workspace } from './support.js'

it('takes a value through every format unchanged', () => {
  const json = '{"z":3.0,"10":[9223372036854775807,-1,"é"],"2":{"a":true}}\n'
  const { precast } = workspace({ 'a.json': json })
  const names = ['json', 'cbor', 'msgpack', 'bson', 'ubj', 'bjd', 'toml', 'YML', 'jsonc']
  for (const [index, name] of names.slice(1).entries())
    expect(precast(`convert a.${names[index]} a.${name}`)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
  expect(precast('convert a.jsonc - --indent 0').stdout).toBe(json)
})

it('keeps bytes and dates between binary formats', () => {
  const value = { bytes: Uint8Array.of(1, 2), date: new Date(7) }
  const { precast, path } = workspace({ 'a.cbor': encodeData(value, 'cbor') })
  precast('convert a.cbor a.bson')
  expect(decodeData(readFileSync(path('a.bson')), 'bson', { native: true })).toEqual(value)
})

it('writes several documents as an array, as lines, or one after another in BSON', () => {
  const { precast, read } = workspace({ 'a.yaml': 'a: 1\n---\na: 2\n' })
  for (const call of ['a.yaml a.bson', 'a.bson a.json --indent 0', 'a.json a.jsonl'])
    precast(`convert ${call}`)
  expect([read('a.json'), read('a.jsonl')]).toEqual(['[{"a":1},{"a":2}]\n', '{"a":1}\n{"a":2}\n'])
})

it('pipes binary data', () => {
  const { shell } = workspace({ 'a.json': [200, 1.5] })
  const line =
    'precast convert a.json - --to cbor | precast convert - - --data-format cbor --to yaml'
  expect(shell(line).stdout).toBe('- 200\n- 1.5\n')
})

it('shows a value that the format cannot hold at its line, and writes nothing', () => {
  const { precast, path } = workspace({ 'a.yaml': 'a: 1\nb: [~]\n' })
  const { status, stderr } = precast('convert a.yaml a.toml')
  expect([status, existsSync(path('a.toml'))]).toEqual([1, false])
  expect(stderr).toMatch(/TOML cannot hold null\n {2}a\.yaml:2:5\n.*at \/b\/0/s)
})

it.each([
  ['a.json', 'name one input and one output'],
  ['a.json b.csv', 'names no supported format'],
  ['a.json ./a.json', 'which is the input'],
  ['a.json b.json --indent wide', '--indent takes a number'],
  ['b.json c.json', 'cannot read'],
])('refuses convert %s', (call, message) => {
  expect(workspace({ 'a.json': '1' }).precast(`convert ${call}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  })
})
