import { times } from '../support/random.js'

const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
})
const objectFrom = (count, make) => Object.fromEntries(times(count, make))
const integer = { type: 'integer' }
const rows = (count) => times(count, (id) => ({ id, name: `row ${id}`, tags: ['a', 'b'] }))
const rowSchema = object({
  id: integer,
  name: { type: 'string' },
  tags: { type: 'array', items: { type: 'string' } },
})

/** A recursive union of two branches, and a chain `depth` long that is invalid only at its end. */
function failingChain(depth, branchFields, nodeFields) {
  const anyOf = branchFields.map((fields) =>
    object({ child: { $ref: '#' }, ...fields }, Object.keys(fields)),
  )
  let data = 'not an object'
  for (let level = 0; level < depth; level++) data = { child: data, ...nodeFields }
  return { schema: { anyOf }, data, valid: false }
}

const checking = ['is', 'validate']
const compilingAndChecking = ['compile-is', 'compile-validate', ...checking]
const schemaCase = (size, steps, make) => ({ kind: 'schema', size, steps, make })
const templateCase = (size, steps, make) => ({ kind: 'template', size, steps, make })

/** An object of `count` optional properties, all of them present. */
export const wideObject = (count) => ({
  schema: object(
    objectFrom(count, (i) => [`field${i}`, object({ [`value${i}`]: { ...integer, minimum: i } })]),
    [],
  ),
  data: objectFrom(count, (i) => [`field${i}`, { [`value${i}`]: i }]),
})

/** Each case is made at `size` and at ten times that. Compiling runs up to the first result. */
export const growthCases = {
  items: schemaCase(1000, checking, (n) => ({
    schema: { type: 'array', items: rowSchema },
    data: rows(n),
  })),
  'invalid-items': schemaCase(1000, ['validate'], (n) => ({
    schema: { type: 'array', items: rowSchema },
    data: rows(n).map((row) => ({ ...row, name: null })),
    valid: false,
  })),
  'unique-objects': schemaCase(500, checking, (n) => ({
    schema: { type: 'array', uniqueItems: true },
    data: rows(n),
  })),
  properties: schemaCase(150, compilingAndChecking, wideObject),
  // Schema and data grow together, so a search through the choices shows as a hundredfold.
  enum: schemaCase(500, ['compile-is', ...checking], (n) => {
    const choices = times(n, (i) => `choice ${i}`)
    return { schema: { type: 'array', items: { enum: choices } }, data: choices }
  }),
  'wide-tagged': schemaCase(50, compilingAndChecking, (n) => ({
    schema: {
      items: {
        oneOf: times(n, (i) => object({ kind: { const: `kind${i}` }, [`field${i}`]: integer })),
      },
    },
    data: times(20, () => ({ kind: `kind${n - 1}`, [`field${n - 1}`]: 1 })),
  })),
  'wide-untagged': schemaCase(50, compilingAndChecking, (n) => ({
    schema: { anyOf: times(n, (i) => object({ [`field${i}`]: integer })) },
    data: { other: 1 },
    valid: false,
  })),
  'nested-tagged': schemaCase(10, checking, (n) =>
    failingChain(n, [{ kind: { const: 'a' } }, { kind: { const: 'b' } }], { kind: 'b' }),
  ),
  'nested-untagged': schemaCase(10, checking, (n) =>
    failingChain(n, [{ a: integer }, { b: integer }], { b: 1 }),
  ),
  // Both branches fit at every level, so trying each in turn doubles the work with each level.
  'nested-overlapping': schemaCase(10, checking, (n) =>
    failingChain(n, [{ a: integer }, { b: integer }], { a: 1, b: 1 }),
  ),
  'template-data': templateCase(300, ['render'], (n) => ({
    templates: { main: '{% for row in rows %}<li>{{ row.id }} {{ row.name }}</li>{% endfor %}' },
    data: { rows: rows(n) },
    output: times(n, (id) => `<li>${id} row ${id}</li>`).join(''),
  })),
  'template-tags': templateCase(50, ['compile', 'render'], (n) => ({
    templates: {
      main: times(
        n,
        (i) => `{% set v${i} = id + ${i} %}{% if shown %}<p>{{ v${i} }}</p>{% endif %}\n`,
      ).join(''),
    },
    data: { id: 1, shown: true },
    output: times(n, (i) => `<p>${i + 1}</p>\n`).join(''),
  })),
  'template-includes': templateCase(30, ['compile', 'render'], (n) => ({
    templates: {
      main: times(n, (i) => `{% include "part${i}" %}`).join(''),
      ...objectFrom(n, (i) => [`part${i}`, `<p>${i} {{ name }}</p>`]),
    },
    data: { name: 'Ada' },
    output: times(n, (i) => `<p>${i} Ada</p>`).join(''),
  })),
}
