// Schemas and data at and past the limits. Each case gives [schema, data, options]; its group says what must come of it.
import { scaled } from '../support/sizes.js'
import { nested } from '../template/stress.js'

const list = (count, item) => Array.from({ length: count }, (_, i) => item(i))
const to = (name) => ({ $ref: `#/$defs/${name}` })
const self = { $ref: '#' }
const wrapped = (depth, wrap, core) =>
  list(depth, () => wrap).reduce((inner, next) => next(inner), core)
const inA = (depth, core) => wrapped(depth, (a) => ({ a }), core)

/** `count` definitions, of which each is `link` of a reference to the next. */
const chain = (count, link, last, root = {}) => ({
  ...to('d0'),
  ...root,
  $defs: Object.fromEntries(
    list(count + 1, (i) => [`d${i}`, i < count ? link(to(`d${i + 1}`), i) : last]),
  ),
})

function ring(key = 'a') {
  const object = {}
  return Object.assign(object, { [key]: object })
}

const tree = { type: 'object', properties: { a: self, n: { type: 'integer', default: 0 } } }
const operation = (op) => ({
  type: 'object',
  required: ['op', 'args'],
  properties: {
    op: { enum: op },
    args: { type: 'array', items: { $dynamicRef: '#term' } },
    not: { default: false },
  },
})
const terms = {
  $dynamicAnchor: 'term',
  oneOf: [to('logic'), to('predicate'), { type: 'boolean' }],
  $defs: {
    logic: operation(['and', 'or']),
    predicate: { oneOf: [operation(['=']), { allOf: [operation(['<']), { minProperties: 2 }] }] },
  },
}
const untagged = {
  anyOf: list(3, (i) => ({ type: 'object', properties: { a: self }, maxProperties: i + 1 })),
}
const doubled = (next) => ({ properties: { a: next }, patternProperties: { '^a': next } })
const leaf = { type: 'object', properties: { n: { type: 'integer', default: 0 } } }
const closed = { unevaluatedProperties: false }
const tagged = (i) => ({
  type: 'object',
  required: ['kind'],
  properties: { kind: { const: i }, n: leaf.properties.n },
})

/** At each level, one of two resources gives a new dynamic anchor its meaning. With `isUsed`, the last asks for all. */
function scopes(count, isUsed) {
  const level = (i) => ({
    anyOf: i < count ? [{ $ref: `x:/a${i}` }, { $ref: `x:/b${i}` }] : [{ $ref: 'x:/end' }],
  })
  const resource = (id, i) => [
    id,
    { $id: `x:/${id}`, $defs: { it: { $dynamicAnchor: `n${i}` } }, ...level(i + 1) },
  ]
  const asked = list(isUsed ? count : 1, (i) => ({ $dynamicRef: `x:/a${i}#n${i}` }))
  const resources = list(count, (i) => [resource(`a${i}`, i), resource(`b${i}`, i)]).flat()
  return {
    ...level(0),
    $defs: { ...Object.fromEntries(resources), end: { $id: 'x:/end', allOf: asked, ...leaf } },
  }
}

/** Each gives a schema, and the data that holds `n`. That is valid where `n` is an integer, and else invalid. */
const judged = {
  'objects 1,000 deep': (n) => [tree, inA(1000, { n })],
  'arrays 1,000 deep': (n) => [
    { type: ['array', 'integer'], items: self },
    wrapped(1000, (item) => [item], n),
  ],
  'a schema object that contains itself': (n) => [
    Object.assign(ring('items'), { type: ['array', 'integer'] }),
    wrapped(1000, (item) => [item], n),
  ],
  'unevaluatedProperties 1,000 deep': (n) => [{ allOf: [tree], ...closed }, inA(1000, { n })],
  'the meta-schema 1,000 deep': (n) => [
    { $ref: 'https://json-schema.org/draft/2020-12/schema' },
    wrapped(1000, (not) => ({ not }), { minLength: n }),
  ],
  'tagged unions 1,000 deep': (n) => [
    terms,
    wrapped(1000, (term) => ({ op: '<', args: [term] }), n === 1 || n),
  ],
  'untagged unions 1,000 deep': (n) => [untagged, inA(1000, n === 1 ? {} : n)],
  'equal items 1,000 deep': (n) => [{ uniqueItems: true }, [inA(1000, n), inA(1000, 'x')]],
  'allOf that fans out': (n) => [chain(60, (next) => ({ allOf: [next, next] }), leaf), { n }],
  'anyOf that fans out': (n) => [
    chain(60, (next, i) => ({ anyOf: [next, { ...next, maxLength: i }] }), leaf),
    { n },
  ],
  'conditions that fan out': (n) => [
    chain(60, (next) => ({ if: next, else: next, ...next }), leaf),
    { n },
  ],
  'members that fan out': (n) => [chain(60, doubled, leaf), inA(60, { n })],
  'a cycle that fans out': (n) => [{ ...doubled(self), allOf: [leaf] }, inA(200, { n })],
  'allOf that fans out under unevaluatedProperties': (n) => [
    chain(60, (next) => ({ allOf: [next, next], ...closed }), leaf),
    { n },
  ],
  'anyOf that fans out under unevaluatedProperties': (n) => [
    chain(
      60,
      (next, i) => ({ anyOf: [next, { ...next, properties: { [`p${i}`]: true } }] }),
      leaf,
      closed,
    ),
    { n },
  ],
  'anyOf that fans out under unevaluatedItems': (n) => [
    chain(60, (next) => ({ anyOf: [next, { ...next, contains: true }], unevaluatedItems: false }), {
      items: leaf,
    }),
    [{ n }],
  ],
  'dynamic scopes that few references ask for': (n) => [scopes(40, false), { n }],
  'a chain of 900 references': (n) => [chain(900, (next) => next, leaf), { n }],
  'properties nested 900 deep': (n) => [
    wrapped(900, (a) => ({ properties: { a } }), leaf),
    inA(900, { n }),
  ],
  'unions nested 900 deep': (n) => [
    wrapped(900, (one) => ({ oneOf: [{ type: 'null' }, one] }), leaf),
    { n },
  ],
  'negations nested 900 deep': (n) => [
    wrapped(900, (not) => ({ not, minProperties: 0 }), leaf),
    { n },
  ],
  'an enum of 10,000': (n) => [{ enum: list(10_000, (i) => (i % 2 ? i : `v${i}`)) }, n],
  'an enum of 10,000 objects': (n) => [{ enum: list(10_000, (i) => ({ n: i })) }, { n }],
}

const MANY = scaled(10_000)

/** The same for schemas that take seconds to compile. */
const large = {
  'a chain of many references through members': (n) => [
    chain(MANY, (a) => ({ properties: { a, ...leaf.properties } }), leaf),
    inA(1000, { n }),
  ],
  'a union of many constants': (n) => [{ oneOf: list(MANY, (i) => ({ const: i })) }, n],
  'a tagged union of many schemas': (n) => [{ oneOf: list(MANY, tagged) }, { kind: MANY - 1, n }],
  'an untagged union of many schemas': (n) => [
    { anyOf: list(MANY, (i) => ({ required: [`p${i}`] })) },
    { [`p${n}`]: 0 },
  ],
  'an allOf of many schemas': (n) => [
    { allOf: list(MANY, (i) => ({ properties: { [`p${i}`]: leaf } })) },
    { p9: { n } },
  ],
  'many properties': (n) => [
    { properties: Object.fromEntries(list(MANY, (i) => [i, tagged(i)])) },
    { 1: { kind: n } },
  ],
  'very many items': (n) => [{ items: { type: 'integer' } }, list(10 * MANY, () => n)],
}

const withEach = (cases, n) =>
  Object.fromEntries(Object.entries(cases).map(([name, build]) => [name, () => build(n)]))

export const stressCases = {
  valid: withEach(judged, 1),
  invalid: withEach(judged, 'x'),
  large: withEach(large, 'x'),
  'too-deep': {
    'objects 100,000 deep': () => [tree, inA(100_000, {})],
    'unions 100,000 deep': () => [
      terms,
      wrapped(100_000, (term) => ({ op: '<', args: [term] }), true),
    ],
    'cyclic data': () => [tree, ring()],
    'cyclic data under a cycle that fans out': () => [{ ...doubled(self), allOf: [leaf] }, ring()],
    'cyclic data under untagged unions': () => [{ ...untagged, ...leaf }, ring()],
    'cyclic data under the meta-schema': () => [
      { $ref: 'https://json-schema.org/draft/2020-12/schema' },
      ring('not'),
    ],
    'cyclic items': () => [
      { uniqueItems: true, items: tree, properties: { a: self } },
      [ring(), ring()],
    ],
  },
  'limit-exceeded': {
    'a chain of 100,000 references': () => [chain(100_000, (next) => next, leaf)],
    'a chain of 200,000 references through items': () => [
      chain(200_000, (items) => ({ items }), leaf),
    ],
    'a schema 100,000 deep': () => [wrapped(100_000, (not) => ({ not }), {})],
    'a constant 100,000 deep': () => [{ const: nested(100_000) }],
    'a text 100,000 deep': () => [`${'{"not":'.repeat(100_000)}{}${'}'.repeat(100_000)}`],
    'a cyclic default': () => [{ default: ring() }],
    'a cyclic errorMessage': () => [{ type: 'null', errorMessage: ring() }],
    'a schema that shares its parts': () => [wrapped(60, (part) => ({ allOf: [part, part] }), {})],
    'dynamic scopes that fan out': () => [scopes(40, true)],
    'a loader that never ends': () => [
      { $ref: 'x:/0' },
      0,
      { load: (uri) => ({ $ref: `x:/${Number(uri.slice(3)) + 1}` }) },
    ],
  },
  'reference-loop': { 'a loop of 900 references': () => [chain(900, (next) => next, to('d0'))] },
}
