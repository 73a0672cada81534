import { ExtData, encode as encodeMsgpack } from '@msgpack/msgpack'
import * as BSON from 'bson'
import { Encoder, encode as encodeCbor } from 'cbor-x'
import fc from 'fast-check'
import { keysInOrder, MAX_DEPTH, stringifyJson } from 'precast/json'
import { decodeData, encodeData, readData } from 'precast/node'
import { describe, expect, it } from 'vitest'
import { fuzz } from '../json/arbitraries.js'
import { project, thrownBy } from './support.js'

const { Double, Long, ObjectId, serialize } = BSON
const read = (name, content, options) => readData(project({ [name]: content }).path(name), options)
const dataOf = async (...args) => (await read(...args)).value
const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex')
const latin1 = (text) => Buffer.from(text, 'latin1')
/** JSON text shows floats, exact integers and the order of keys. */
const asJson = (bytes, format) => stringifyJson(decodeData(bytes, format, { floats: true }))

describe('what other libraries write', () => {
  const value = { max: 2n ** 63n - 1n, min: -(2n ** 63n), small: 5n, list: [1.5, null, 'é'] }
  const extras = { bytes: Buffer.from('hi'), date: new Date(0) }
  const expected = { ...value, small: 5, bytes: 'aGk=', date: '1970-01-01T00:00:00.000Z' }
  const encoders = {
    cbor: encodeCbor,
    msgpack: (data) => encodeMsgpack(data, { useBigInt64: true }),
    bson: serialize,
  }

  it.each(Object.entries(encoders))('reads %s with exact integers', async (format, encode) => {
    const bytes = Buffer.from(encode({ ...value, ...extras }))
    expect(await dataOf(`a.${format}`, bytes)).toEqual(expected)
    expect(await dataOf('a.bin', Buffer.concat([bytes, bytes]), { format })).toEqual([
      expected,
      expected,
    ])
    for (const cut of [bytes.subarray(0, -3), Buffer.alloc(0)]) {
      await expect(read(`a.${format}`, cut)).rejects.toMatchObject({ code: 'invalid-data' })
    }
  })

  it.each(['cbor', 'msgpack'])('reads back whatever is written as %s', (format) => {
    const sized = fc
      .constantFrom(0, 1, 16, 24, 32, 256, 65_536)
      .chain((size) => fc.constantFrom('é'.repeat(size), Array(size).fill(-200)))
    const values = fc.tuple(fc.jsonValue({ stringUnit: 'grapheme' }), sized, fc.integer())
    const agrees = fc.property(values, (given) => {
      const text = JSON.stringify(given).replaceAll('__proto__', 'proto')
      const bytes = Buffer.from(
        format === 'cbor' ? encodeCbor(JSON.parse(text)) : encodeMsgpack(JSON.parse(text)),
      )
      expect(JSON.stringify(decodeData(bytes, format))).toBe(text)
    })
    fc.assert(agrees, { seed: 1, numRuns: 100 })
  })

  it.each([
    ['cbor', '820162c328', 'the string at byte 2 is not valid UTF-8'],
    ['msgpack', '9201a2c328', 'the string at byte 2 is not valid UTF-8'],
    ['bson', '0f00000002610003000000c3280000', 'UTF-8'],
    ['cbor', '9a01ffffff'.repeat(20), 'cut short'],
    ['msgpack', 'dd01ffffff'.repeat(20), 'cut short'],
    ['cbor', `${'81'.repeat(100_000)}01`, 'nests too deeply'],
  ])('refuses faulty %s (%#)', async (format, digits, reason) => {
    await expect(read(`a.${format}`, hex(digits))).rejects.toThrow(reason)
  })

  it('reads CBOR of open length', async () => {
    expect(await dataOf('a.cbor', hex('82bf61619f0102ffff03'))).toEqual([{ a: [1, 2] }, 3])
  })

  it("reads BSON's own types", async () => {
    const id = '0123456789abcdef01234567'
    const bytes = serialize({ id: new ObjectId(id), float: new Double(3), long: Long.fromInt(7) })
    expect(await dataOf('a.bson', bytes, { floats: true })).toEqual({
      id,
      float: new Number(3),
      long: 7,
    })
  })

  it("takes CBOR's __proto__ as a key, and refuses its cycles", async () => {
    expect(Object.keys(await dataOf('a.cbor', hex('a1695f5f70726f746f5f5f01')))).toEqual([
      '__proto__',
    ])
    await expect(read('a.cbor', hex('d81c81d81d00'))).rejects.toThrow('shared references')
  })
})

it.each([
  ['f9 4500', '5.0'],
  ['83 f9 8000 f9 0001 f9 fc00', '[-0.0,5.960464477539063e-8,-1e999]'],
  ['fa 47c35000', '100000.0'],
  ['82 3b ffffffffffffffff 3b 001fffffffffffff', '[-18446744073709551616,-9007199254740992]'],
  ['82 c2 49 010000000000000000 c3 5f 4101 4100 ff', '[18446744073709551616,-257]'],
  ['bf 7f 6161 60 62c3a9 ff 5f 4101 420203 ff ff', '{"aé":"AQID"}'],
  ['a4 6161 00 09 00 1b 0020000000000001 00 01 00', '{"a":0,"9":0,"9007199254740993":0,"1":0}'],
  ['a2 4101 00 f5 00', '{"AQ==":0,"true":0}'],
  ['83 f7 f0 f8ff', '[null,"simple(16)","simple(255)"]'],
  ['82 c4 82 21 19 6ab3 c5 82 01 03', '[273.15,6.0]'],
  ['c1 fb 41d452d9ec200000', '"2013-03-21T20:04:00.500Z"'],
  ['c1 fb 3ef0c6f7a0b5ed8d', '"1970-01-01T00:00:00.000016Z"'],
  ['82 c0 64 736f6f6e c1 1b 7fffffffffffffff', '["soon",9223372036854775807]'],
  ['d9d9f7 d90102 82 d823 6161 d9ffff 01', '["a",1]'],
  ['83 d841 44 00010100 d84d 42 feff d854 42 0040', '[[1,256],[-2],[2.0]]'],
  ['82 d81c 6161 d81d 00', '["a","a"]'],
])('reads the CBOR %s', (digits, json) => {
  expect(asJson(hex(digits), 'cbor')).toBe(json)
})

it('keeps every digit of a date', () => {
  const text = Buffer.concat([hex('c0 7823'), latin1('2020-01-01T01:00:00.123456789+01:00')])
  expect(decodeData(text, 'cbor')).toBe('2020-01-01T00:00:00.123456789Z')
  expect(decodeData(hex('d7ff 00000004 00000001'), 'msgpack', { native: true })).toBe(
    '1970-01-01T00:00:01.000000001Z',
  )
})

it('reads the records that cbor-x writes', () => {
  const value = [{ a: 1, b: { c: 2 } }, { a: 3, b: { c: 4 } }, { d: [] }]
  for (const options of [{}, { sequential: true }])
    expect(decodeData(new Encoder(options).encode(value), 'cbor')).toEqual(value)
})

it.each([
  [hex('92 ca 40a00000 cb c000000000000000'), '[5.0,-2.0]'],
  [hex('83 d3 8000000000000000 01 05 02 03 03'), '{"-9223372036854775808":1,"5":2,"3":3}'],
  [latin1('\x81\xa9__proto__\x01'), '{"__proto__":1}'],
  [encodeMsgpack(new ExtData(7, latin1('abc'))), '{"type":7,"data":"YWJj"}'],
  [
    encodeMsgpack([new Date(-1500), new Date(1500)]),
    '["1969-12-31T23:59:58.500Z","1970-01-01T00:00:01.500Z"]',
  ],
])('reads MessagePack %#', (bytes, json) => {
  expect(asJson(bytes, 'msgpack')).toBe(json)
})

describe('BSON', () => {
  const uuid = '01234567-89ab-4def-8123-456789abcdef'
  it.each([
    [new BSON.BSONRegExp('a+$', 'im'), '"/a+$/im"'],
    [new BSON.DBRef('a.b', Long.MAX_VALUE), '{"$ref":"b","$id":9223372036854775807,"$db":"a"}'],
    [new BSON.Code('f', { n: Long.MIN_VALUE }), '{"code":"f","scope":{"n":-9223372036854775808}}'],
    [new BSON.UUID(uuid), `"${uuid}"`],
    [new BSON.Binary(latin1('hi'), 2), '"aGk="'],
    [new BSON.Timestamp({ t: 2 ** 32 - 1, i: 1 }), '18446744069414584321'],
    [[new BSON.MinKey(), new BSON.MaxKey(), new BSON.BSONSymbol('s')], '["MinKey","MaxKey","s"]'],
    [new Map(Object.entries({ z: 0 })).set('2', 0).set('1', 0), '{"z":0,"2":0,"1":0}'],
  ])('reads its value %#', (v, json) => {
    expect(asJson(serialize({ v }), 'bson')).toBe(`{"v":${json}}`)
  })

  it("writes a decimal as MongoDB's library does", () => {
    const decimals = fc.oneof(
      fc.constantFrom('NaN', '-Infinity', '-0', '0.000', '1E+6144', '1E-6176'),
      fc
        .tuple(fc.bigInt(-(10n ** 33n), 10n ** 33n), fc.integer({ min: -45, max: 5 }))
        .map((parts) => parts.join('E')),
    )
    fuzz(decimals, (text) => {
      const v = BSON.Decimal128.fromString(text)
      expect(decodeData(serialize({ v }), 'bson').v).toBe(String(v))
    })
  })
})

const ndarray = (type, size, data) => `{"_ArrayType_":"${type}","_ArraySize_":${size},${data}}`

it.each([
  ['ubjson', 'N[NZTFNi\xffU\xffI\x01\x00CaN]N', '[null,true,false,-1,255,256,"a"]'],
  ['ubjson', '[d@@\0\0Hi\x1418446744073709551616Hi\x032.0]', '[3.0,18446744073709551616,2.0]'],
  ['ubjson', '{#i\x02i\x019Si\x02\xc3\xa9i\x011[#i\x01Z', '{"9":"é","1":[null]}'],
  ['ubjson', '{$T#i\x02i\x01ai\x01b', '{"a":true,"b":true}'],
  ['ubjson', '[$[#i\x02$Z#i\x03$S#i\x01i\x01a', '[[null,null,null],["a"]]'],
  ['bjdata', '[I\x01\x00u\xff\xffm\0\0\0\x80h\0\x42]', '[1,65535,2147483648,3.0]'],
  ['bjdata', `[M${'\xff'.repeat(8)}B\x07[$B#i\x02hi]`, '[18446744073709551615,7,"aGk="]'],
  ['bjdata', '[[$U#[i\x01i\x02]\x05\x06[$U#[i\x02i\0]]', '[[5,6],[]]'],
  ['bjdata', '[$i#[$U#U\x02\x02\x01\xff\x02', ndarray('int8', '[2,1]', '"_ArrayData_":[-1,2]')],
  ['bjdata', '[$C#[#i\x02i\x02i\x01ab', ndarray('char', '[2,1]', '"_ArrayData_":[97,98]')],
  [
    'bjdata',
    '[$U#[[i\x02i\x02]]\x01\x02\x03\x04',
    ndarray('uint8', '[2,2]', '"_ArrayOrder_":"c","_ArrayData_":[1,2,3,4]'),
  ],
])('reads %s (%#)', (format, text, json) => {
  expect(asJson(latin1(text), format)).toBe(json)
})

describe('invalid input', () => {
  const huge = 'L\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f'
  it.each([
    ['cbor', hex('5b 7fffffffffffffff'), 'cut short'],
    ['cbor', hex('bb ffffffffffffffff'), 'cut short'],
    ['cbor', hex('7f 4161 ff'), '0x41 at byte 1 is not allowed'],
    ['cbor', hex('bf 00 ff'), '0xff at byte 2 is not allowed'],
    ['cbor', hex('1c'), '0x1c at byte 0 is not allowed'],
    ['cbor', hex('a2 01 00 6131 00'), "both become '1'"],
    ['cbor', hex('a1 80 00'), 'must be a string or a number'],
    ['cbor', hex('d90100 82 63616263 d819 00'), 'string references'],
    ['cbor', hex(`c2 59 2000 ${'ff'.repeat(0x2000)}`), 'maxIntegerDigits'],
    ['msgpack', hex('91 c1'), '0xc1 at byte 1'],
    ['msgpack', hex('c6 ffffffff'), 'cut short'],
    ['bson', hex('ffffff7f 00'), 'cut short'],
    ['bson', hex('ffffffff 00'), 'too small'],
    ['bson', hex('06000000 00 00'), 'claims 6'],
    ['bson', hex('08000000 42 6100 00'), 'unknown type 0x42'],
    ['ubjson', latin1(`[#${huge}`), 'cut short'],
    ['ubjson', latin1(`{$Z#${huge}`), 'cut short'],
    ['ubjson', latin1(`S${huge}`), 'cut short'],
    ['ubjson', latin1(`[$Z#${huge}`), 'maxImpliedValues'],
    ['ubjson', latin1('[$T#l\0\x09\0\0'.repeat(2)), 'maxImpliedValues'],
    ['ubjson', latin1('Si\xff'), 'is negative'],
    ['ubjson', latin1('u\0\0'), "'u' at byte 0 starts no value"],
    ['ubjson', latin1('Hi\x04true'), 'malformed'],
    ['ubjson', latin1('[$i]'), 'must follow the type'],
    ['bjdata', latin1(`[$D#[${huge}${huge}]`), 'cut short'],
    ['bjdata', latin1('[$Z#i\x01'), 'cannot be the type'],
    ['bjdata', latin1('[#[i\x02i\x01]ZZ'), 'has no type'],
  ])('is refused in %s (%#)', (format, bytes, reason) => {
    expect(thrownBy(() => decodeData(bytes, format))).toMatchObject({
      code: 'invalid-data',
      reason: expect.stringContaining(reason),
    })
  })

  const formats = ['cbor', 'msgpack', 'bson', 'ubjson', 'bjdata']
  it.each(formats)('never makes the %s decoder crash', (format) => {
    const sample = { a: [1.5, -300, 2n ** 60n, null, 'é'], b: { c: new Date(5), d: latin1('hi') } }
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 })
    fuzz(damage, (edits) => {
      const bytes = encodeData(sample, format)
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte
      try {
        expect(decodeData(bytes, format)).not.toBeUndefined()
      } catch (error) {
        expect(error.code).toBe('invalid-data')
      }
    })
  })

  it.each(formats)('is not reported for %s that nests as deeply as it can be written', (format) => {
    let value = {}
    for (let depth = 1; depth < MAX_DEPTH; depth++) value = { 1: value }
    expect(keysInOrder(decodeData(encodeData(value, format), format))).toEqual(['1'])
  })
})
