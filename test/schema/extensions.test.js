import { join } from 'node:path'
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { RE2JS } from 're2js'
import { describe, expect, it } from 'vitest'
import { inFolder, loadModule } from '../support/engines.js'
import { describeEngines, describeResults, describeVerdicts, errorOf } from './cases.js'

const formats = {
  sku: /^[A-Z]\d$/g,
  'even-length': (text) => text.length % 2 === 0,
  date: (text) => text === 'today',
}
const keywords = {
  divides: (value, whole) => typeof value !== 'number' || whole % value === 0,
  'x-sorted': (value) => `${value}` === `${value.toSorted()}` || `must be sorted, found ${value}`,
}
const content = {
  hex: (text) => (/^(?:[\da-f]{2})*$/.test(text) ? Buffer.from(text, 'hex').toString() : undefined),
  'text/csv': (text) => text.includes(','),
}

describeVerdicts(
  "users' checks",
  [
    [{ format: 'sku' }, ['A1', 'A1', 1], ['a1']],
    [{ format: 'even-length' }, ['ab', null], ['a']],
    [{ format: 'date' }, ['today'], ['2024-01-01']],
    [{ format: 'sku' }, ['a1'], [], { assertFormats: false }],
    [{ items: { divides: 12 } }, [[3, 4, '']], [[5]]],
    [{ not: { divides: 12 } }, [5], [4]],
    [{ type: 'array', 'x-sorted': true }, [[1, 2]], [[2, 1], null]],
    [{ contentEncoding: 'hex' }, ['2c', 1], ['2']],
    [{ contentMediaType: 'text/csv' }, ['a,b'], ['a']],
    [{ contentEncoding: 'hex', contentMediaType: 'text/csv' }, ['2c'], ['2d', ',']],
    [{ contentEncoding: 'base64', contentMediaType: 'text/csv' }, [btoa('a,b')], [btoa('a'), '!']],
    [{ contentEncoding: 'hex' }, ['2'], [], { assertContent: false }],
  ],
  { formats, keywords, content, assertFormats: true },
)

const encodedJson = { contentEncoding: 'base64', contentMediaType: 'application/json' }

describeVerdicts('built-in content checks', [
  [encodedJson, [btoa('{}')], [btoa('{'), '{}'], { draft: '7' }],
  [encodedJson, ['{}'], []],
  [encodedJson, [btoa('{}')], [btoa('{'), '{}'], { assertContent: true }],
  [{ ...encodedJson, contentEncoding: 'other' }, ['{'], [], { assertContent: true }],
])

describeResults(
  "the errors of users' checks",
  ({ validate }, value) => validate(value).errors.map(({ message }) => message),
  [
    [{ divides: 12 }, 5, ["value must satisfy 'divides', found 5"], { keywords }],
    [{ 'x-sorted': true }, ['b', '\x1b'], ['value must be sorted, found b,\\u001b'], { keywords }],
    [
      { contentEncoding: 'hex', contentMediaType: 'text/csv' },
      'z',
      ["value must be valid hex, found 'z'"],
      { content },
    ],
  ],
)

describeEngines('extensions', (compile) => {
  it('may call the validator that calls them', () => {
    const validator = compile(
      { type: ['array', 'string'], items: { $ref: '#' }, embeds: true },
      {
        keywords: {
          embeds: (value) =>
            typeof value !== 'string' || validator.validate(JSON.parse(value)).valid,
        },
      },
    )
    expect(validator.validate(['[]', ['[1]']]).errors).toMatchObject([{ instanceLocation: '/1/0' }])
  })

  it('have their own errors passed on', () => {
    const { is } = compile(
      { items: { $ref: '#' }, broken: 1 },
      { keywords: { broken: () => JSON.parse('{') } },
    )
    expect(() => is([])).toThrow(SyntaxError)
  })

  it.each([
    [{ format: 'late' }, 'formats'],
    [{ late: 1 }, 'keywords'],
    [{ contentEncoding: 'late' }, 'content'],
  ])('may not answer %j with a promise', (schema, option) => {
    const { is } = compile(schema, { assertFormats: true, [option]: { late: async () => false } })
    expect(() => is('a')).toThrow('must answer at once, not with a promise')
  })

  it('run patterns on a linear engine', () => {
    const regExp = (source) => {
      const compiled = RE2JS.compile(RE2JS.translateRegExp(source))
      return { test: (text) => compiled.matcher(text).find() }
    }
    const [slow, almost] = ['^(a+)+$', `${'a'.repeat(200)}!`]
    const patternProperties = { [slow]: { pattern: slow, properties: { b: { default: 1 } } } }
    const { is, validate, defaults } = compile(
      { patternProperties, unevaluatedProperties: false },
      { regExp },
    )
    expect(is({ aa: 'aaa' })).toBe(true)
    expect(validate({ [almost]: 1, a: almost }).errors.map(({ keyword }) => keyword)).toEqual([
      'pattern',
      'unevaluatedProperties',
    ])
    expect(defaults({ [almost]: {}, a: {} })).toMatchObject([{ path: '/a/b' }])
  })
})

it('places a pattern that the engine refuses', () => {
  const error = errorOf(() =>
    compileSchema('{ "pattern": "(a)\\\\1" }', { regExp: (source) => RE2JS.compile(source) }),
  )
  expect(error).toMatchObject({
    code: 'invalid-pattern',
    column: 14,
    reason: expect.stringContaining('escape'),
  })
})

it.each([
  { formats: { a: '^a' } },
  { keywords: { a: { validate() {} } } },
  { content: { a: true } },
  { regExp: /a/ },
])('refuses %o, which is no function', (options) =>
  expect(errorOf(() => compileSchema({}, options)).code).toBe('invalid-option'),
)

describe('modules of checks', () => {
  const schema = { format: 'sku', short: 2 }
  const [sku, short] = ['/^[A-Z]/', '(value, most) => value.length <= most']

  it.each([
    ['esm', 'own.js', `export const sku = ${sku}\nexport const short = ${short}`],
    ['esm', 'own.js', `export default { sku: ${sku}, short: ${short} }`],
    ['esm', 'own.js', `export default Object.freeze({ sku: ${sku}, short: ${short} })`],
    ['esm', 'own.cjs', `module.exports = { sku: ${sku}, short: ${short} }`],
    ['cjs', 'own.cjs', `exports.sku = ${sku}\nexports.short = ${short}`],
  ])('%s imports %s: %s', (format, name, source) => {
    const options = { format, draft: '7', formatsFrom: `./${name}`, keywordsFrom: `./${name}` }
    const { code, dependencies } = inFolder({ [name]: source }, (folder) =>
      schemaToModule(schema, { ...options, filename: join(folder, 'a.json') }),
    )
    const { is } = loadModule(code, { [name]: source }, format === 'cjs' ? 'a.cjs' : 'a.js')
    expect(['A1', 'a1', 'A12'].map(is)).toEqual([true, false, false])
    expect(dependencies).toEqual([expect.stringContaining(name)])
  })

  it.each([
    [{ format: 'sku' }, 'formatsFrom'],
    [{ sku: 1 }, 'keywordsFrom'],
  ])('throw for %j where the export is no function', (own, option) => {
    const files = { 'own.js': 'export const sku = { validate: () => false }' }
    const { is } = loadModule(
      schemaToModule(own, { draft: '7', [option]: './own.js' }).code,
      files,
      'a.js',
    )
    expect(() => is('a')).toThrow('must be a function, found object')
  })

  it.each(Object.entries({ formats, keywords, content, regExp: RegExp }))(
    'are needed for %s',
    (option, value) => {
      expect(errorOf(() => schemaToModule(schema, { [option]: value }))).toMatchObject({
        code: 'needs-module',
        hint: expect.stringContaining(`${option}From`),
      })
    },
  )
})
