// Needs g++ and the Debian package nlohmann-json3-dev.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { parseJson, stringifyJson } from 'precast/json'
import { decodeData, encodeData } from 'precast/node'
import { beforeAll, expect, it } from 'vitest'
import { dataObject } from '../node/data-values.js'

let peer

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'precast-nlohmann-'))
  peer = join(folder, 'peer')
  execFileSync('g++', ['-std=c++17', join(import.meta.dirname, 'nlohmann-peer.cpp'), '-o', peer])
  return () => rmSync(folder, { recursive: true })
})

function ask(action, format, payloads) {
  const input = payloads.map((payload) => `${action} ${format} ${payload}\n`).join('')
  return execFileSync(peer, { input, encoding: 'utf8', maxBuffer: 2 ** 28 }).split(
    '\n',
    payloads.length,
  )
}

const throughPeerWriter = (format, values) =>
  ask('write', format, jsonOf(values)).map((hex) =>
    decodeData(Buffer.from(hex, 'hex'), format.replace(/#\$?/, ''), { floats: true }),
  )

function throughPeerReader(format, values) {
  const payloads = values.map((value) => Buffer.from(encodeData(value, format)).toString('hex'))
  return ask('read', format, payloads).map((json) => parseJson(json, { floats: true }))
}

/** JSON text shows floats, exact integers and the order of keys. */
const jsonOf = (values, options) => values.map((value) => stringifyJson(value, options))

function samples(format) {
  const maxInteger = 2n ** (format === 'bson' ? 63n : 64n) - 1n
  return fc.sample(dataObject({ maxInteger }), { seed: 8949, numRuns: 1000 })
}

const FORMATS = ['cbor', 'msgpack', 'bson', 'ubjson', 'bjdata']

it.each(FORMATS)('nlohmann/json reads the %s that precast writes', (format) => {
  const values = samples(format)
  expect(jsonOf(throughPeerReader(format, values))).toEqual(jsonOf(values))
})

it.each([...FORMATS, 'ubjson#', 'ubjson#$', 'bjdata#', 'bjdata#$'])(
  'precast reads the %s that nlohmann/json writes',
  (format) => {
    const values = samples(format)
    expect(jsonOf(throughPeerWriter(format, values))).toEqual(jsonOf(values))
  },
)

it('exchanges N-dimensional arrays of every type', () => {
  const integers = [
    'int8',
    'uint8',
    'int16',
    'uint16',
    'int32',
    'uint32',
    'int64',
    'uint64',
    'char',
  ]
  const values = [...integers, 'single', 'double'].map((type) => ({
    _ArrayType_: type,
    _ArraySize_: [2, 1, 3],
    _ArrayData_: [1, 2, 3, 4, 5, 100].map((item) => (integers.includes(type) ? item : item + 0.5)),
  }))
  const sorted = (list) => jsonOf(list, { sortKeys: true })
  expect(sorted(throughPeerReader('bjdata', values))).toEqual(sorted(values))
  for (const format of ['bjdata', 'bjdata#$'])
    expect(sorted(throughPeerWriter(format, values))).toEqual(sorted(values))
})
