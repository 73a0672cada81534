import { describe, expect, it } from 'vitest'
import { declareNamedTypes } from '../../dist/src/compiler/schema/emit/types/index.js'
import { dataTypes, read, typeErrors } from './schema-support.js'

const to = (name) => ({ $ref: `#/$defs/${name}` })
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })

describe('the types of many roots', () => {
  it('have their own names, and declare what they share once', () => {
    const $defs = {
      body: { type: 'array', items: to('pet') },
      pet: object({ owner: to('user'), tag: to('tag') }),
      user: object({ pets: to('body'), tag: to('tag') }),
      tag: { enum: ['new', 'old'] },
    }
    const [body, pet, user] = read({ $defs }, {}).definitions.values()
    const roots = [
      { schema: body, hint: 'pet' },
      { schema: pet, hint: 'getPet response' },
      { schema: pet, name: 'Pet' },
      { schema: user, name: 'simple_user' },
    ]
    expect(declareNamedTypes(roots, ['Tag'])).toEqual({
      names: ['Pet2', 'GetPetResponse', 'Pet', 'simple_user'],
      declarations: `${[
        'export type Pet2 = Pet[];',
        'export type GetPetResponse = Pet;',
        'export interface Pet {\n  owner: simple_user;\n  tag: Tag2;\n}',
        'export interface simple_user {\n  pets: Pet2;\n  tag: Tag2;\n}',
        'export type Tag2 = "new" | "old";',
      ].join('\n\n')}\n`,
    })
  })
})

describe('an object with a pattern', () => {
  const patterned = (prefix, more) => ({
    type: 'object',
    properties: { id: { type: 'number' } },
    patternProperties: { [`^${prefix}`]: { type: 'string' } },
    ...more,
  })

  it('takes other properties in a literal unless it is closed', () => {
    const $defs = {
      open: patterned('on'),
      closed: patterned('on', { additionalProperties: false }),
      both: { allOf: [patterned('on', { required: ['id'] }), patterned('data-')] },
    }
    const use = `${dataTypes({ $defs }).declarations}
      const open: Open = { id: 1, onClick: 'go', other: true }
      const both: Both = { id: 1, onClick: 'go', 'data-x': 'y' }
      // @ts-expect-error
      const wrong: Open = { onClick: 1 }
      // @ts-expect-error
      const closed: Closed = { id: 1, other: true }`
    expect(typeErrors({ 'use.ts': use })).toEqual([])
  })
})
