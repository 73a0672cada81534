import { describe, expect, it } from 'vitest'
import { dataTypes, moduleTypes, typeErrors } from './support.js'

const shape = {
  title: 'Shape',
  description: 'Something to draw.',
  type: 'object',
  properties: {
    id: { type: 'string', description: 'Unique in a drawing.\n\nNever reused.' },
    url: { type: 'string', deprecated: true },
    width: { type: 'integer', default: 1 },
  },
  anyOf: [{ required: ['id'] }, { required: ['url'] }],
  oneOf: [{ $ref: '#/$defs/circle' }, { $ref: '#/$defs/polygon' }],
  $defs: {
    circle: {
      type: 'object',
      properties: { kind: { const: 'circle' }, radius: { type: 'number' } },
      required: ['kind', 'radius'],
    },
    polygon: {
      type: 'object',
      properties: {
        kind: { const: 'polygon' },
        points: { type: 'array', items: { $ref: '#/$defs/point' } },
      },
      required: ['kind', 'points'],
    },
    point: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
  },
}

const use = `
import type { StandardSchemaV1 } from '@standard-schema/spec'
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare const value: unknown
if (is(value) && value.kind === 'circle') {
  value.radius.toFixed()
  // @ts-expect-error
  value.points.length
}
const result = validate(value)
if (result.valid) result.value satisfies Shape
else result.errors[0]?.causes?.[0]?.instanceLocation.length
// @ts-expect-error
result.value
// @ts-expect-error
parse(value)
defaults(value)[0]?.path.length
shape satisfies StandardSchemaV1<Shape, Shape>
const same: [
  Same<ReturnType<typeof assert>, Shape>,
  Same<ReturnType<typeof shape.parse>, Shape>,
  Same<StandardSchemaV1.InferInput<typeof shape>, Shape>,
  Same<StandardSchemaV1.InferOutput<typeof shape>, Shape>,
] = [true, true, true, true]
// @ts-expect-error
const wrong: Shape = { id: '', kind: 'circle', radius: '1' }
// @ts-expect-error
const misspelt: Shape = { id: '', kind: 'circle', radius: 1, widht: 1 }
`
const imports = (from) =>
  `import shape, { is, validate, assert, parse, defaults, type Shape } from '${from}'`

describe("a module's declarations", () => {
  const files = {
    'esm.d.mts': moduleTypes(shape),
    'cjs.d.cts': moduleTypes(shape, { format: 'cjs' }),
  }

  it.each([
    { module: 'nodenext' },
    { module: 'preserve', moduleResolution: 'bundler', exactOptionalPropertyTypes: true },
  ])('type every export, in either format, with %o', (options) => {
    const users = {
      'a.mts': imports('./esm.mjs') + use,
      'b.mts': imports('./cjs.cjs') + use,
      'c.cts': imports('./cjs.cjs') + use,
      'd.cts': `import shape = require('./cjs.cjs')
        const shapes: shape.Shape[] = [shape.assert(1), shape.default.assert(1)]`,
    }
    expect(typeErrors({ ...files, ...users }, { ...options, lib: ['es2020'] })).toEqual([])
  })

  it("give way to the schema's names, and need no global that these hide", () => {
    const names =
      'SchemaError ValidationResult Validator Array Record Object Function Promise globalThis string default'
    const $defs = Object.fromEntries(names.split(' ').map((name) => [name, { const: name }]))
    const schema = {
      title: 'class',
      type: 'object',
      properties: { valueOf: { type: 'array' } },
      $defs,
    }
    const user = (
      from,
    ) => `import { validate, type Class, type SchemaError, type Validator, type Record } from '${from}'
      const names: [SchemaError, Validator, Record, Class] = ['SchemaError', 'Validator', 'Record', {}]
      const result = validate(1)
      if (!result.valid) result.errors.map((error) => error.message)`
    const errors = typeErrors({
      'esm.d.mts': moduleTypes(schema),
      'cjs.d.cts': moduleTypes(schema, { format: 'cjs' }),
      'a.mts': user('./esm.mjs'),
      'b.cts': user('./cjs.cjs'),
    })
    expect(errors).toEqual([])
  })
})

describe('the data types', () => {
  it('read as if they were written by hand', () => {
    expect(dataTypes(shape).declarations).toMatchInlineSnapshot(`
      "/** Something to draw. */
      export type Shape = {
        /**
         * Unique in a drawing.
         *
         * Never reused.
         */
        id?: string;
        /** @deprecated */
        url?: string;
        /** @default 1 */
        width?: number;
      } & (
        | {
            /**
             * Unique in a drawing.
             *
             * Never reused.
             */
            id: string;
          }
        | {
            /** @deprecated */
            url: string;
          }
      ) & (Circle | Polygon);

      export interface Circle {
        kind: "circle";
        radius: number;
      }

      export interface Polygon {
        kind: "polygon";
        points: Point[];
      }

      export type Point = [number, number];
      "
    `)
  })

  it.each([
    ['UserProfile', { title: 'user profile' }, { filename: 'other.schema.json' }],
    ['UserProfile', {}, { filename: 'some folder/user-profile.SCHEMA.JSON' }],
    ['User', { title: '***' }, { filename: 'user.json' }],
    ['Größe', { title: 'größe' }, {}],
    ['_3dModel', { title: '3d model' }, {}],
    ['Data', {}, {}],
    ['Data2', {}, { reserved: ['Data'] }],
    ['Part', { $defs: { part: {} } }, { filename: 'whole.json', entry: '#/$defs/part' }],
  ])('name the root %s', (name, schema, options) => {
    expect(dataTypes(schema, options)).toEqual({
      name,
      declarations: expect.stringContaining(`type ${name} = unknown`),
    })
  })

  it('take a root that only refers to its namesake for that definition', () => {
    const schema = { $ref: '#/$defs/User', $defs: { User: { type: 'string' } } }
    expect(dataTypes(schema, { filename: 'user.schema.json' }).declarations).toBe(
      'export type User = string;\n',
    )
  })

  it('name the definitions of other files, and the files', () => {
    const schemas = {
      'https://example.com/address.json': { type: 'null', $defs: { zip: { type: 'string' } } },
    }
    const anyOf = ['', '#/$defs/zip'].map((fragment) => ({
      $ref: `https://example.com/address.json${fragment}`,
    }))
    expect(dataTypes({ anyOf }, { schemas }).declarations).toContain(
      'export type Data = Address | Zip;',
    )
  })

  it('name the object of a schema that has no type', () => {
    const { declarations } = dataTypes({ title: 'Config', properties: { a: { type: 'string' } } })
    expect(declarations).toContain(
      'type Config = ConfigObject | unknown[] | string | number | boolean | null;',
    )
  })
})
