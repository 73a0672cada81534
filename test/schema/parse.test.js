import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { JsonSyntaxError, parseJson, stringifyJson } from 'precast/json'
import * as runtime from 'precast/runtime'
import { describe, expect, it } from 'vitest'
import { schema as anySchema, data } from './arbitraries.js'
import { documents, fuzzRuns, resultOf } from './documents.js'
import { engines } from './engines.js'

const utf8 = (text) => new TextEncoder().encode(text)

/** A validator whose scanner never backs off, and which counts the texts that it reads whole. */
function withEagerScanner(schema, counts) {
  const newScanner = (read) => ({
    read() {
      const value = read()
      counts.scanned++
      return value
    },
    get skip() {
      return 0
    },
    set skip(_) {},
    penalty: 0,
  })
  const module = {}
  const { code } = schemaToModule(schema, { format: 'cjs' })
  new Function('require', 'module', 'exports', code)(() => ({ ...runtime, newScanner }), module)
  return module.exports
}

function expectSame({ parse, assert }, text) {
  const expected = resultOf(() => assert(parseJson(text)))
  for (const body of text.isWellFormed() ? [text, utf8(text)] : [text]) {
    const found = resultOf(() => parse(body))
    deepStrictEqual(found, expected, text)
    // Equal objects may still list their keys in different orders.
    if ('value' in found)
      deepStrictEqual(stringifyJson(found.value), stringifyJson(expected.value), text)
  }
}

const PIECES = [
  ...'"\\,:{}[] \n\t-+.eE0159\0é🙂\ufeff',
  '\\u00e9',
  '\\ud83d',
  'null',
  'true',
  '1e999',
  '"id":1,',
  '"\\u0069d":2,',
  '00000000000000000',
]
const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', '', ...PIECES))
function mutated(text, [place, cut, piece]) {
  const at = place % (text.length + 1)
  return text.slice(0, at) + piece + text.slice(at + cut)
}

describe('the scanner', () => {
  it('equals assert(parseJson(text)) on documents, and on mutations of their text', {
    timeout: 0,
  }, () => {
    const counts = { scanned: 0, texts: 0 }
    const edits = fc.array(edit, { minLength: 8, maxLength: 8 })
    const agree = fc.property(
      documents(5),
      edits,
      fc.constantFrom(0, 0, 1, '\t'),
      ([schema, values], changes, indent) => {
        const validator = withEagerScanner(schema, counts)
        for (const text of values.map((value) => stringifyJson(value, { indent }))) {
          for (const each of [
            text,
            ` ${text}\r\n`,
            ...changes.map((change) => mutated(text, change)),
          ]) {
            expectSame(validator, each)
            counts.texts++
          }
        }
      },
    )
    fc.assert(agree, fuzzRuns(120))
    expect(counts.scanned).toBeGreaterThan(counts.texts / 5)
  })

  it('equals it for schemas with any keywords', { timeout: 0 }, () => {
    const counts = { scanned: 0 }
    const agree = fc.property(
      anySchema,
      fc.array(data, { minLength: 10, maxLength: 10 }),
      (schema, values) => {
        const validator = withEagerScanner({ properties: { a: {} }, ...schema }, counts)
        for (const value of values) expectSame(validator, stringifyJson(value))
      },
    )
    fc.assert(agree, fuzzRuns(150))
    expect(counts.scanned).toBeGreaterThan(50)
  })

  const order = { properties: { id: { type: 'integer' }, note: { type: 'string' }, more: {} } }
  it.each([
    '{"id":1,"id":2}',
    '{"id":"x","id":2}',
    '{"note":"a","id":-0}',
    '{"__proto__":{"id":1},"5":1}',
    '{"id":12345678901234567890,"more":[9007199254740993]}',
    '{"id":1e2,"more":0.1e-7}',
    '{"note":"\\ud83d é \ud83d 🙂 and a tail","id":1}',
    '{"id":01}',
    '{"id":1}\0',
    '\ufeff{"id":1}',
    `{"more":${'['.repeat(3000)}${']'.repeat(3000)}}`.slice(0, 2000),
  ])('agrees on %j', (text) => expectSame(withEagerScanner(order, { scanned: 0 }), text))

  it('does not keep a large body alive through a short string', () => {
    const program = `
      const { parse } = (await import('precast')).compileSchema({ items: { properties: { note: { type: 'string' } } } })
      const body = (i) => JSON.stringify(Array.from({ length: 5000 }, () => ({ note: 'n'.repeat(90) + i })))
      const kept = Array.from({ length: 60 }, (_, i) => parse(body(i))[7].note)
      gc()
      console.log(process.memoryUsage().heapUsed, kept.length)`
    const printed = execFileSync(process.execPath, [
      '--expose-gc',
      '--input-type=module',
      '-e',
      program,
    ])
    expect(Number.parseInt(printed, 10)).toBeLessThan(20e6)
  })

  it('lets a custom format parse and encode while it scans', () => {
    const inner = compileSchema({ properties: { n: { type: 'integer' } } })
    const formats = { json: (text) => inner.encode(inner.parse(text)).length === text.length }
    const schema = { properties: { a: { type: 'string', format: 'json' }, b: { type: 'string' } } }
    const { parse } = compileSchema(schema, { formats, assertFormats: true })
    expect(parse('{"a":"{\\"n\\":1}","b":"after"}')).toEqual({ a: '{"n":1}', b: 'after' })
  })

  it('is left out with scanner: false', () => {
    expect(schemaToModule(order).code).toContain('newScanner')
    expect(schemaToModule(order, { scanner: false }).code).not.toContain('newScanner')
  })
})

describe.each(Object.entries(engines))('parse: %s', (_, compile) => {
  const { parse } = compile({ properties: { name: { type: 'string' } } })

  it('takes UTF-8 bytes', () => {
    expect(parse(Buffer.from('xx\ufeff{"name":"Zoë"}').subarray(2))).toEqual({ name: 'Zoë' })
  })

  it('names the place of bytes that are not UTF-8', () => {
    const body = Uint8Array.of(...utf8('{\n"name":"é'), 0xef, 0xbf, ...utf8('"}'))
    expect(() => parse(body)).toThrow(JsonSyntaxError)
    expect(() => parse(body)).toThrow(expect.objectContaining({ line: 2, column: 10 }))
  })
})
