import { dirname, join } from 'node:path'
import { parse } from 'acorn'
import { buildSync } from 'esbuild'
import { schemaToModule } from 'precast/compiler'
import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { corpusText, describeCorpus } from '../support/corpora.js'
import { inFolder, loadModule } from '../support/engines.js'
import { errorOf } from './cases.js'
import { verdictOf } from './engines.js'
import { jsonFiles, remotes, SUITE } from './official.js'

const user = {
  type: 'object',
  required: ['name'],
  properties: {
    name: { type: 'string', minLength: 1 },
    age: { type: 'integer', minimum: 0, default: 18 },
  },
}

describe.each([
  ['esm', false, 'user.js'],
  ['esm', true, 'user.js'],
  ['cjs', false, 'user.cjs'],
  ['cjs', true, 'user.cjs'],
])('format %s, standalone %s', (format, standalone, name) => {
  it('exports each function by name and on its default', () => {
    const { code } = schemaToModule(user, { format, standalone })
    const loaded = loadModule(code, {}, name)
    expect(code.includes('precast/runtime')).toBe(!standalone)
    for (const member of ['is', 'validate', 'assert', 'parse', 'defaults'])
      expect(loaded[member]).toBe(loaded.default[member])
    expect(loaded.parse('{ "name": "A" }')).toEqual({ name: 'A' })
    expect(loaded.defaults({})).toEqual([{ op: 'add', path: '/age', value: 18 }])
    expect(loaded.default['~standard'].validate({}).issues).toHaveLength(1)
    expect(errorOf(() => loaded.assert({}))).toMatchObject({
      name: 'ValidationError',
      errors: [{ keyword: 'required' }],
    })
  })

  it('is the same from any folder', () => {
    const built = (under) =>
      inFolder({ [`${under}/parts/user.json`]: JSON.stringify(user) }, (folder) => {
        const filename = join(folder, under, 'app/list.json')
        const { code, map, types } = schemaToModule(
          { items: { $ref: '../parts/user.json' } },
          { filename, format, standalone },
        )
        return { code, map, types }
      })
    expect(built('é a/b')).toEqual(built('c'))
  })
})

/** Loads a standalone module where it can import nothing. */
function isolated(schema, options) {
  const module = {}
  new Function(
    'module',
    'exports',
    schemaToModule(schema, { ...options, format: 'cjs', standalone: true }).code,
  )(module)
  return module.exports
}

describeCorpus(SUITE, 'standalone modules', () => {
  it.each(['4', '6', '7', '2019-09', '2020-12'])('pass all official tests of draft %s', (draft) => {
    const [folder, schemas] = [`${SUITE}/tests/draft${draft}`, remotes()]
    const verdicts = jsonFiles(folder, true).flatMap((file) =>
      parseJson(corpusText(folder, file), { floats: true }).flatMap(({ schema, tests }) => {
        const validator = isolated(schema, {
          draft,
          schemas,
          assertFormats: dirname(file).endsWith('format') || undefined,
        })
        return tests.map(
          ({ data, valid }) =>
            (validator.defaults(data) && verdictOf(validator, data) === valid) || file,
        )
      }),
    )
    expect(verdicts.filter((verdict) => verdict !== true)).toEqual([])
    expect(verdicts.length).toBeGreaterThan(800)
  })
})

describe('a module pays only for what it uses', () => {
  const declared = (code) =>
    parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body.flatMap((node) =>
      (node.declarations ?? [node]).map(({ id }) => id?.name),
    )
  const bundled = (schema, names) =>
    inFolder({ 'a.js': schemaToModule(schema).code }, (resolveDir) => {
      const stdin = { contents: `export { ${names} } from './a.js'`, resolveDir }
      return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text
    })

  it.each([
    ['isDate', { format: 'date' }],
    ['findDuplicate', { uniqueItems: true }],
    ['isMultipleOf', { multipleOf: 0.1 }],
    ['explainUnion', { anyOf: [{ minimum: 1 }, { maximum: 0 }] }],
    ['reword', { minimum: 1, errorMessage: 'Low' }],
    ['defaultsPatch', { properties: { a: { default: 1 } } }],
  ])('holds %s only for %j', (helper, schema) => {
    const helpersOf = (given) =>
      declared(schemaToModule(given, { standalone: true, assertFormats: true }).code)
    expect(helpersOf(schema)).toContain(helper)
    expect(helpersOf({ items: { type: 'string' } })).not.toContain(helper)
  })

  it('has no code for annotations, unused definitions or the draft', () => {
    const noted = {
      ...user,
      title: 'User',
      examples: [{}],
      $defs: { unused: { uniqueItems: true } },
    }
    // Only the schema's own text, which bundlers drop unless it is used, may differ.
    const functionsOf = ({ code }) => code.slice(code.indexOf('\nfunction '))
    expect(functionsOf(schemaToModule(noted, { draft: '7' }))).toBe(
      functionsOf(schemaToModule(user)),
    )
  })

  it('leaves errors, parsing and defaults out of a bundle of `is`', () => {
    for (const words of ['must have', 'JsonSyntaxError', 'structuredClone']) {
      expect(bundled(user, 'default')).toContain(words)
      expect(bundled(user, 'is')).not.toContain(words)
    }
  })
})

it.each(
  Object.entries({
    'an object': user,
    'a tagged union': {
      oneOf: ['cat', 'dog'].map((kind) => ({
        type: 'object',
        required: ['kind', `${kind}Name`],
        properties: { kind: { const: kind } },
      })),
    },
    'a tree': {
      type: 'object',
      properties: { children: { type: 'array', items: { $ref: '#' } } },
      additionalProperties: false,
    },
  }),
)('emits readable code for %s', (_, schema) => {
  expect(schemaToModule(schema).code).toMatchSnapshot()
})
