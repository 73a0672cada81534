import { encode as encodeMsgpack } from '@msgpack/msgpack'
import { Double, Long, ObjectId, serialize } from 'bson'
import { encode as encodeCbor } from 'cbor-x'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { decodeBinary } from '../../dist/src/io/data/binary.js'
import { readLines } from '../../dist/src/io/data/lines.js'
import { readData, spanOf } from '../../dist/src/io/data.js'
import { project, SAVED_AS } from './support.js'

const read = (name, content, options) => readData(project({ [name]: content }).path(name), options)
const dataOf = async (...args) => (await read(...args)).value
const hex = (digits) => Buffer.from(digits, 'hex')

describe('JSON', () => {
  it('allows comments, and with them trailing commas', async () => {
    expect(await dataOf('a.json', '{"a": [1,], /* why */ }')).toEqual({ a: [1] })
    expect(await dataOf('a.jsonc', '[1,]')).toEqual([1])
  })

  it('holds text with no comment, or of a stated format, to the grammar', async () => {
    await expect(read('a.json', '["//",]')).rejects.toMatchObject({
      code: 'invalid-json',
      column: 6,
    })
    await expect(read('a.json', '1 // x', { format: 'json' })).rejects.toThrow('comment')
  })
})

describe('JSON Lines', () => {
  it('is an array, even of one line', async () => {
    expect(await dataOf('a.NDJSON', '\n{"a":1}\n\n')).toEqual([{ a: 1 }])
  })

  it.each(Object.entries(SAVED_AS))('reads %s however the bytes arrive', async (_, save) => {
    const bytes = save('"abcdef"\r\n\r\n"\u0a0a😀"\n3')
    for (const size of [1, 2, 3, 5, 100]) {
      const chunks = []
      for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size))
      const lines = []
      for await (const batch of readLines(chunks, 'a')) lines.push(...batch)
      expect(lines.map((line) => `${line.position(0).line} ${line.text}`)).toEqual([
        '1 "abcdef"',
        '3 "\u0a0a😀"',
        '4 3',
      ])
    }
  })

  it('counts lines across the chunks of a long file', async () => {
    const lines = '{"a":1}\n'.repeat(20_000)
    await expect(read('a.jsonl', `${lines}{"a":}`)).rejects.toMatchObject({
      line: 20_001,
      column: 6,
    })
    await expect(read('a.jsonl', Buffer.from(`${lines}"\xe9"\n`, 'latin1'))).rejects.toMatchObject({
      line: 20_001,
    })
  })
})

describe('YAML', () => {
  it('keeps numbers and keys as they are written', async () => {
    const text = 'big: 18446744073709551615\nfloat: 3.0\n1.10: no\n__proto__: 2001-01-01\nempty:'
    expect(Object.entries(await dataOf('a.yml', text, { floats: true }))).toEqual([
      ['big', 18446744073709551615n],
      ['float', new Number(3)],
      ['1.10', 'no'],
      ['__proto__', '2001-01-01'],
      ['empty', null],
    ])
  })

  it('merges, and locates a merged value where it was written', async () => {
    const data = await read('a.yaml', 'base: &b\n  x: 1\n  y: 2\nown:\n  y: 3\n  <<: *b\n')
    expect(data.value.own).toEqual({ x: 1, y: 3 })
    const placeOf = (...args) => data.source.position(spanOf(data, ...args).start)
    expect(placeOf(['own', 'x'])).toEqual({ line: 2, column: 6 })
    expect(placeOf(['own', 'y'], true)).toEqual({ line: 5, column: 3 })
  })

  it.each(['\n', '\r\n', '\r'])('takes %j as a line end', async (end) => {
    expect(await dataOf('a.yaml', ['a: |', '  b', 'c: 1'].join(end))).toEqual({ a: 'b\n', c: 1 })
  })

  it('reads every kind of scalar, and finds places, with a lone CR as with LF', async () => {
    const lines = [
      '# note',
      'a: >',
      '  b',
      '  c',
      '',
      'd: "e',
      '  f" # note',
      'g: [1,',
      '  2]',
      'h:',
      '  - i',
      '    j',
      '---',
      'k',
    ]
    expect(await dataOf('a.yaml', lines.join('\r'))).toEqual([
      { a: 'b c\n', d: 'e f', g: [1, 2], h: ['i j'] },
      'k',
    ])
    await expect(read('a.yaml', 'a: 1\rb: 2\rb: 3\r')).rejects.toMatchObject({
      line: 3,
      frame: '3 | b: 3\n  | ^',
    })
  })

  it.each(['*.json', '**/*.json', '[a, *.json]', '*', '*.{json,yml}', '*.[ch]'])(
    'says to quote %s',
    async (glob) => {
      await expect(read('a.yaml', `input: ${glob}\n`)).rejects.toMatchObject({
        hint: expect.stringContaining('quotes'),
      })
    },
  )

  it('gives several documents as an array', async () => {
    expect(await dataOf('a.yaml', '---\n1\n---\nnull\n---\n')).toEqual([1, null])
  })

  const block = (depth, line) =>
    Array.from({ length: depth }, (_, level) => ' '.repeat(level) + line).join('\n')
  it.each([
    ['flow', (depth) => `a: ${'['.repeat(depth)}1${']'.repeat(depth)}\nz: 2`, ['[', ']']],
    ['mappings', (depth) => `${block(depth + 1, 'a:')} 1\nz: 2`, ['{"a":', '}']],
    ['lists', (depth) => `a:\n${'- '.repeat(depth)}1\nz: 2`, ['[', ']']],
  ])('reads %s nested 1,199 deep, and refuses far deeper', async (_, make, [open, close]) => {
    const expected = `{"a":${open.repeat(1199)}1${close.repeat(1199)},"z":2}`
    expect(JSON.stringify(await dataOf('a.yaml', make(1199)))).toBe(expected)
    await expect(read('a.yaml', make(3000))).rejects.toThrow('at most 1200 levels')
  })

  const bomb = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join(
    '\n',
  )
  it.each([
    [`a0: &a0 x\n${bomb}`, 'maxAliasValues', 19],
    ['a: &a\n  b: *a', 'inside its own anchor', 2],
    ['a: *b', "no anchor '&b'", 1],
    ['a: 1\na: 2', 'repeated', 2],
    ['? [a]\n: 1', 'a key must be a single value', 1],
    ['a:\n\tb: 1', 'tabs', 2],
    ['# nothing', 'empty', 1],
  ])('refuses faulty text %#', async (text, reason, line) => {
    await expect(read('a.yaml', text)).rejects.toMatchObject({
      line,
      reason: expect.stringContaining(reason),
    })
  })
})

describe('binary formats', () => {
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
      expect(JSON.stringify(decodeBinary(bytes, 'a', format)[0])).toBe(text)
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
