import fc from 'fast-check'
import { JsonEventParser, JsonSyntaxError, parseJson, stringifyJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { canonical, fuzz, losslessValue, thrownBy } from './arbitraries.js'

/** Builds the value from events alone. */
function parseChunks(chunks, options) {
  const open = [[]]
  const keys = []
  function add(value) {
    const parent = open.at(-1)
    if (Array.isArray(parent)) parent.push(value)
    else parent.set(keys.pop(), value)
  }
  const events = {
    startArray: () => open.push([]),
    startObject: () => open.push(new Map()),
    endArray: () => add(open.pop()),
    endObject: () => add(Object.fromEntries(open.pop())),
    key: (key) => keys.push(key),
    value: add,
  }
  const parser = new JsonEventParser(events, options)
  for (const chunk of chunks) parser.write(chunk)
  parser.end()
  return open[0][0]
}

function outcome(parse, options) {
  const repeats = []
  try {
    const onDuplicateKey = (...repeat) => repeats.push(repeat)
    return { value: canonical(parse({ ...options, onDuplicateKey })), repeats }
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error
    return { ...error, message: error.message }
  }
}

function split(whole, sizes) {
  const chunks = []
  for (let at = 0; at < whole.length; at += chunks.at(-1).length)
    chunks.push(whole.slice(at, at + sizes[chunks.length % sizes.length]))
  return chunks
}

describe('agreement with parseJson', () => {
  const fragment = fc.constantFrom(
    ...'{}[],:"\\/*-+.eE019 \n\r\t\0\ufeff\'“u😀',
    ...['true', 'null', 'NaN', '"a":1,', '\r\n', '/* c */', '// c\n', '\\u00e9', ',]', ',\n}', ''],
  )
  const applyEdit = (text, [place, cut, added]) => {
    const at = place % (text.length + 1)
    return text.slice(0, at) + added + text.slice(at + cut)
  }
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fragment), { maxLength: 2 })
  const texts = fc.oneof(
    fc
      .tuple(losslessValue, fc.constantFrom(0, 2), edits)
      .map(([value, indent, changes]) =>
        changes.reduce(applyEdit, stringifyJson(value, { indent })),
      ),
    fc.string({ unit: fragment }),
    fc.string({ unit: fragment, maxLength: 4 }).map((text) => `{"a":[1${text}],"a":2}`),
  )
  const sizes = fc.array(fc.constantFrom(1, 1, 2, 3, 7, 40, 1000), { minLength: 1, maxLength: 4 })
  const options = fc.record({
    floats: fc.boolean(),
    comments: fc.boolean(),
    maxIntegerDigits: fc.constantFrom(20, 10_000),
  })

  it.each([
    ['text', (text) => text, (text) => text],
    ['bytes', (text) => text.toWellFormed(), (text) => Buffer.from(text)],
  ])('holds for values and errors, wherever the %s is split', (_, prepare, encode) => {
    fuzz(texts.map(prepare), sizes, options, (text, steps, given) => {
      expect(outcome((all) => parseChunks(split(encode(text), steps), all), given)).toEqual(
        outcome((all) => parseJson(text, all), given),
      )
    })
  })

  it.each(['[1,\r\n\r\n   ]', '\ufeff{"a":1,\r}', '[\r\n/* * /', '"\\u12', '[1] /', '-', ' \r\n'])(
    'holds for %j, a character at a time',
    (text) => {
      for (const comments of [false, true])
        expect(outcome((all) => parseChunks(text.split(''), all), { comments })).toEqual(
          outcome((all) => parseJson(text, all), { comments }),
        )
    },
  )
})

it('reports each token with its offsets, as soon as it is complete', () => {
  const seen = []
  const names = ['startObject', 'endObject', 'startArray', 'endArray', 'key', 'value']
  const record = (name) => [name, (...args) => seen.push([name, ...args].join(' '))]
  const parser = new JsonEventParser(Object.fromEntries(names.map(record)))
  parser.write('{"a": ["x')
  expect(seen.splice(0)).toEqual(['startObject 0 1', 'key a 1 4', 'startArray 6 7'])
  parser.write('y", 1')
  expect(seen.splice(0)).toEqual(['value xy 7 11'])
  parser.write('2]}')
  expect(seen).toEqual(['value 12 13 15', 'endArray 15 16', 'endObject 16 17'])
  expect(parser.end()).toBe(true)
  expect(() => parser.write(' ')).toThrow('already ended')
})

it.each([
  ['returning false', () => false],
  ['stop()', (parser) => parser.stop()],
])('is stopped by %s, and then checks nothing', (_, stop) => {
  const seen = []
  const parser = new JsonEventParser({ value: (value) => seen.push(value) < 2 || stop(parser) })
  expect([parser.write('[1,'), parser.write('2,3,oops'), parser.end()]).toEqual([
    true,
    false,
    false,
  ])
  expect(seen).toEqual([1, 2])
})

it('repeats its error on later calls', () => {
  const parser = new JsonEventParser({})
  const error = thrownBy(() => parser.write('[1,]'))
  expect(thrownBy(() => parser.end())).toBe(error)
})

it('names the place of bytes that are not UTF-8', () => {
  const bytes = Buffer.concat([Buffer.from('[\n"\ufffdé'), Buffer.of(0xff, 0x22)])
  for (const chunks of [[bytes], split(bytes, [1]), [bytes.subarray(0, -2), Buffer.of(0xc3)]])
    expect(thrownBy(() => parseChunks(chunks))).toMatchObject({
      code: 'invalid-encoding',
      line: 2,
      column: 4,
    })
})

it("with comments: 'detect', allows a trailing comma only in a text with a comment", () => {
  const read = (text) => parseChunks(text.split(''), { comments: 'detect' })
  expect(read('[[1,], 2] // end')).toEqual([[1], 2])
  expect(thrownBy(() => read('[[1,], "//",]'))).toMatchObject({ code: 'trailing-comma', column: 4 })
})

it('reads any depth, and a long string in small chunks', () => {
  const parser = new JsonEventParser({})
  parser.write('['.repeat(200_000) + ']'.repeat(200_000))
  expect(parser.end()).toBe(true)
  expect(parseChunks(['"', ...Array(200_000).fill('a\\"'), '"'])).toHaveLength(400_000)
})
