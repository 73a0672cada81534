import { keysInOrder } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { readLines } from '../../dist/src/io/data/lines.js'
import { readData, spanOf } from '../../dist/src/io/data.js'
import { project, SAVED_AS } from './support.js'

const read = (name, content, options) => readData(project({ [name]: content }).path(name), options)
const dataOf = async (...args) => (await read(...args)).value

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

  it('streams lines that end in CR, and does not split a CRLF', async () => {
    const batches = []
    const chunks = ['1\r2', '\r', '\n3\r4'].map((text) => Buffer.from(text))
    for await (const batch of readLines(chunks, 'a'))
      batches.push(batch.map((line) => line.position(0).line))
    expect(batches).toEqual([[1], [], [2, 3], [4]])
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

  it.each([
    ['', null],
    ['# nothing', null],
    ['%YAML 1.2\n---\n...\n---\n', null],
    ['--- !!str\n', ''],
    ['--- !!null\n--- 1\n---\n', [null, 1]],
    ['[!!float -7, !!float "2", !!float 0.5]', [new Number(-7), new Number(2), 0.5]],
    ['[!!int "12", !!str 12, ! 12, !!bool "true", !Ref a]', [12, '12', '12', true, 'a']],
    ['!!binary |\n  aGVs\n  bG8=\n', 'aGVsbG8='],
    ['{!!str <<: {a: 1}, !!merge <<: {b: 2}}', { '<<': { a: 1 }, b: 2 }],
    ['[&a {k: &a 1, j: *a}, *a, &a 2, *a]', [{ k: 1, j: 1 }, 1, 2, 2]],
    ['[&a [&a [&a x]], *a]', [[['x']], 'x']],
  ])('reads the tags, anchors and empty documents of %j', async (text, value) => {
    expect(await dataOf('a.yaml', text, { floats: true })).toEqual(value)
  })

  it('keeps the order of integer-like keys, merged ones too', async () => {
    const [, merged] = await dataOf('a.yaml', '- &a {9: a, 2: b}\n- {z: c, <<: *a, 1: d}')
    expect(keysInOrder(merged)).toEqual(['z', '9', '2', '1'])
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
    ['a: 1\nb: !!int 1.5', "'!!int' must be an integer", 2],
    ['a: !!float many', "'!!float' must be a number", 1],
    ['a: !!bool maybe', "'!!bool' must be true or false", 1],
    ['a: !!null 0', "'!!null' must be null", 1],
    ['a: !!str [1]', "'!!str' must be a string", 1],
    ['a: !!map [1]', "'!!map' must be a mapping", 1],
    ['a: !!seq b', "'!!seq' must be a list", 1],
  ])('refuses faulty text %#', async (text, reason, line) => {
    await expect(read('a.yaml', text)).rejects.toMatchObject({
      line,
      reason: expect.stringContaining(reason),
    })
  })
})

describe('TOML', () => {
  const TEXT = `title = "a"
size.big = 9_223_372_036_854_775_807
size.float = 3.0
[server.tls]
on = true
[server]
ports = [
  80,
  { 443 = 0xff, 80 = -inf, __proto__ = 1 },
]
[[job]]
[[job]]
[job.env]
"a.b" = '''x
y'''
`

  it.each(['\n', '\r\n', '\r'])('reads values and their places, with %j', async (end) => {
    const data = await read('a.toml', TEXT.replaceAll('\n', end), { floats: true })
    expect(data.value).toEqual({
      title: 'a',
      size: { big: 2n ** 63n - 1n, float: new Number(3) },
      server: { tls: { on: true }, ports: [80, { 443: 255, 80: -Infinity, ['__proto__']: 1 }] },
      job: [{}, { env: { 'a.b': 'x\ny' } }],
    })
    expect(keysInOrder(data.value.server.ports[1])).toEqual(['443', '80', '__proto__'])
    const placeOf = (path, key) =>
      Object.values(data.source.position(spanOf(data, path.split('/'), key).start)).join(':')
    const paths = ['size/float', 'server', 'server/ports/1/80', 'job/1', 'job/1/env/a.b', 'job/0/x']
    expect(paths.map((path) => placeOf(path)).join(' ')).toBe('3:14 6:1 9:22 12:1 14:9 11:1')
    expect([placeOf('size/float', true), placeOf('server/tls', true)]).toEqual(['3:6', '4:9'])
  })

  it('gives dates and times as RFC 3339 text', async () => {
    const text = 'a = [2020-02-29 07:32:00.123456z, 2020-02-29T07:32-08:00, 2020-02-29, 07:32]'
    expect((await dataOf('a.toml', text)).a).toEqual([
      '2020-02-29T07:32:00.123456Z',
      '2020-02-29T07:32:00-08:00',
      '2020-02-29',
      '07:32:00',
    ])
  })

  it('reads an empty file as an empty table', async () => {
    expect(await dataOf('a.toml', '# nothing')).toEqual({})
  })

  it.each([
    ['a = 1\na = 2', 2],
    ['[a]\n\n[a]', 3],
    ['a = 1\n[a.b]', 2],
    ['a = [1]\n[[a]]', 2],
    ['a = 1\nb = "x', 2],
    ['a = 2021-02-30', 1],
    [`a = ${'['.repeat(20_000)}${']'.repeat(20_000)}`, 1],
  ])('refuses invalid text %#', async (text, line) => {
    await expect(read('a.toml', text)).rejects.toMatchObject({ code: 'invalid-toml', line })
  })
})

describe('a file whose extension names no format', () => {
  it('is read if it holds JSON', async () => {
    expect(await dataOf('a.json5', '[1]')).toEqual([1])
  })

  it.each([
    ['a.TSV', 'a\tb\n', 'TSV'],
    ['a.ini', '[main]\na=1', 'INI'],
    ['a.xlsx', Buffer.from('504b0304ff80c1', 'hex'), 'XLSX'],
  ])('is refused by the name of its format: %s', async (name, content, title) => {
    await expect(read(name, content)).rejects.toMatchObject({
      code: 'unsupported-format',
      reason: expect.stringContaining(`${title} is not supported`),
    })
  })

  it('is otherwise said to have been read as JSON', async () => {
    await expect(read('.toolrc', 'a: 1')).rejects.toMatchObject({
      code: 'invalid-json',
      note: expect.stringContaining('--data-format'),
    })
  })
})
