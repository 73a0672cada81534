import { join } from 'node:path'
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { inFolder } from '../support/engines.js'
import { DRAFT_URIS, describeVerdicts, errorOf, expectVerdicts } from './cases.js'

const [text, integer] = [{ type: 'string' }, { type: 'integer' }]
const at = (name) => `https://example.com/${name}`

describeVerdicts(
  'within a document',
  [
    [{ $ref: '#/$defs/a~1b~0c%25%20d', $defs: { 'a/b~c% d': text } }],
    [{ $ref: '#/x-parts/1', 'x-parts': [integer, text] }],
    [{ $ref: '#word', $defs: { a: { $anchor: 'word', ...text } } }],
    [{ allOf: [{ $ref: '#word' }], definitions: { a: { $id: '#word', ...text } } }, { draft: '7' }],
    [{ allOf: [{ $ref: '#word' }], definitions: { a: { id: '#word', ...text } } }, { draft: '4' }],
    [
      {
        $id: at('a/b'),
        $ref: '../c#/$defs/x',
        $defs: { x: integer, c: { $id: '/c', $defs: { x: text } } },
      },
    ],
    [{ $id: 'urn:example:a', $ref: 'urn:example:a#/$defs/x', $defs: { x: text } }],
    [{ ...integer, $defs: { text } }, { entry: '#/$defs/text' }],
    [
      { openapi: '3.1.0', components: { a: { $ref: '#/components/b' }, b: text } },
      { entry: '/components/a' },
    ],
    [{ ...integer, $defs: { a: { $anchor: 'word', ...text } } }, { entry: 'word' }],
  ].map(([schema, options]) => [schema, [''], [1], options]),
)

describeVerdicts(
  'to other documents',
  [
    [at('a'), { schemas: { [at('a')]: text } }],
    [at('a'), { schemas: { [at('a#')]: '{ "type": "string" /* as text */ }' } }],
    [at('a'), { schemas: { other: { $id: at('a'), ...text }, faulty: '{' } }],
    [at('a'), { schemas: [{ $id: at('a'), ...text }] }],
    ['a.yaml#/b', { schemas: { 'a.yaml': 'b:\n  type: string' } }],
    ['a/b', { load: (uri) => ({ 'a/b': { $ref: 'c' }, 'a/c': text })[uri] }],
    [at('a'), { schemas: { [at('a')]: text }, load: () => integer }],
  ].map(([$ref, options]) => [{ $ref }, [''], [1], options]),
)

const list = {
  $id: at('list'),
  items: { $dynamicRef: '#item' },
  $defs: { any: { $dynamicAnchor: 'item' } },
}
const listOf = (name, item) => ({
  $id: at(name),
  $ref: 'list',
  $defs: { item: { $dynamicAnchor: 'item', ...item } },
})
const tree = {
  $id: at('tree'),
  $recursiveAnchor: true,
  properties: { kid: { $recursiveRef: '#' } },
}
const closedTree = {
  $id: at('closed'),
  $ref: 'tree',
  unevaluatedProperties: false,
  $defs: { tree },
}

describeVerdicts('dynamic references', [
  [
    {
      properties: { a: listOf('a', text), b: listOf('b', integer), c: { $ref: at('list') } },
      $defs: { list },
    },
    [{ a: [''], b: [1], c: [null] }],
    [{ a: [1] }, { b: [''] }],
  ],
  [{ ...listOf('a', text), $defs: { list, item: { $anchor: 'item', ...text } } }, [[1]], []],
  [
    { ...closedTree, $recursiveAnchor: true },
    [{ kid: { kid: {} } }],
    [{ kid: { x: 1 } }],
    { draft: '2019-09' },
  ],
  [closedTree, [{ kid: { x: 1 } }], [{ x: 1 }], { draft: '2019-09' }],
])

const metaSchema = (...names) => ({
  $schema: DRAFT_URIS['2020-12'],
  $vocabulary: {
    ...Object.fromEntries(
      names.map((name) => [`https://json-schema.org/draft/2020-12/vocab/${name}`, true]),
    ),
    [at('optional')]: false,
  },
})

describeVerdicts(
  'drafts and vocabularies',
  [
    [{ prefixItems: [{ $ref: 'old' }] }, [[[2]]], [[[1]]]],
    [{ items: { $id: 'a', $schema: DRAFT_URIS[7], items: [text] } }, [[['', 1]]], [[[1]]]],
    [{ $schema: DRAFT_URIS[7], $ref: 'bare' }, [['', 1]], [[1]]],
    [{ $schema: at('applies'), properties: { a: false }, minimum: 5 }, [1], [{ a: 1 }]],
    [{ $schema: at('asserts'), format: 'date' }, ['2024-02-29'], ['2023-02-29']],
    ...Object.values(DRAFT_URIS).map(($ref) => [
      { $ref },
      [{ not: text }],
      [{ not: { type: 'text' } }],
    ]),
    ...[
      'https://json-schema.org/draft-07/schema',
      'http://json-schema.org/draft-07/schema',
      DRAFT_URIS[7],
    ].map(($schema) => [{ $schema, items: [text] }, [['']], [[1]]]),
    [
      { $schema: 'http://json-schema.org/draft/2020-12/schema#', prefixItems: [text] },
      [['']],
      [[1]],
      { draft: '4' },
    ],
  ],
  {
    schemas: {
      old: { $schema: DRAFT_URIS[4], items: [{ minimum: 1, exclusiveMinimum: true }] },
      bare: { items: [text] },
      [at('applies')]: metaSchema('core', 'applicator'),
      [at('asserts')]: metaSchema('core', 'format-assertion'),
    },
  },
)

describe('files', () => {
  const files = {
    'my shöp/parts/name.json':
      '\ufeff{ "$ref": "../../word.YML#/word", /* short */ "maxLength": 2, }\r\n',
    'my shöp/parts/back.json': JSON.stringify({
      $id: at('elsewhere/back'),
      items: { $ref: 'name.json' },
    }),
    'my shöp/parts/faulty.yaml': 'properties:\n  a:\n    minimum: low\n',
    'my shöp/a b#%.json': '{ "$ref": "order.json#/$defs/id" }',
    'word.YML': Buffer.from('\ufeffword:\n  type: string\n', 'utf16le'),
  }
  const inShop = (use) =>
    inFolder(files, (folder) => use({ filename: join(folder, 'my shöp/order.json') }, folder))

  it.each([{}, { $id: at('schemas/v1/order') }, { $id: 'order' }])(
    'are found from a schema with %j',
    (id) => {
      const properties = { a: { $ref: 'parts/name.json' }, b: { $ref: './parts/back.json' } }
      const invalid = [{ a: 1 }, { a: 'abc' }, { b: [1] }]
      inShop((options) =>
        expectVerdicts({ ...id, properties }, [{ a: 'ab', b: [''] }], invalid, options),
      )
    },
  )

  it('may refer back to the first', () =>
    inShop((options) =>
      expectVerdicts({ $ref: 'a%20b%23%25.json', $defs: { id: integer } }, [1], [''], options),
    ))

  it.each([compileSchema, schemaToModule])('are the dependencies of %o', (compile) =>
    inShop((options, folder) =>
      expect(compile({ $ref: 'parts/name.json' }, options).dependencies).toEqual(
        ['my shöp/parts/name.json', 'word.YML'].map((name) => join(folder, name)),
      ),
    ),
  )

  it('are named in errors without the folder of the first', () => {
    const { errors } = inShop((options) =>
      compileSchema({ $ref: 'parts/name.json' }, options).validate(1),
    )
    expect(errors).toMatchObject([{ absoluteKeywordLocation: '../word.YML#/word/type' }])
  })

  it('have their faults reported at their own lines', () =>
    inShop((options, folder) =>
      expect(errorOf(() => compileSchema({ $ref: 'parts/faulty.yaml' }, options))).toMatchObject({
        code: 'invalid-keyword',
        file: join(folder, 'my shöp/parts/faulty.yaml'),
        line: 3,
        column: 14,
      }),
    ))

  it('count as dependencies even where they are missing', () =>
    inShop((options, folder) =>
      expect(errorOf(() => compileSchema({ $ref: 'absent.json' }, options))).toMatchObject({
        code: 'unresolved-reference',
        dependencies: [join(folder, 'my shöp/absent.json')],
      }),
    ))

  it('are not read without a filename', () =>
    inShop((_, folder) => {
      const $ref = `file://${join(folder, 'word.YML')}`
      expect(errorOf(() => compileSchema({ $ref })).code).toBe('unresolved-reference')
    }))
})

it('asks `load` once for each URI, without its fragment', () => {
  const asked = []
  const load = (uri) => asked.push(uri) && { $defs: { text, integer } }
  compileSchema(
    { $id: at('a'), anyOf: [{ $ref: 'b#/$defs/text' }, { $ref: 'b#/$defs/integer' }] },
    { load },
  )
  expect(asked).toEqual([at('b')])
})
