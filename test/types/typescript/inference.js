import { beforeAll, describe, expect, it } from 'vitest'
import { corpusFiles, corpusText, describeCorpus } from '../../support/corpora.js'
import { randomCases } from './random-schemas.js'
import { exactType, typeErrors } from './support.js'

const PRELUDE = `import { compileSchema, type Validator } from 'precast'
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
type Data<V> = V extends { assert(value: unknown): infer T } ? T : never
interface User { name: string; age?: number }
declare const value: unknown
`
const check = (sources) => {
  const files = Object.fromEntries(sources.map((source, i) => [`${i}.mts`, PRELUDE + source]))
  const errors = typeErrors(files, { lib: ['es2022'], skipLibCheck: true })
  return sources.map((_, i) => errors.filter(({ file }) => !file || file === `${i}.mts`))
}

/** The type errors from assigning each valid value to the type that its schema infers. */
function excluded(cases) {
  const programs = cases.map(({ schema, valid }) =>
    [
      `const made = compileSchema(${JSON.stringify(schema)})`,
      ...valid.map((each, i) => `const _${i} = (x: ${exactType(each)}): Data<typeof made> => x`),
    ].join('\n'),
  )
  return check(programs).flatMap((errors, i) =>
    errors.map(({ message }) => `${programs[i].slice(0, 300)}: ${message}`),
  )
}

const [string, number] = ["{ type: 'string' }", "{ type: 'integer' }"]
const user = `{ type: 'object', properties: { name: ${string}, age: ${number} }, required: ['name'] }`
const kind = (name, more = '') =>
  `{ type: 'object', properties: { kind: { const: '${name}' }, ${name}: ${number} },
     required: ['kind', '${name}'], ${more} }`

/** The arguments of `compileSchema`, and exactly the type that it must infer. */
// biome-ignore format: a table
const TYPES = [
  [user, '{ name: string; age?: number }'],
  [`${user} as const`, '{ name: string; age?: number }'],
  ["{ type: ['string', 'null'], minLength: 1 }", 'string | null'],
  ["{ type: 'boolean', nullable: true }", 'boolean | null'],
  ["{ type: 'string', enum: ['a', 'b', 1] }", "'a' | 'b'"],
  ["{ enum: [1, null, true, { a: ['b'] }] }", "1 | null | true | { a: ['b'] }"],
  ["{ const: 'a' }", "'a'"],
  ['false', 'never'],
  ["{ type: 'object' }", '{ [key: string]: unknown }'],
  [`{ type: 'object', additionalProperties: ${number} }`, '{ [key: string]: number }'],
  [`{ type: 'object', properties: { a: ${string} } }`, '{ a?: string; [key: string]: unknown }'],
  [`{ type: 'object', properties: { a: ${string} }, additionalProperties: false }`, '{ a?: string }'],
  ["{ type: 'array' }", 'unknown[]'],
  [`{ type: 'array', items: ${string} }`, 'string[]'],
  [`{ type: 'array', prefixItems: [${string}, ${number}], minItems: 1, items: false }`, '[string, number?]'],
  [`{ type: 'array', prefixItems: [${string}], minItems: 3, items: ${number} }`, '[string, ...number[]]'],
  [`{ type: 'array', items: [${string}] }, { draft: '7' }`, '[string?, ...unknown[]]'],
  [`{ anyOf: [${string}, { type: 'array', items: ${number} }] }`, 'string | number[]'],
  [`{ oneOf: [${kind('a')}, ${kind('b')}] }`, "{ kind: 'a'; a: number } | { kind: 'b'; b: number }"],
  ["{ allOf: [{ type: ['string', 'number'] }, { enum: ['a', 1, null] }] }", "'a' | 1"],
  [`{ type: 'array', items: { $ref: '#/$defs/a' }, $defs: { a: ${string} } }`, 'string[]'],
  [`{ definitions: { a: ${string} } }, { entry: '#/definitions/a' }`, 'string'],
  [`{ $defs: { a: ${number} }, type: 'array', items: { $id: 'inner', $ref: '#/$defs/a', $defs: { a: ${string} } } }`, 'string[]'],
  [`{ $ref: '#/$defs/a', enum: ['a'], $defs: { a: ${string} } }`, "'a'"],
  [`{ $ref: '#/$defs/a', enum: ['a'], $defs: { a: ${string} } }, { draft: '7' }`, 'string'],
  ["{ $schema: 'http://json-schema.org/draft-04/schema#', type: 'string', const: 'a' }", 'string'],
  [`{ type: 'array', prefixItems: [${string}] }, { draft: '7' }`, 'unknown[]'],
  ["{ type: 'string' }, { formats: { even: (text) => text.length % 2 === 0 } }", 'string'],
  ['{}', 'unknown'],
  ['true', 'unknown'],
  [`'{ "type": "string" }'`, 'unknown'],
  ['value', 'unknown'],
  ["JSON.parse('{}')", 'unknown'],
  ["{ type: 'string' as string }", 'unknown'],
  ["{ $ref: 'other.json' }", 'unknown'],
  ["{ $ref: '#' }", 'unknown'],
  ["{ $schema: 'urn:own', type: 'string' }", 'unknown'],
  ["{ type: 'string' }, { entry: String(value) }", 'unknown'],
]

const unions = Array.from(
  { length: 40 },
  (_, i) => `{ anyOf: [${kind(`a${i}`)}, { required: ['b${i}'] }] }`,
)
const chain = Array.from(
  { length: 60 },
  (_, i) => `d${i}: { allOf: [{ $ref: '#/$defs/d${i + 1}' }] }`,
)

const PROGRAMS = {
  'recursion through properties, items and allOf': `
    const tree = compileSchema({
      $ref: '#/$defs/node',
      $defs: { node: { allOf: [${user}], required: ['children'], properties: {
        children: { type: 'array', items: { $ref: '#/$defs/node' } }, next: { $ref: '#' } } } },
    }).assert(value)
    const name: string | undefined = tree.children[0].children[0].next?.next?.children[0].name
    // @ts-expect-error
    tree.children[0].children[0].name satisfies number`,
  'recursion through unions and tuples': `
    const json = compileSchema({ anyOf: [${string}, { type: 'array', items: { $ref: '#' } },
      { type: 'object', additionalProperties: { $ref: '#' } }] })
    const nested: Data<typeof json> = [{ a: ['b'] }]
    // @ts-expect-error
    const wrong: Data<typeof json> = [{ a: [1] }]
    const pair = compileSchema({ type: ['array', 'null'], prefixItems: [{ $ref: '#' }], items: { $ref: '#' } })
    const pairs: Data<typeof pair> = [[null], [[]]]`,
  'a union of required lists': `
    const link = compileSchema({ type: 'object', properties: { id: ${string}, url: ${string} },
      anyOf: [{ required: ['id'] }, { required: ['url'] }] })
    const byId: Data<typeof link> = { id: 'a' }
    // @ts-expect-error
    const neither: Data<typeof link> = {}`,
  'narrowing by is and validate': `
    const { is, validate } = compileSchema({ oneOf: [${kind('a')}, ${kind('b')}] })
    if (is(value) && value.kind === 'b') value.b.toFixed()
    const result = validate(value)
    if (result.valid) result.value.kind satisfies 'a' | 'b'`,
  'schemas that could blow up': `
    compileSchema({ allOf: [${unions}] }).assert(value)
    compileSchema({ $ref: '#/$defs/d0', $defs: { ${chain}, d60: ${string} } }).assert(value)`,
  'a type argument': `
    const [typed, loose, table] = [
      compileSchema<User>(${string}), compileSchema<any>(${string}, { entry: '#', draft: '7' }),
      compileSchema<Record<string, unknown>>(${string}),
    ] as const
    const same: [Same<Data<typeof typed>, User>, Same<Data<typeof loose>, any>,
      Same<Data<typeof table>, Record<string, unknown>>] = [true, true, true]`,
  'a type that the caller expects': `
    const expected: Validator<User> = compileSchema({ type: 'object' })
    const make = <T,>(schema: object): Validator<T> => compileSchema(schema)
    const wrap = <S,>(schema: S): Validator => compileSchema(schema)
    let later = compileSchema(${string})
    later = compileSchema(${number})
    const all: ReturnType<typeof compileSchema>[] = [later, compileSchema(${user})]
    const widened = ${user}
    const fromVariable = compileSchema(widened)
    const same: Same<Data<typeof fromVariable>, unknown> = true
    // @ts-expect-error
    compileSchema({}, { assertFormat: true, strict: true })`,
}

describe('compileSchema infers', () => {
  const sources = new Map([
    ...TYPES.map(([given, type]) => [
      given,
      `const made = compileSchema(${given})
       const same: Same<Data<typeof made>, ${type}> = true`,
    ]),
    ...Object.entries(PROGRAMS),
  ])
  let errors
  beforeAll(() => {
    errors = check([...sources.values()])
  })

  it.each([...sources.keys()].map((name, i) => [name, i]))('%s', (_, i) => {
    expect(errors[i]).toEqual([])
  })

  it('a type that admits every valid value of a random schema', () => {
    expect(excluded(randomCases().slice(0, Number(process.env.PRECAST_RUNS ?? 40)))).toEqual([])
  })
})

describeCorpus('schemastore', "SchemaStore's schemas as literals", () => {
  it('give types that admit their valid documents', () => {
    const step = Number(process.env.PRECAST_STEP ?? 16)
    const names = corpusFiles('schemastore', 'documents').filter((_, i) => i % step === 0)
    const json = (...path) => JSON.parse(corpusText('schemastore', ...path))
    const cases = names.map((name) => ({
      schema: { $schema: 'http://json-schema.org/draft-07/schema#', ...json('schemas', name) },
      valid: json('documents', name).flatMap(({ valid, data }) => (valid ? [data] : [])),
    }))
    expect(excluded(cases)).toEqual([])
  })
})
