import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import RealAjv from 'ajv'
import PrecastAjv from 'precast/ajv'
import { describe, expect, it } from 'vitest'

const require = createRequire(import.meta.url)
const BASE = 'http://example.com/'

// Ajv runs the same tests, which shows that they expect what Ajv does.
describe.each([
  ['precast/ajv', PrecastAjv],
  ['ajv', RealAjv],
])('%s', (_name, Ajv) => {
  const create = (options) => new Ajv({ strictTypes: false, ...options })

  it('lists the identifiers and anchors inside a schema', () => {
    const ajv = create({ meta: false, logger: false })
    ajv.addSchema({ $id: `${BASE}a`, $defs: { b: { $id: 'b' }, c: { $id: '#c' } } })
    expect({ ...ajv.refs, [`${BASE}a`]: 'whole' }).toEqual({
      [`${BASE}a`]: 'whole',
      [`${BASE}b`]: `${BASE}a#/$defs/b`,
      [`${BASE}a#c`]: `${BASE}a#/$defs/c`,
    })
  })

  it('refuses a subschema that repeats the identifier around it', () => {
    const twice = () => ({ $id: `${BASE}a`, not: { $id: `${BASE}a` } })
    expect(() => create().compile(twice())).toThrow('already exists')
    expect(() => create().compile({ not: twice() })).toThrow('more than one schema')
    expect(create({ addUsedSchema: false }).validate(twice(), 1)).toBe(false)
  })

  it('finds the mistakes of another document before a part that it lacks', () => {
    const ajv = create().addSchema({ $id: 'list', items: { $ref: 'item' } })
    expect(() => ajv.compile({ $ref: 'list#/$defs/none' })).toThrow('reference item from id list')
  })

  it('counts the names of a dependency towards a numeric inlineRefs', () => {
    const schema = { $ref: '#/$defs/a', $defs: { a: { dependencies: { a: ['long'] } } } }
    const pathWith = (inlineRefs) => {
      const validate = create({ inlineRefs }).compile(schema)
      return validate({ a: 1 }) || validate.errors[0].schemaPath
    }
    expect([5, 6].map(pathWith)).toEqual(['#/dependencies', '#/$defs/a/dependencies'])
  })

  it('keeps a schema that was finished while another was refused', () => {
    const ajv = create()
    ajv.addSchema({ $id: 'pet', $async: true, properties: { owner: { $ref: 'owner' } } })
    const properties = { pet: { $ref: 'pet' } }
    expect(() => ajv.compile({ $id: 'owner', properties })).toThrow('referenced by sync schema')
    expect(ajv.compile({ $async: true, properties }).$async).toBe(true)
    expect(() => ajv.getSchema('owner')).toThrow('referenced by sync schema')
  })

  it('passes no data through a refused schema, and uses it once it can be compiled', () => {
    const ajv = create().addSchema({ $id: 'pet', properties: { owner: { $ref: 'owner' } } })
    const owner = { $id: 'owner', properties: { pet: { $ref: 'pet' }, age: { $ref: 'age' } } }
    expect(() => ajv.compile(owner)).toThrow("can't resolve reference age")
    const validate = ajv.getSchema('pet')
    for (let i = 0; i < 20; i++) expect(() => validate({ owner: { age: 'old' } })).toThrow()
    for (let i = 0; i < 20; i++) validate({})
    expect(() => validate({ owner: { age: 'old' } })).toThrow()
    ajv.addSchema({ type: 'integer' }, 'age').compile(owner)
    expect([40, 'old'].map((age) => validate({ owner: { age } }))).toEqual([true, false])
  })

  it('tells items apart by an undefined property or a nested regular expression', () => {
    const validate = create().compile({ uniqueItems: true })
    const unset = () => ({ size: undefined })
    for (let i = 0; i < 20; i++) {
      expect(validate([unset(), {}, { colour: undefined }, [/x/], [/y/], []])).toBe(true)
      expect(validate([[unset()], [unset()]])).toBe(false)
    }
  })

  it('reads %2F in a pointer as a slash inside a name', () => {
    const schema = { $defs: { 'text/plain': { type: 'string' } }, $ref: '#/$defs/text%2Fplain' }
    expect(['', 0].map((value) => create().validate(schema, value))).toEqual([true, false])
  })

  it('ignores a type beside $ref together with the keywords for that type', () => {
    const ajv = create({ ignoreKeywordsWithRef: true, logger: false }).addSchema({}, 'any')
    expect(ajv.validate({ $ref: 'any', type: 'string', minLength: 1 }, 0)).toBe(true)
    expect(ajv.validate({ $ref: 'any', type: 'string' }, 0)).toBe(false)
  })

  it('shows its defaults in opts, and follows a later change of engine', () => {
    const ajv = create()
    expect(ajv.opts).toMatchObject({ loopRequired: 200, loopEnum: 200, code: { optimize: 1 } })
    expect(ajv.validate({ pattern: 'x' }, 'X')).toBe(false)
    ajv.opts.code.regExp = Object.assign((source) => new RegExp(source, 'i'), { code: 'anyCase' })
    expect(ajv.validate({ pattern: 'x' }, 'X')).toBe(true)
  })

  it('compile returns one function for one object, and resets its errors', () => {
    const [ajv, schema] = [create(), { type: 'integer' }]
    const validate = ajv.compile(schema)
    expect(ajv.compile(schema)).toBe(validate)
    expect({ ...validate }).toMatchObject({ schema, errors: null })
    expect([validate('a'), validate.errors.length, validate(1), validate.errors]).toEqual([
      false,
      1,
      true,
      null,
    ])
  })

  it('validate and errorsText', () => {
    const ajv = create({ allErrors: true })
    expect(ajv.validate({ required: ['a', 'b'] }, {})).toBe(false)
    expect(ajv.errorsText(ajv.errors, { dataVar: 'body', separator: '; ' })).toBe(
      "body must have required property 'a'; body must have required property 'b'",
    )
    expect(ajv.errorsText(null)).toBe('No errors')
    expect(() => ajv.validate('none', 1)).toThrow('no schema with key or ref "none"')
  })

  it('getSchema finds a schema by key, identifier, pointer and anchor', () => {
    const $defs = {
      a: { $id: '#a', type: 'null' },
      b: { $id: 'b', type: 'null' },
      'c d': { type: 'null' },
    }
    const ajv = create().addSchema({ $id: `${BASE}root#`, type: 'null', $defs }, 'key')
    for (const name of [
      'key',
      'key#/',
      `${BASE}root`,
      `${BASE}root#a`,
      `${BASE}b`,
      `${BASE}root#/$defs/c%20d`,
    ])
      expect([ajv.getSchema(name)(null), ajv.getSchema(name)(1)]).toEqual([true, false])
    expect(ajv.getSchema(`${BASE}root#/$defs/none`)).toBeUndefined()
    expect(() => ajv.addSchema({}, 'key')).toThrow('schema with key or id "key" already exists')
  })

  it('resolves references to any key, and to other spellings of a URI', () => {
    const schemas = {
      '#/components/Pet': { type: 'null' },
      [BASE]: { $defs: { a: { type: 'null' } } },
    }
    for (const uriResolver of [undefined, require('fast-uri')])
      for (const $ref of ['#/components/Pet', 'http://example.com#/$defs/a'])
        expect(create({ schemas, uriResolver }).validate({ $ref }, 1)).toBe(false)
  })

  it('addUsedSchema: false keeps compiled schemas to themselves', () => {
    const ajv = create({ addUsedSchema: false })
    const schemaOf = (type) => ({ $id: 'a', $ref: 'a#/$defs/b', $defs: { b: { type } } })
    expect([ajv.validate(schemaOf('null'), 1), ajv.validate(schemaOf('number'), 1)]).toEqual([
      false,
      true,
    ])
    expect(ajv.getSchema('a')).toBeUndefined()
  })

  it('removeSchema removes by key, value and pattern, but no meta-schema', () => {
    const schemas = ['a', 'b', 'c1', 'd'].map(($id) => ({ $id }))
    const ajv = create({ schemas })
    const left = () => schemas.map(({ $id }) => $id).filter((id) => ajv.getSchema(id))
    ajv.removeSchema('a').removeSchema(schemas[1]).removeSchema(/\d$/)
    expect(left()).toEqual(['d'])
    ajv.removeSchema()
    expect(left()).toEqual([])
    expect(ajv.validateSchema({ type: 1 })).toBe(false)
  })

  it('a compiled schema outlives those that it refers to', () => {
    const ajv = create({ schemas: { leaf: { type: 'null' }, list: { items: { $ref: 'leaf' } } } })
    ajv.getSchema('list')
    ajv.removeSchema('leaf').addSchema({ type: 'number' }, 'leaf')
    expect([ajv.validate({ $ref: 'list' }, [1]), ajv.validate({ $ref: 'leaf' }, 1)]).toEqual([
      false,
      true,
    ])
  })

  it('addMetaSchema, and the options meta and validateSchema', () => {
    const meta = { $id: 'titled', required: ['title'] }
    expect(() => create().addMetaSchema(meta).compile({ $schema: 'titled' })).toThrow(
      "schema is invalid: data must have required property 'title'",
    )
    expect(create({ meta: { ...meta, title: '' } }).validateSchema({})).toBe(false)
    const errors = []
    const logger = { log() {}, warn() {}, error: (message) => errors.push(message) }
    create({ validateSchema: 'log', logger }).addSchema({ title: 1 })
    expect(errors).toEqual(['schema is invalid: data/title must be string'])
  })

  it('compileAsync loads each missing schema once', async () => {
    const files = {
      a: { $defs: { x: { $ref: 'b' } }, not: { $ref: 'c' } },
      b: { type: 'null' },
      c: {},
    }
    const loaded = []
    const loadSchema = async (uri) => loaded.push(uri) && files[uri.slice(BASE.length)]
    const ajv = create({ loadSchema })
    const compile = (fragment) => ajv.compileAsync({ $ref: `${BASE}a#/$defs/${fragment}` })
    const [validate] = await Promise.all([compile('x'), compile('x')])
    expect([validate(null), validate(1)]).toEqual([true, false])
    expect(loaded).toEqual(['a', 'c', 'b'].map((name) => BASE + name))
    await expect(compile('y')).rejects.toThrow(/is loaded but .* cannot be resolved/)
  })

  it('MissingRefError names what is missing', () => {
    const compile = () => create().compile({ $id: `${BASE}a/b`, $ref: 'c#/d' })
    expect(compile).toThrow(Ajv.MissingRefError)
    expect(compile).toThrow(
      expect.objectContaining({ missingRef: `${BASE}a/c#/d`, missingSchema: `${BASE}a/c` }),
    )
  })

  it('addKeyword gives validate the data context, and takes its errors', () => {
    const calls = []
    function validate(...all) {
      calls.push(all)
      validate.errors = [{ keyword: 'mine' }]
      return false
    }
    const [ajv, items, data] = [create().addKeyword({ keyword: 'k', validate }), { k: 1 }, ['a']]
    ajv.validate({ items }, data)
    expect(calls).toEqual([
      [
        1,
        'a',
        items,
        { instancePath: '/0', parentData: data, parentDataProperty: 0, rootData: data },
      ],
    ])
    expect(ajv.errors).toEqual([{ keyword: 'mine', instancePath: '/0', schemaPath: '#/items/k' }])
  })

  it('addVocabulary takes compile, macro, modifying, valid and before', () => {
    const split =
      (separator) =>
      (text, { parentData, parentDataProperty }) => {
        parentData[parentDataProperty] = text.split(separator)
      }
    const ajv = create({ allErrors: true }).addVocabulary([
      'note',
      { keyword: 'split', compile: split, modifying: true, valid: true, before: 'const' },
      { keyword: 'length', macro: (minItems) => ({ minItems }) },
    ])
    const data = ['a,b']
    ajv.validate({ items: { note: 1, split: ',', const: ['a', 'b'], length: 3 } }, data)
    expect(data).toEqual([['a', 'b']])
    expect(ajv.errors.map(({ schemaPath }) => schemaPath)).toEqual([
      '#/items/length/minItems',
      '#/items/length',
    ])
  })

  it('getKeyword and removeKeyword', () => {
    const ajv = create({ strict: false })
    expect(ajv.getKeyword('minimum')).toMatchObject({ type: ['number'] })
    expect(ajv.removeKeyword('minimum').getKeyword('minimum')).toBe(false)
    expect(ajv.validate({ minimum: 2 }, 1)).toBe(true)
  })

  it('$async waits for keywords, formats and references, in order', async () => {
    const seen = []
    async function validate(_, value) {
      await new Promise((resolve) => setTimeout(resolve, value === 1 ? 5 : 0))
      seen.push(value)
      if (value === 3) throw new Ajv.ValidationError([{ keyword: 'three' }])
      if (value === 4) throw new Error('broken')
      return value !== 2
    }
    const ajv = create({ allErrors: true, coerceTypes: true })
      .addKeyword({ keyword: 'k', async: true, validate })
      .addFormat('short', { async: true, validate: async (text) => text.length < 2 })
      .addSchema(
        {
          $async: true,
          anyOf: [{ type: 'array', items: { $ref: '#' } }, { k: 1 }],
          format: 'short',
        },
        'item',
      )
    const check = ajv.compile({ $async: true, items: { $ref: 'item' } })
    const error = await check([1, 2, 3, 'ab']).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(Ajv.ValidationError)
    expect(error.errors.map(({ keyword }) => keyword).join()).toBe(
      'type,k,anyOf,type,three,anyOf,format',
    )
    expect(seen).toEqual([1, 2, 3, 'ab'])
    await expect(check([4])).rejects.toThrow('broken')
    await expect(ajv.validate({ $async: true, type: 'number' }, '5')).resolves.toBe(5)
    expect(() => ajv.compile({ $ref: 'item' })).toThrow('async schema referenced by sync schema')
  })
})

it.each([
  ['precast/ajv', 'Ajv'],
  ['precast/ajv/2019', 'Ajv2019'],
  ['precast/ajv/2020', 'Ajv2020'],
  ['precast/ajv/draft-04', 'AjvDraft04'],
])('%s is its class under require, and exports it by default', async (specifier, name) => {
  const required = require(specifier)
  expect(required.name).toBe(name)
  for (const each of [required.default, required[name]]) expect(each).toBe(required)
  expect((await import(specifier)).default).toBe(required)
  // A module that passes the class on as its own export assigns to these.
  for (const key of ['default', name]) expect(Reflect.set(required, key, required)).toBe(true)
  expect(required.__esModule).toBe(true)
})

it('works where code cannot be generated', () => {
  const script = `
    const validate = new (require('precast/ajv'))({ coerceTypes: true }).compile({ type: 'integer' })
    for (let i = 0; i < 50; i++) validate('1')
    console.log(validate('1'), validate('a'), validate.errors[0].message)`
  const flags = ['--disallow-code-generation-from-strings', '-e', script]
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe(
    'true false must be integer\n',
  )
})
