import fc from 'fast-check'

import { expect, it } from 'vitest'
import { checkCases, moduleTypes, ts, unsound } from './support.js'

// biome-ignore format: a list of fragments
const fragments = [
  '"', "'", '`', '\\', '\\u', '${', '}', '*/', '/*', '*', '/', '//', '\n', '\r', '\t', '\0', '\u0085', '\u2028', '\u2029',
  '\ud800', '\udc00', '\ufeff', '\ufffd', '\u202e', '😀', 'ß', 'ÿ', 'ŉ', '名', 'ー', ' ', '-', '0', '1e3', '#', '%', '~', 'x',
  '__proto__', 'constructor', 'toString', 'length', 'class', 'default', 'new', 'get', 'readonly', 'string', 'undefined',
  'validator', 'Validator', '@ts-expect-error', '@ts-nocheck', '@deprecated', '@internal', '/// <reference path="x" />',
  '*/ export const leaked = 1 /*', '"; export const leaked = "',
]
const awkward = fc
  .array(fc.constantFrom(...fragments), { maxLength: 3 })
  .map((parts) => parts.join(''))

const pointerTo = (name) =>
  `#/$defs/${name.replaceAll('~', '~0').replaceAll('/', '~1').replaceAll('%', '%25')}`

function caseOf([filename, title, text, definition, member, optional, constant, prefix], index) {
  const notes = { title, description: text, default: constant, deprecationMessage: text }
  const schema = {
    ...notes,
    type: 'object',
    properties: {
      [optional]: { type: 'null', description: text },
      [member]: { ...notes, $ref: pointerTo(definition) },
    },
    required: [member],
    patternProperties: {
      [`^${prefix.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}@@`]: { type: 'null' },
    },
    $defs: { [definition]: { title: text, enum: [constant, { [constant]: [text] }] } },
  }
  return {
    name: JSON.stringify(schema),
    schema,
    options: { filename: `${filename}.schema.json`, format: index % 2 ? 'cjs' : 'esm' },
    valid: [{ [member]: constant }, { [member]: { [constant]: [text] } }],
    invalid: [{ [member]: `${constant}!` }],
  }
}

const cases = fc
  .sample(fc.array(awkward, { minLength: 8, maxLength: 8 }), { seed: 9, numRuns: 250 })
  .map(caseOf)

it('awkward strings in every place leave declarations that compile and mean the same', () => {
  const results = checkCases(cases)
  expect(unsound(results)).toEqual([])
  expect(results.filter(({ admitted }) => admitted.length > 0)).toEqual([])
})

it('awkward strings declare nothing, tag nothing and survive UTF-8', () => {
  const nodesOf = (node) => [node, ...node.getChildren().flatMap(nodesOf)]
  for (const { schema, options } of cases) {
    const text = moduleTypes(schema, options)
    expect(Buffer.from(text).toString()).toBe(text)
    expect(text).not.toMatch(/(?!\n)[\p{Cc}\u2028\u2029\u202e]/u)
    const file = ts.createSourceFile('a.d.ts', text, ts.ScriptTarget.Latest, true)
    const nodes = nodesOf(file)
    const variables = nodes.filter(ts.isVariableDeclaration).map(({ name }) => name.text)
    expect(variables).toEqual(options?.format === 'cjs' ? ['validator'] : ['schema', 'validator'])
    const tags = nodes.flatMap((node) => (ts.isJSDoc(node) ? (node.tags ?? []) : []))
    expect(tags.map(({ tagName }) => tagName.text).join(' ')).toBe(
      'default deprecated default deprecated',
    )
    expect(file.referencedFiles).toEqual([])
  }
})
