import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const documentOf = (schemas, openapi = '3.0.3', more = {}) => ({
  openapi,
  info: { title: 'Zoo', version: '1' },
  components: { schemas },
  ...more,
})
const compile = (entry, ...parts) => compileSchema(documentOf(...parts), { entry })
const lone = (schema, draft = 'openapi-3.0') => compileSchema(schema, { draft })
const codes = ({ warnings }) => warnings.map(({ code }) => code)

function expectVerdicts(validator, valid, invalid) {
  for (const verdict of [validator.is, (value) => validator.output(value).valid]) {
    expect(valid.filter((value) => !verdict(value))).toEqual([])
    expect(invalid.filter((value) => verdict(value))).toEqual([])
  }
  for (const value of invalid) expect(validator.validate(value).errors).not.toEqual([])
}

describe('keywords', () => {
  it.each([
    [{ type: 'string', nullable: true }, ['a', null], [1]],
    [{ type: 'string', nullable: false }, ['a'], [null]],
    [{ type: 'string', nullable: true, enum: ['a'] }, ['a'], [null]],
    [{ nullable: true, allOf: [{ type: 'string' }] }, ['a', null], [1]],
    [{ minimum: 0, exclusiveMinimum: true }, [1], [0]],
    [{ maximum: 0, exclusiveMaximum: false }, [0], [1]],
    [{ type: 'integer', format: 'int32' }, [2 ** 31 - 1, -(2 ** 31)], [2 ** 31, -(2 ** 31) - 1]],
    [{ format: 'int64' }, [2n ** 63n - 1n, -(2n ** 63n), 'text'], [2n ** 63n, 1.5]],
    [{ type: 'number', format: 'float' }, [3e38], [4e38, -4e38]],
    [{ type: 'number', format: 'double' }, [1e308], ['1']],
    [{ type: 'string', format: 'byte' }, ['', 'aGk='], ['aGk', 'a b=']],
    [{ type: 'string', format: 'binary' }, ['a', new Blob([]), new Uint8Array(1)], [1, null]],
    [{ type: 'string', format: 'int-or-string' }, ['1%', 1], [1.5]],
    [{ type: 'string', format: 'repo.name', example: 'a', xml: {} }, ['a'], [1]],
  ])('%j', (schema, valid, invalid) => {
    expectVerdicts(lone(schema), valid, invalid)
    expect(lone(schema).warnings).toEqual([])
  })

  it.each([
    [{ type: 'String' }, 'openapi-3.0', ['a'], [1]],
    [{ type: 'string', required: true }, 'openapi-3.0', ['a'], [1]],
    [{ maxLength: '1' }, 'openapi-3.0', ['a'], ['ab']],
    [{ exclusiveMinimum: 1 }, 'openapi-3.0', [2], [1]],
    [{ type: 'string', pattern: '(?i)a' }, 'openapi-3.0', ['A'], [1]],
    [{ minimum: 1, exclusiveMinimum: true }, 'openapi-3.1', [2], [1]],
    [{ type: 'string', nullable: true }, 'openapi-3.1', ['a'], [null]],
  ])('warns of %j in %s, and goes on', (schema, draft, valid, invalid) => {
    expectVerdicts(lone(schema, draft), valid, invalid)
    expect(lone(schema, draft).warnings).toHaveLength(1)
  })

  it("reads Swagger's definitions", () => {
    const definitions = { Name: { type: 'string', 'x-nullable': true } }
    expectVerdicts(compileSchema({ swagger: '2.0', definitions }, { entry: 'Name' }), [null], [1])
  })
})

describe('a discriminator', () => {
  const has = (name) => ({ type: 'object', required: [name] })
  const by = (mapping, more) => ({ discriminator: { propertyName: 'kind', mapping, ...more } })

  it('selects a branch by mapping or by name', () => {
    const Pet = { oneOf: [ref('Cat'), ref('Dog')], ...by({ cat: ref('Cat').$ref }) }
    const pet = compile('Pet', { Pet, Cat: has('purr'), Dog: has('bark') })
    expectVerdicts(
      pet,
      [
        { kind: 'cat', purr: 1, bark: 1 },
        { kind: 'Dog', bark: 1 },
      ],
      [{ kind: 'cat', bark: 1 }, { kind: 'eel', purr: 1 }, { purr: 1 }],
    )
    expect(pet.validate({ kind: 'cat' }).errors).toMatchObject([{ params: { property: 'purr' } }])
  })

  it('leaves branches to their own constants', () => {
    const Cat = { ...has('purr'), properties: { kind: { enum: ['c'] } } }
    const pet = compile('Pet', { Pet: { oneOf: [ref('Cat')], ...by() }, Cat })
    expectVerdicts(pet, [{ kind: 'c', purr: 1 }], [{ kind: 'Cat', purr: 1 }])
  })

  it.each([{}, { oneOf: [ref('Cat'), ref('Dog')] }])('works through allOf, with %j', (union) => {
    const schemas = {
      Pet: { ...has('name'), ...by({ cat: 'Cat' }), ...union },
      Cat: { allOf: [ref('Pet'), has('purr')] },
      Dog: { allOf: [ref('Pet'), has('bark')] },
      Home: { properties: { pet: { allOf: [ref('Pet')] } } },
    }
    const valid = [{ kind: 'cat', name: 1, purr: 1 }]
    const invalid = [
      { kind: 'cat', purr: 1 },
      { kind: 'Dog', name: 1, purr: 1 },
      { kind: 'eel', name: 1 },
    ]
    expectVerdicts(compile('Pet', schemas), valid, invalid)
    expectVerdicts(compile('Cat', schemas), valid, [{ kind: 'cat', purr: 1 }])
    const housed = (pets) => pets.map((pet) => ({ pet }))
    expectVerdicts(compile('Home', schemas), housed(valid), housed(invalid))
  })

  it('may stand in a part of an allOf, and be repeated by a subtype', () => {
    const schemas = {
      Pet: { allOf: [has('id'), { allOf: [{ ...has('name'), ...by({ cat: 'Cat' }) }] }] },
      Cat: { allOf: [ref('Pet'), { ...has('purr'), ...by({ lion: 'Lion' }) }] },
      Lion: { allOf: [ref('Cat'), has('roar')] },
    }
    const cat = { id: 1, name: 1, purr: 1, kind: 'cat' }
    const lion = { ...cat, kind: 'lion' }
    for (const name of ['Pet', 'Cat'])
      expectVerdicts(compile(name, schemas), [{ ...lion, roar: 1 }], [lion, { kind: 'cat' }])
    expect(compile('Pet', schemas).is(cat)).toBe(true)
    expect(compile('Cat', schemas).is(cat)).toBe(true)
  })

  it('falls back on defaultMapping', () => {
    const Pet = { oneOf: [ref('Cat'), ref('Other')], ...by({}, { defaultMapping: 'Other' }) }
    expectVerdicts(
      compile('Pet', { Pet, Cat: has('purr'), Other: has('name') }, '3.2.0'),
      [
        { name: 1, purr: 1 },
        { kind: 'eel', name: 1 },
        { kind: 'Cat', purr: 1, name: 1 },
      ],
      [{ kind: 'Cat', name: 1 }, { purr: 1 }],
    )
  })
})

describe('an entry into a document', () => {
  it('knows $id and $anchor in 3.1', () => {
    const schemas = {
      Loan: { properties: { days: { $ref: '#days' }, code: { $ref: 'urn:code' } } },
      Days: { $anchor: 'days', type: 'integer' },
      Code: { $id: 'urn:code', $ref: '#/$defs/text', $defs: { text: { type: 'string' } } },
    }
    const loan = compile('Loan', schemas, '3.1.0')
    expectVerdicts(loan, [{ days: 1, code: 'a' }], [{ days: 'a' }, { code: 1 }])
  })

  it('follows jsonSchemaDialect and $schema', () => {
    const draft7 = 'http://json-schema.org/draft-07/schema#'
    const Pair = { items: [{ type: 'string' }] }
    expectVerdicts(
      compile('Pair', { Pair }, '3.1.0', { jsonSchemaDialect: draft7 }),
      [['a']],
      [[1]],
    )
    expectVerdicts(compile('Pair', { Pair: { ...Pair, $schema: draft7 } }, '3.1.0'), [['a']], [[1]])
  })

  it.each([undefined, '#/components/schemas'])('warns that %s is no schema', (entry) => {
    expect(codes(compile(entry, { Pet: { type: 'object' } }))).toEqual(['not-a-schema'])
  })

  it('suggests the name of a component', () => {
    expect(() => compile('Pets', { Pet: {} })).toThrow("did you mean '#Pet'")
  })

  it('names types after components, and keeps the document out of the map', () => {
    const Branch = { type: 'object', properties: { city: { type: 'string' } } }
    const Loan = { type: 'object', title: 'A loan', properties: { from: ref('Branch') } }
    const { types, map } = schemaToModule(documentOf({ Loan, Branch }), { entry: 'Loan' })
    expect(types).toMatch(/interface Loan .*from\?: Branch.*interface Branch /s)
    expect(map.sourcesContent).toEqual([])
  })
})
