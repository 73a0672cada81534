import { decode as decodeMsgpack } from '@msgpack/msgpack'
import { deserialize } from 'bson'
import { decode as decodeCbor } from 'cbor-x'
import { stringifyJson } from 'precast/json'
import { decodeData, EncodeError, encodeData, readData, writeData } from 'precast/node'
import { expect, it } from 'vitest'
import { fuzz } from '../json/arbitraries.js'
import { dataObject } from './data-values.js'
import { project, thrownBy } from './support.js'

const textOf = (...args) => Buffer.from(encodeData(...args)).toString()
const roundTrip = (value, format, options) =>
  decodeData(encodeData(value, format), format, { floats: true, ...options })
const INT64 = { maxInteger: 2n ** 63n - 1n }

it.each([
  ['cbor', { maxInteger: 2n ** 90n }],
  ['msgpack', {}],
  ['bson', INT64],
  ['ubjson', { maxInteger: 2n ** 90n }],
  ['bjdata', { maxInteger: 2n ** 90n }],
  ['json', {}],
  ['yaml', {}],
  ['toml', { ...INT64, hasNull: false }],
])('reads back what it writes as %s', (format, limits) => {
  // TOML puts the tables after the other values.
  const options = { sortKeys: format === 'toml' }
  fuzz(dataObject(limits), (value) => {
    expect(stringifyJson(roundTrip(value, format), options)).toBe(stringifyJson(value, options))
  })
})

it.each(['cbor', 'msgpack', 'bson', 'ubjson', 'bjdata', 'yaml', 'toml'])(
  'keeps long values and numbers that are not finite in %s',
  (format) => {
    const value = { text: 'é'.repeat(40_000), numbers: [Number.NaN, Infinity, -Infinity] }
    if (!['yaml', 'toml'].includes(format)) value.list = Array(66_000).fill(1)
    expect(roundTrip(value, format)).toEqual(value)
  },
)

it.each([
  ['cbor', decodeCbor],
  ['msgpack', decodeMsgpack],
  ['bson', (bytes) => deserialize(bytes, { promoteBuffers: true })],
])('writes bytes and dates in the own types of %s', (format, decode) => {
  const value = { bytes: Uint8Array.of(0, 255), dates: [new Date(-1), new Date(4e12 + 7)] }
  expect(roundTrip(value, format, { native: true })).toStrictEqual(value)
  const { bytes, dates } = decode(encodeData(value, format))
  expect([[...bytes], dates]).toEqual([[0, 255], value.dates])
})

it('writes bytes and dates as text elsewhere, and honours toJSON', () => {
  const value = [Buffer.from('hi'), new Date(0), new URL('a:b'), undefined, { a: undefined }]
  expect(textOf(value, 'json', { indent: 0 })).toBe(
    '["aGk=","1970-01-01T00:00:00.000Z","a:b",null,{}]\n',
  )
  expect(roundTrip(value, 'ubjson')).toEqual([
    [104, 105],
    '1970-01-01T00:00:00.000Z',
    'a:b',
    null,
    {},
  ])
})

it('packs an N-dimensional array in BJData only if nothing is lost', () => {
  const matrix = { _ArrayType_: 'uint8', _ArraySize_: [2, 2], _ArrayData_: [1, 2, 3, 4] }
  expect(textOf(matrix, 'bjdata')).toBe('[$U#[i\x02i\x02]\x01\x02\x03\x04')
  for (const change of [
    {},
    { _ArrayData_: [1, 2, 3, 256] },
    { _ArrayData_: [1, 2, 3] },
    { _ArraySize_: [1, 4] },
    { _ArrayType_: 'double' },
    { _ArrayType_: 'single', _ArrayData_: [0.5, 0.5, 0.5, 0.1] },
    { note: 'a' },
  ])
    expect(roundTrip({ ...matrix, ...change }, 'bjdata')).toEqual({ ...matrix, ...change })
})

it('writes text that a person can read', () => {
  const value = { a: { b: { on: 'no' } }, n: new Number(3), jobs: [{ 'x y': [1, {}] }, {}] }
  expect(textOf(value, 'yaml')).toBe(
    'a:\n  b:\n    "on": "no"\n"n": 3.0\njobs:\n  - x y:\n      - 1\n      - {}\n  - {}\n',
  )
  expect(textOf(value, 'toml')).toBe(
    'n = 3.0\n\n[a.b]\non = "no"\n\n[[jobs]]\n"x y" = [1, {}]\n\n[[jobs]]\n',
  )
  expect(textOf(value.jobs, 'jsonl')).toBe('{"x y":[1,{}]}\n{}\n')
})

it.each([
  ['msgpack', { a: [2n ** 64n] }, '/a/0', 'more than 64 bits'],
  ['bson', { a: 2n ** 63n }, '/a', 'signed 64-bit range'],
  ['bson', [1], '', 'not an object'],
  ['bson', { 'a\0': 1 }, '/a\0', 'U+0000'],
  ['toml', { a: { b: null } }, '/a/b', 'null'],
  ['toml', [], '', 'not an object'],
  ['cbor', ['\ud800'], '/0', 'lone surrogate'],
  ['ubjson', { a: new Map() }, '/a', 'type Map'],
  ['yaml', { a: new Date(Number.NaN) }, '/a', 'invalid date'],
  ['json', { a: Number.NaN }, '/a', 'NaN'],
])('refuses what %s cannot hold (%#)', (format, value, pointer, problem) => {
  const error = thrownBy(() => encodeData(value, format))
  expect(error).toBeInstanceOf(EncodeError)
  expect(error).toMatchObject({ pointer, message: expect.stringContaining(problem) })
})

it('refuses cycles, deep YAML, unknown formats and binary data as a string', () => {
  const cycle = []
  cycle.push(cycle)
  expect(thrownBy(() => encodeData(cycle, 'cbor')).code).toBe('too-deep')
  const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth))
  expect(roundTrip(nested(300), 'yaml')).toEqual(nested(300))
  expect(() => encodeData(nested(301), 'yaml')).toThrow('300 levels')
  expect(() => encodeData(1, 'xml')).toThrow("'xml' is not a data format")
  expect(() => decodeData('a', 'cbor')).toThrow('Uint8Array')
})

it('writes a file by its extension, and leaves it as it was on an error', async () => {
  const path = project().path('out/a.UBJ')
  expect([writeData(path, [1]), writeData(path, [1])]).toEqual([true, false])
  expect(() => writeData(path, [() => {}])).toThrow(EncodeError)
  expect(await readData(path)).toEqual({ value: [1] })
})
