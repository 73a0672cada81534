import { CompileError, compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { errorOf, titleOf } from './cases.js'

/** `‸` marks the place that a diagnostic must name. */
function marked(text) {
  const before = text.slice(0, text.indexOf('‸')).split('\n')
  return [text.replace('‸', ''), { line: before.length, column: before.at(-1).length + 1 }]
}

const meta = { $vocabulary: { 'urn:mine': true } }

const ERRORS = {
  'invalid-keyword': [
    ['{\r\n  "type": ‸"strnig"\r\n}', "found 'strnig'; did you mean 'string'?"],
    ['{ "type": ["null", ‸1] }', "'type/1' must be one of null, boolean"],
    ['{ "properties": { "a": { "minimum": ‸"1" } } }', "'minimum' must be a number, found '1'"],
    ['{ "maxLength": ‸-1 }', 'an integer from 0 up, found -1'],
    ['{ "minItems": ‸1.5 }', 'an integer from 0 up'],
    ['{ "multipleOf": ‸0 }', 'greater than 0'],
    ['{ "required": ‸true }', "list the name in the enclosing object's 'required'"],
    ['{ "dependentRequired": { "a": [‸1] } }', 'must be a string'],
    ['{ "exclusiveMinimum": ‸true }', 'it is a flag only in draft 4'],
    ['{ "exclusiveMinimum": ‸1 }', 'true or false', { draft: '4' }],
    ['{ "items": ‸[{}] }', "a list of schemas is written 'prefixItems'"],
    ['{ "anyOf": ‸[] }', 'at least one schema, found an empty array'],
    ['{ "enum": ‸"a" }', 'must be an array'],
    ['{ "properties": ‸[] }', 'must be an object'],
    ['{ "title": ‸1 }', 'must be a string'],
    ['{ "$anchor": ‸"#a" }', 'must be a plain name'],
    ['{ "$defs": { "unused": { "uniqueItems": ‸1 } } }', 'true or false'],
    ['{ "errorMessage": { "type": ‸null } }', 'must be a message'],
    ['type: [string, ‸null]', 'write "null" in quotes', { filename: 'a.yaml' }],
    ['$ref: ‸#/$defs/a', "put a value that starts with '#' in quotes", { filename: 'a.yaml' }],
    ['items:\n  $ref: ‸1', 'must be a string', { filename: 'a.yaml' }],
  ],
  'invalid-schema': [
    ['{ "properties": { "a": ‸"string" } }', "an object or a boolean, found 'string'"],
    ['‸null', 'found null'],
  ],
  'invalid-pattern': [
    ['{ "pattern": ‸"(: " }', 'no regular expression: Unterminated group'],
    ['{ "patternProperties": { ‸"[": {} } }', 'Unterminated character class'],
  ],
  'unresolved-reference': [
    [
      '{ "$ref": ‸"#/$defs/adress", "$defs": { "address": {} } }',
      "did you mean '#/$defs/address'?",
    ],
    ['{ "$ref": ‸"https://example.com/a" }', 'nothing is fetched'],
    ['{ "$ref": ‸"#/constructor" }', 'cannot resolve'],
    ['{ "$dynamicRef": ‸"#a" }', 'cannot resolve'],
    [
      '‸{ "$defs": { "User": {} } }',
      "did you mean '#/$defs/User' for the option 'entry'?",
      { entry: 'user' },
    ],
  ],
  'reference-loop': [
    ['{ "$ref": ‸"#" }', 'leads back to itself'],
    ['{ "anyOf": [{ "type": "null" }, { "not": { "$ref": ‸"#" } }] }', 'leads back to itself'],
    ['{ "$dynamicAnchor": "a", "$dynamicRef": ‸"#a" }', 'leads back to itself'],
  ],
  'unknown-draft': [
    ['{ "$schema": ‸"http://json-schema.org/draft-03/schema#" }', 'name one of the drafts'],
  ],
  'unknown-vocabulary': [['{ "$schema": ‸"meta" }', "'urn:mine'", { schemas: { meta } }]],
  'invalid-json': [
    ['‸', 'the text is empty'],
    ['‸./user.schema.json', "give the schema's text"],
    ["{ ‸'type': 1 }", 'single quotes'],
    ['{ ‸“type”: 1 }', 'quotes'],
  ],
  'invalid-yaml': [['a: 1\nb: ‸*c', '', { filename: 'a.yml' }]],
}

const WARNINGS = {
  'unknown-keyword': [
    ['{ "x-own": 1, "nullable": true,\n  ‸"requried": [] }', "did you mean 'required'?"],
    ['{ ‸"minlength": 1 }', "did you mean 'minLength'?"],
  ],
  'keyword-of-other-draft': [['{ ‸"prefixItems": [] }', 'is ignored in draft 7', { draft: '7' }]],
  'unchecked-format': [
    ['{ "format": ‸"date", "items": { "format": "email" } }', "'assertFormats'"],
  ],
  'unknown-format': [['{ "format": ‸"emial" }', "did you mean 'email'?", { draft: '7' }]],
  'duplicate-key': [
    ['{ "type": "null", ‸"type": "string" }', 'the last one counts'],
    ['type: array\n‸type: string', 'the last one counts', { filename: 'a.yaml' }],
  ],
  'duplicate-id': [
    [
      '{ "$defs": { "a": { "$id": "x" }, "b": ‸{ "$id": "x", "type": "null" } } }',
      'the first one counts',
    ],
    [
      '{ "$defs": { "a": { "$anchor": "x" }, "b": { "$anchor": ‸"x", "type": "null" } } }',
      'the first one counts',
    ],
  ],
}

function forCases(table, check) {
  for (const [code, cases] of Object.entries(table)) {
    for (const [source, words, options = {}] of cases) {
      const [text, place] = marked(source)
      const expected = {
        code,
        file: options.filename ?? '<schema>',
        ...place,
        message: expect.stringContaining(words),
      }
      it(`${code}: ${titleOf(source)}`, () => check(text, options, expected))
    }
  }
}

describe.each(Object.entries({ compileSchema, schemaToModule }))('%s', (_, compile) => {
  forCases(ERRORS, (text, options, expected) => {
    const error = errorOf(() => compile(text, options))
    expect(error).toBeInstanceOf(CompileError)
    expect(error).toMatchObject(expected)
  })

  forCases(WARNINGS, (text, options, expected) => {
    expect(compile(text, options).warnings).toMatchObject([expected])
    expect(errorOf(() => compile(text, { ...options, strict: true }))).toMatchObject(expected)
  })

  it.each([true, false])('says nothing of formats where assertFormats is %s', (assertFormats) => {
    expect(compile({ format: 'date' }, { assertFormats }).warnings).toEqual([])
  })

  it('gives all warnings as errors under strict', () => {
    const { others } = errorOf(() => compile({ tpye: 1, itmes: 1 }, { strict: true }))
    expect(others).toMatchObject([{ hint: "did you mean 'items'?" }])
  })

  it('frames the fault of a schema that is given as a value', () => {
    expect(errorOf(() => compile({ items: { type: 'text' } })).frame).toMatch(
      /3 \| +"type": "text"\n +\| +\^{6}/,
    )
  })

  it.each([
    ['an instance of Uint8Array', Buffer.from('{}')],
    ['an instance of Promise', Promise.resolve({})],
    ['an instance of URL', new URL('file:///a.json')],
    ['an instance of RegExp', { items: /a/ }],
    ["a module, with the schema as its 'default'", { [Symbol.toStringTag]: 'Module', default: {} }],
  ])('refuses %s as a schema', (found, schema) => {
    expect(errorOf(() => compile(schema)).reason).toBe(
      `a schema must be an object or a boolean, found ${found}`,
    )
  })

  it.each(
    [Number.NaN, () => 1, Symbol('a'), /a/, new Date(0), [undefined]].map((value) => [value]),
  )('refuses %o as a constant', (value) => {
    for (const schema of [{ const: value }, { enum: [value] }, { default: { value } }]) {
      expect(errorOf(() => compile(schema)).reason).toMatch(
        /^'(const|enum|default)' must be JSON, found /,
      )
    }
  })

  it.each([
    ['draft', { draft: 'draft-07' }],
    ['entry', { entry: 1 }],
    ['schemas', { schemas: null }],
    ['load', { load: 'folder' }],
    ['load', { load: async () => false }],
    ['assertFormats', { assertFormats: 'false' }],
    ['limits.depth', { limits: { depth: -1 } }],
  ])('refuses a wrong %s', (name, options) => {
    expect(errorOf(() => compile({ $ref: 'a' }, options))).toMatchObject({
      code: 'invalid-option',
      reason: expect.stringContaining(`'${name}'`),
    })
  })
})
