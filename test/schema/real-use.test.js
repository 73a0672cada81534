import { initTRPC } from '@trpc/server'
import { compileSchema, compileTemplate } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { applyPatch } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { errorOf } from '../template/engines.js'
import { engines } from './engines.js'

const warningsOf = (schema, options) => compileSchema(schema, { strict: true, ...options }).warnings

describe('at compile time', () => {
  it('reports every independent error', () => {
    const error = errorOf(() =>
      compileSchema({
        minimum: 'one',
        items: { $ref: '#/$defs/non' },
        pattern: '(',
        $defs: { none: { type: 'nul' } },
      }),
    )
    expect([error, ...error.others].map(({ code }) => code)).toEqual([
      'invalid-keyword',
      'invalid-pattern',
      'unresolved-reference',
      'invalid-keyword',
    ])
  })

  it.each([
    [() => warningsOf({}, { strcit: true }), "did you mean 'strict'?"],
    [() => warningsOf({}, { limits: { dept: 3 } }), "did you mean 'depth'?"],
    [() => schemaToModule({}, { fromat: 'cjs', strict: true }).warnings, "did you mean 'format'?"],
    [
      () => compileTemplate('', { autoEscape: true, strict: true }).warnings,
      "did you mean 'autoescape'?",
    ],
  ])('warns of a misspelt option, and does not throw', (warnings, hint) => {
    expect(warnings()).toMatchObject([{ code: 'unknown-option', level: 'notice', hint }])
  })

  it('warns of constraints that a reference hides, but not of annotations', () => {
    const schema = { items: { $ref: '#', maxItems: 2, title: 'Rows' } }
    expect(warningsOf(schema, { draft: '7' })).toMatchObject([
      { code: 'hidden-by-reference', reason: expect.stringContaining('maxItems') },
    ])
    expect(warningsOf(schema)).toEqual([])
  })

  it.each(['^\\w+\\Z', '^[[:digit:]]+$', '\\Qa.b\\E', '^[a-z&&[^q]]$', '^\\pL$'])(
    'warns of the pattern %s',
    (pattern) => {
      expect(warningsOf({ pattern })).toMatchObject([{ code: 'foreign-pattern' }])
    },
  )

  it('takes equal copies of an identifier for one schema', () => {
    const [unit, mark] = [{ $id: 'unit', enum: ['m'] }, { $anchor: 'mark' }]
    expect(warningsOf({ prefixItems: [unit, { ...unit }, mark, { ...mark }] })).toEqual([])
  })
})

describe.each(Object.entries(engines))('%s', (_, compile) => {
  const messageOf = (schema, value) =>
    compile(schema)
      .validate(value)
      .errors.map(({ message }) => message)
      .join('|')

  it.each([
    ['^\\p{Script=Greek}+\\:\\#$', 'αβ:#', 'p{Script=Greek}:#'],
    ['^[\\p{N}\\w-.]{2}\\@$', '٣-@', '{}@'],
    ['^.\\_$', '🙂_', 'ab_'],
    ['^{\\p{Lu}}]$', '{É}]', '{p{Lu}}]'],
    ['^x\\=$', 'x=', 'x'],
  ])('keeps the meaning of %s', (pattern, good, bad) => {
    const { is, validate } = compile({ pattern })
    expect([is(good), is(bad), validate(bad).errors[0].params.pattern]).toEqual([
      true,
      false,
      pattern,
    ])
  })

  it.each([
    ['urn:shop:v1/order', 'line', 'urn:shop:v1/line'],
    ['tag:a.example,2026:x/y/z', '../w', 'tag:a.example,2026:x/w'],
    ['https://a.example/x', '%7ebob/%c3%a9', 'HTTPS://A.example/~bob/é'],
    ['app://host', 'a/./b', 'app://HOST/a/b'],
  ])('resolves against %s by RFC 3986', ($id, $ref, target) => {
    const { is } = compile({ $id, $ref, $defs: { target: { $id: target, type: 'null' } } })
    expect([is(null), is(1)]).toEqual([true, false])
  })

  it('compiles objects that contain themselves', () => {
    const nodes = Array.from({ length: 30 }, (_, i) => ({
      type: 'object',
      maxProperties: i + 1,
      properties: {},
    }))
    for (const node of nodes) Object.assign(node.properties, nodes)
    const { is } = compile(nodes[5])
    expect([is({ 9: { 0: { 3: {} } } }), is({ 9: { 0: { 3: {}, 4: {} } } })]).toEqual([true, false])
  })

  it('chooses branches after the defaults above them, nested ones too', () => {
    const level = (value) => ({ properties: { log: { properties: { level: value } } } })
    const { defaults, is } = compile({
      allOf: [
        {
          if: level({ const: 'debug' }),
          then: { properties: { trace: { default: true } } },
          else: { properties: { trace: false, quiet: { default: 1 } } },
        },
        level({ default: 'info' }),
      ],
    })
    const filled = applyPatch({ log: {} }, defaults({ log: {} }))
    expect([filled, is(filled)]).toEqual([{ log: { level: 'info' }, quiet: 1 }, true])
  })

  it('tells dates, URLs and maps apart', () => {
    const { is } = compile({ uniqueItems: true })
    const days = Array.from({ length: 40 }, (_, i) => new Date(i))
    expect(
      [days, [new URL('a:b'), new URL('a:c')], [new Map([[1, 2]]), new Map(), {}]].map(is),
    ).toEqual([true, true, true])
    expect(
      [
        [...days, new Date(3)],
        [new Date(3), new Date(3)],
      ].map(is),
    ).toEqual([false, false])
  })

  it('sees the getters of a class', () => {
    class Box {
      get width() {
        return 'wide'
      }
    }
    expect(compile({ required: ['width'] }).is(new Box())).toBe(true)
    expect(
      messageOf({ required: ['width'], properties: { width: { type: 'number' } } }, new Box()),
    ).toBe("'width' must be number, found string 'wide'")
    const closed = { properties: { width: { type: 'string' } }, additionalProperties: false }
    expect(compile(closed).is(new Box())).toBe(true)
  })

  const shape = (kind, size) => ({
    properties: { kind: { const: kind } },
    required: ['kind', size],
  })
  const shapes = { oneOf: [shape('circle', 'r'), shape('square', 'side')] }
  it.each([
    [
      { properties: { colour: {} }, additionalProperties: false },
      { color: 1 },
      "'color' is not allowed; did you mean 'colour'?",
    ],
    [
      { properties: { colour: {} }, additionalProperties: false },
      { color: 1, colour: 1 },
      "'color' is not allowed",
    ],
    [
      { allOf: [{ properties: { userName: {} } }], unevaluatedProperties: false },
      { user_name: 1 },
      "'user_name' is not allowed; did you mean 'userName'?",
    ],
    [
      { enum: ['GET', 'PUT'] },
      'put',
      "value must be one of 'GET', 'PUT', found 'put'; did you mean 'PUT'?",
    ],
    [
      { anyOf: [{ type: 'boolean' }, { type: 'string', minLength: 5 }] },
      'yes',
      'value must be boolean, or have at least 5 characters, found 3',
    ],
    [
      { oneOf: [{ required: ['url'] }, { required: ['path'] }] },
      { url: 1, path: 1 },
      "value must match exactly one alternative, found 2 that match (0, 1), since it has 'url', 'path'",
    ],
    [shapes, {}, "value must have the property 'kind', with one of 'circle', 'square'"],
    [
      shapes,
      { kind: 'cirlce' },
      "value must have one of 'circle', 'square' as its 'kind', found 'cirlce'; did you mean 'circle'?",
    ],
  ])('says what to do: %j', (schema, value, message) => {
    expect(messageOf(schema, value)).toBe(message)
  })

  it('gives Standard Schema the path of a missing property', () => {
    const { validate } = compile({
      items: { dependentRequired: { card: ['expiry'] } },
      contains: true,
    })['~standard']
    expect(validate([{ card: 1 }]).issues.map(({ path }) => path)).toEqual([[0, 'expiry']])
    expect(compile(shapes)['~standard'].validate({}).issues[0].path).toEqual(['kind'])
  })

  it('is an input of tRPC, which checks values and not text', async () => {
    const { router, procedure, createCallerFactory } = initTRPC.create()
    const double = procedure.input(compile({ type: 'integer' })).query(({ input }) => input * 2)
    const caller = createCallerFactory(router({ double }))({})
    expect(await caller.double(7)).toBe(14)
    await expect(caller.double('7')).rejects.toMatchObject({ code: 'BAD_REQUEST' })
  })

  it('stops at the first error with allErrors: false', () => {
    let calls = 0
    const keywords = { never: () => ++calls < 0 }
    const { validate } = compile(
      { items: { additionalProperties: { never: true } } },
      { allErrors: false, keywords },
    )
    const { errors } = validate(Array.from({ length: 500 }, () => ({ a: 1, b: 2 })))
    expect(errors).toMatchObject([{ instanceLocation: '/0/a' }])
    expect(calls).toBeLessThan(5)
  })
})

it('gives output() a full URI for a schema with no $id', () => {
  expect(compileSchema({ minimum: 2 }).output(1).errors[0].absoluteKeywordLocation).toBe(
    'json-schema:///#/minimum',
  )
})
