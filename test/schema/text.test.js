import { parse } from 'acorn'
import fc from 'fast-check'
import { schemaToModule } from 'precast/compiler'
import { expect, it } from 'vitest'
import { errorOf } from './cases.js'
import { engines } from './engines.js'

const PIECES = [
  ...[
    '"',
    "'",
    '`',
    '\\',
    '$',
    '{',
    '*/',
    '/*',
    '//',
    '/',
    '~',
    '~1',
    '#',
    '%',
    '%41',
    '</script>',
    ' ',
    '',
    '0',
    'é',
  ],
  ...['\n', '\r', '\0', '\x1b[31m', '\x9b', '\u2028', '\u2029', '\u202e', '\ud800', '\udc00', '🙂'],
  ...[
    '__proto__',
    'constructor',
    'toString',
    'class',
    'await',
    'arguments',
    'eval',
    'undefined',
    'Object',
  ],
  ...['value', 'is', 'key', 'depth', 'memo', 'exports', 'isObject', 'properties', 'default', '_'],
  ...['"', "'", '`', '*/', '\n', '/'].map((end) => `${end};globalThis.hasRun=1;//`),
  ['$', '{globalThis.hasRun=1}'].join(''),
]
const awkward = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3, size: 'xsmall' })
  .map((pieces) => pieces.join(''))
const RAW = /[\p{Cc}\p{Bidi_C}\u2028\u2029]/u
const numRuns = Number(process.env.PRECAST_FUZZ_RUNS ?? 120)

const literally = (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
const tokenOf = (text) => text.replaceAll('~', '~0').replaceAll('/', '~1').replaceAll('%', '%25')

/** A schema with `a` and `b` in every place that takes text. */
const schemaWith = (a, b) => ({
  title: a,
  description: b,
  $comment: a,
  $defs: { [a]: { title: b, properties: { [b]: { default: { [a]: b } } }, required: [b] } },
  properties: {
    [a]: { $ref: `#/$defs/${tokenOf(a)}` },
    constants: { items: { enum: [a, { [b]: a }], not: { const: b } } },
    texts: {
      prefixItems: [
        { pattern: `^${literally(a)}` },
        { pattern: `${literally(b)}x*` },
        { format: `x${a}` },
      ],
    },
    own: { [`x${b}`]: a, contentEncoding: `x${a}` },
    worded: { required: [a], errorMessage: { required: { [a]: 'Worded' }, _: b } },
    tagged: {
      oneOf: [a, `${b}2`].map((tag) => ({ required: [b], properties: { [b]: { const: tag } } })),
    },
    closed: {
      $id: `urn:x:${b.replaceAll('#', '')}`,
      properties: { [b]: true },
      unevaluatedProperties: false,
    },
    patterned: {
      patternProperties: { [literally(a)]: { type: 'null' } },
      propertyNames: { const: a },
    },
  },
  dependentRequired: { [a]: [b] },
  dependentSchemas: { [b]: { maxProperties: 1 } },
})

const valuesWith = (a, b) =>
  [
    [a, b],
    [b, a],
  ].flatMap(([x, y]) => [
    { [x]: {} },
    { [x]: { [y]: 1 }, [y]: 1 },
    { constants: [x, { [y]: x }], texts: [x, y, x], own: x },
    { worded: { [x]: 1 }, tagged: { [y]: x }, closed: { [y]: 1 }, patterned: { [x]: y } },
  ])

it('treats text as text, in every place of a schema and in its file name', {
  timeout: numRuns * 1000,
}, () => {
  const agree = (a, b) => {
    const [schema, filename] = [schemaWith(a, b), `${b}.json`]
    for (const [format, sourceType] of Object.entries({ esm: 'module', cjs: 'script' })) {
      const { code, warnings } = schemaToModule(schema, {
        filename,
        format,
        standalone: format === 'cjs',
      })
      parse(code, { ecmaVersion: 2022, sourceType })
      for (const { message } of warnings) expect(message).not.toMatch(RAW)
    }
    const isA = (value) => value === a
    const options = {
      filename,
      assertFormats: true,
      formats: { [`x${a}`]: isA },
      content: { [`x${a}`]: isA },
      keywords: { [`x${b}`]: (value, argument) => value === argument || `is not ${argument}` },
    }
    const [reference, ...others] = ['evaluator', 'module', 'api'].map((engine) =>
      engines[engine](schema, options),
    )
    expect(reference.is({ constants: [{ [b]: a }], texts: [a, b, a], own: a })).toBe(true)
    for (const value of valuesWith(a, b)) {
      const results = ({ is, validate, defaults }) => [is(value), validate(value), defaults(value)]
      const expected = results(reference)
      for (const other of others) expect(results(other)).toEqual(expected)
      if (expected[0]) continue
      expect(errorOf(() => reference.assert(value)).message).not.toMatch(RAW)
      for (const { message } of expected[1].errors) expect(message).not.toMatch(RAW)
    }
    expect(globalThis.hasRun).toBeUndefined()
  }
  fc.assert(fc.property(awkward, awkward, agree), {
    seed: 9,
    numRuns,
    examples: PIECES.map((piece) => [piece, piece]),
  })
})

it('writes no raw control character into a compile error', () => {
  const check = (text) => {
    for (const schema of [
      { type: `x${text}` },
      { $ref: `#/x${text}` },
      { $schema: `x:${text}` },
      { pattern: `(${text}` },
    ]) {
      const { message, frame } = errorOf(() =>
        schemaToModule(JSON.stringify(schema), { filename: `${text}.json` }),
      )
      expect(message + frame.replaceAll('\n', '')).not.toMatch(RAW)
    }
  }
  fc.assert(fc.property(awkward, check), { seed: 9, numRuns })
})
