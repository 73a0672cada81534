import fc from 'fast-check'

// Schemas of the kind that APIs use, each with an arbitrary for values that mostly fit it.

const NAMES = ['id', 'name', 'a', 'created_at', 'é', 'x"y', '7', '10', '', '__proto__', 'valueOf']
const name = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(...NAMES.slice(0, 4), 'tags', 'b') },
  fc.constantFrom(...NAMES),
)
const character = fc.constantFrom(
  ...'abcdefg XYZ01,:{}[]"\\/\n\t\0\x7fé€🙂',
  '\ud83d',
  '\ude42',
  '\u2028',
)
const text = fc.oneof(
  { weight: 4, arbitrary: fc.string({ maxLength: 20 }) },
  { weight: 2, arbitrary: fc.string({ unit: character, maxLength: 16 }) },
  fc
    .tuple(fc.string({ unit: character, maxLength: 3 }), fc.nat(400))
    .map(([end, n]) => 'lorem '.repeat(n) + end),
)
const integer = fc.oneof(
  fc.integer({ min: -20, max: 2000 }),
  fc.maxSafeInteger(),
  fc.constantFrom(-0, 2 ** 31, 2n ** 64n, 1e21),
)
const number = fc.oneof(
  integer,
  fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => digits / 10 ** places),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
)
const anything = fc.oneof(text, number, fc.jsonValue({ maxDepth: 2 }))

const SCALARS = [
  [{ type: 'string' }, text],
  [{ type: 'string', minLength: 1 }, text],
  [{ type: 'integer' }, integer],
  [{ type: 'integer', minimum: -5 }, integer],
  [{ type: 'number' }, number],
  [{ type: 'boolean' }, fc.boolean()],
  [{ type: ['string', 'null'] }, fc.option(text)],
  [{ enum: ['on', 'off', 3] }, fc.constantFrom('on', 'off', 3)],
  [{ type: 'object' }, fc.dictionary(name, anything, { maxKeys: 2, noNullPrototype: true })],
  [{}, anything],
]

function objectOf(entries, others, order) {
  const properties = Object.fromEntries(entries.map(([key, [schema]]) => [key, schema]))
  const required = entries.filter(([, , isRequired]) => isRequired).map(([key]) => key)
  const fields = entries.map(([key, [, values], isRequired]) =>
    (isRequired ? values : fc.option(values, { nil: undefined })).map((value) => [key, value]),
  )
  const extra = fc.option(fc.tuple(name, others?.[1] ?? anything), { freq: 2 })
  const values = fc.tuple(extra, ...fields).map(([added, ...pairs]) => {
    const present = pairs.filter(([, value]) => value !== undefined)
    if (added && others?.[0] !== false && !Object.hasOwn(properties, added[0])) present.push(added)
    return Object.fromEntries(order ? present : present.reverse())
  })
  return [
    { type: 'object', properties, required, ...(others && { additionalProperties: others[0] }) },
    values,
  ]
}

function shape(depth) {
  const scalar = fc.constantFrom(...SCALARS)
  if (depth === 0) return scalar
  const inner = fc.oneof(scalar, shape(depth - 1))
  const entries = fc.uniqueArray(fc.tuple(name, inner, fc.boolean()), {
    maxLength: 5,
    selector: ([key]) => key,
  })
  const others = fc.oneof(fc.constant(undefined), fc.constant([false]), scalar)
  const object = fc.tuple(entries, others, fc.boolean()).map((parts) => objectOf(...parts))
  const variant = (kind, parts) =>
    objectOf([['kind', [{ const: kind }, fc.constant(kind)], true], ...parts], undefined, true)
  const variants = fc
    .tuple(entries, entries)
    .map(([first, second]) => [variant('cat', first), variant('dog', second)])
  const either = (keyword) => (all) => [
    { [keyword]: all.map(([schema]) => schema) },
    fc.oneof(...all.map(([, values]) => values)),
  ]
  return fc.oneof(
    { weight: 5, arbitrary: object },
    {
      weight: 2,
      arbitrary: inner.map(([items, values]) => [
        { type: 'array', items },
        fc.array(values, { maxLength: 4 }),
      ]),
    },
    fc
      .tuple(inner, inner)
      .map(([a, b]) => [{ type: 'array', prefixItems: [a[0], b[0]] }, fc.tuple(a[1], b[1])]),
    variants.map(either('oneOf')),
    fc.tuple(inner, inner).map(either('anyOf')),
    variants.map(([cat, dog]) => [
      { if: { properties: { kind: { const: 'cat' } } }, then: cat[0], else: dog[0] },
      fc.oneof(cat[1], dog[1]),
    ]),
    fc
      .tuple(object, object)
      .map(([a, b]) => [
        { allOf: [a[0], b[0]] },
        fc.tuple(a[1], b[1]).map(([x, y]) => ({ ...x, ...y })),
      ]),
  )
}

/** A schema and `count` values. */
export const documents = (count) =>
  shape(3).chain(([schema, values]) =>
    fc.tuple(fc.constant(schema), fc.array(values, { minLength: count, maxLength: count })),
  )

/** What a call returns, or the parts of its error that users see. */
export function resultOf(run) {
  try {
    return { value: run() }
  } catch ({ name, message, errors, offset }) {
    return { name, message, errors, offset }
  }
}

export const fuzzRuns = (usual) => {
  const numRuns = Number(process.env.PRECAST_FUZZ_RUNS ?? usual)
  return { seed: 1404, numRuns, endOnFailure: true }
}
