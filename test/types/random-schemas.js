import fc from 'fast-check'
import { compileSchema } from 'precast'

const seed = Number(process.env.PRECAST_SEED ?? 5)
export const numRuns = Number(process.env.PRECAST_RUNS ?? 400)

// Few names and few values, so that random data is often valid.
const name = fc.constantFrom('a', 'b', 'tag', 'x-1')
const scalar = fc.constantFrom('a', 'b', 0, 1, 1.5, true, false, null)
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 })
const distinct = (item) => fc.uniqueArray(item, { minLength: 1, maxLength: 3 })
const table = (key, item) => fc.dictionary(key, item, { maxKeys: 3, noNullPrototype: true })
const dataOf = (depth) =>
  depth === 0
    ? scalar
    : fc.oneof(scalar, few(dataOf(depth - 1)), table(name, dataOf(depth - 1)), table(name, scalar))
const kind = fc.constantFrom('object', 'array', 'string', 'number', 'integer', 'boolean', 'null')
const keyword = (key, value) => fc.record({ [key]: value })

/** In place, a schema refers only to later definitions; in a member or an item, to any. */
function schemaOf(depth, later) {
  const reference = (names) =>
    keyword('$ref', fc.constantFrom(...names.map((each) => `#/$defs/${each}`)))
  const leaves = [
    keyword('type', fc.oneof(kind, fc.constant('object'), distinct(kind))),
    keyword('enum', distinct(scalar)),
    keyword('const', dataOf(1)),
    keyword('required', distinct(name)),
    ...(later.length > 0 ? [reference(later)] : []),
  ]
  if (depth === 0) return fc.oneof(fc.boolean(), ...leaves)
  const [same, child] = [schemaOf(depth - 1, later), schemaOf(depth - 1, ['p', 'q'])]
  const tagTest = fc.record(
    {
      properties: keyword('tag', keyword('enum', distinct(scalar))),
      required: fc.constant(['tag']),
    },
    { requiredKeys: ['properties'] },
  )
  const branches = (test) =>
    fc.record(
      Object.fromEntries([
        ['if', test],
        ['then', same],
        ['else', same],
      ]),
      { requiredKeys: ['if'] },
    )
  const parts = fc.oneof(
    ...leaves,
    { weight: 3, arbitrary: keyword('properties', table(name, child)) },
    keyword(
      'patternProperties',
      table(fc.constantFrom('^x-', '^a$', '.*', 'a', '^ta?', '^b|g'), child),
    ),
    keyword('dependentSchemas', table(name, same)),
    keyword('prefixItems', few(child, 1)),
    ...['additionalProperties', 'items', 'unevaluatedProperties'].map((key) => keyword(key, child)),
    ...['minItems', 'maxItems'].map((key) => keyword(key, fc.nat(2))),
    ...['allOf', 'anyOf', 'oneOf'].map((key) => keyword(key, few(same, 1))),
    keyword('not', same),
    branches(same),
    fc.record({
      properties: keyword('tag', keyword('enum', distinct(scalar))),
      allOf: few(branches(tagTest), 1),
    }),
  )
  return fc.array(parts, { minLength: 1, maxLength: 4 }).map((each) => Object.assign({}, ...each))
}

function generate() {
  const $defs = fc.record({ p: schemaOf(2, ['q']), q: schemaOf(1, []) })
  const schemas = fc.sample(fc.tuple(schemaOf(2, ['p', 'q']), $defs), { seed, numRuns })
  const values = fc.sample(dataOf(2), { seed, numRuns: 300 })
  return schemas.map(([root, $defs], index) => {
    const schema = JSON.parse(JSON.stringify({ ...root, $defs }))
    const { is } = compileSchema(schema)
    const rotated = [...values.slice(index % 300), ...values.slice(0, index % 300)]
    return {
      name: JSON.stringify(schema),
      schema,
      valid: rotated.filter((value) => is(value)).slice(0, 25),
    }
  })
}

let cases

/** Random schemas, each with some values that its validator accepts. */
export function randomCases() {
  cases ??= generate()
  return cases
}
