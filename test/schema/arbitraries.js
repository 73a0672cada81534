import fc from 'fast-check'

// Few names and values, so that random schemas and random data often meet.
const NAMES = ['a', 'b', 'c', 'kind', 'ab', 'x-1', 'constructor', '']
const name = fc.constantFrom(...NAMES)
const scalar = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  2,
  -3,
  1.5,
  4.35,
  new Number(2),
  2n ** 64n,
  '',
  'a',
  'b',
  'ab',
  'x-1',
  '🙂🙂',
)
const pattern = fc.constantFrom(
  '^a',
  'b$',
  '^(a|kind)$',
  '^x-',
  '.*',
  '^.$',
  '^[a-c]+$',
  'a',
  '^\\w{2,4}$',
)
const count = fc.nat(3)
const TYPES = ['null', 'boolean', 'string', 'array', 'object', 'integer', 'number']

export const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    scalar,
    fc.array(tie('data'), { maxLength: 4 }),
    {
      weight: 2,
      arbitrary: fc.dictionary(name, fc.oneof(scalar, tie('data')), { maxKeys: 5 }),
    },
  ),
}))

const keywords = (table) =>
  Object.entries(table).map(([keyword, value]) => value.map((each) => ({ [keyword]: each })))

const assertions = keywords({
  type: fc.oneof(fc.constantFrom(...TYPES), fc.subarray(TYPES, { minLength: 1 })),
  enum: fc.array(fc.oneof(scalar, data), { maxLength: 12 }),
  const: scalar,
  minimum: count,
  exclusiveMaximum: count,
  multipleOf: fc.constantFrom(2, 0.01, 1.5),
  minLength: count,
  maxLength: count,
  minItems: count,
  maxItems: count,
  minProperties: count,
  maxProperties: count,
  pattern,
  uniqueItems: fc.boolean(),
  required: fc.uniqueArray(name, { maxLength: 2 }),
  dependentRequired: fc.dictionary(name, fc.uniqueArray(name, { maxLength: 2 }), { maxKeys: 2 }),
  default: data,
})

/** `references` are those that may apply to the value itself. Within it, all may. */
function schemaOf(depth, references, all) {
  const leaves = [...assertions, ...references.map(($ref) => fc.constant({ $ref }))]
  const merged = (parts) =>
    fc.array(fc.oneof(...parts), { maxLength: 3 }).map((list) => Object.assign({}, ...list))
  if (depth === 0) return fc.oneof(fc.boolean(), { weight: 6, arbitrary: merged(leaves) })
  const [same, inner] = [references, all].map((usable) => schemaOf(depth - 1, usable, all))
  const list = fc.array(same, { minLength: 1, maxLength: 3 })
  const tag = fc
    .tuple(
      fc.array(scalar, { minLength: 1, maxLength: 2 }),
      fc.subarray(['kind']),
      fc.constantFrom({}, { type: 'object' }),
    )
    .map(([values, required, type]) => ({
      ...type,
      properties: { kind: { enum: values } },
      required,
    }))
  const tagged = fc.array(
    fc.oneof(
      tag,
      fc.tuple(tag, same).map((allOf) => ({ allOf })),
      same,
    ),
    { minLength: 2, maxLength: 4 },
  )
  const conditions = fc.array(
    fc.tuple(tag, same).map((pair) =>
      Object.fromEntries([
        ['if', pair[0]],
        ['then', pair[1]],
      ]),
    ),
    { minLength: 2, maxLength: 3 },
  )
  const applicators = [
    ...keywords({
      properties: fc.dictionary(name, inner, { maxKeys: 6 }),
      patternProperties: fc.dictionary(pattern, inner, { maxKeys: 2 }),
      additionalProperties: inner,
      propertyNames: inner,
      dependentSchemas: fc.dictionary(name, same, { maxKeys: 2 }),
      prefixItems: fc.array(inner, { maxLength: 2 }),
      items: inner,
      allOf: fc.oneof(list, conditions),
      anyOf: fc.oneof(list, tagged),
      oneOf: fc.oneof(list, tagged),
      not: same,
      unevaluatedProperties: fc.oneof(fc.constant(false), inner),
      unevaluatedItems: fc.oneof(fc.constant(false), inner),
    }),
    fc.record({
      properties: fc.dictionary(name, inner, { maxKeys: 3 }),
      additionalProperties: fc.boolean(),
    }),
    fc.record(
      { contains: inner, minContains: count, maxContains: count },
      { requiredKeys: ['contains'] },
    ),
    fc.record(Object.fromEntries(['if', 'then', 'else'].map((keyword) => [keyword, same])), {
      requiredKeys: ['if'],
    }),
  ]
  return merged([{ weight: 3, arbitrary: fc.oneof(...applicators) }, fc.oneof(...leaves)])
}

const REFERENCES = ['#/$defs/first', '#/$defs/second', '#']

export const schema = fc
  .tuple(...[0, 1, 2].map((i) => schemaOf(i < 2 ? 2 : 3, REFERENCES.slice(0, i), REFERENCES)))
  .map(([first, second, root]) => ({ ...root, $defs: { first, second } }))
