// Random schemas and data from few names and values, so that they often meet. They leave out the
// cases that docs/from-ajv.md lists, which listed-differences.test.js covers one by one.

const NAMES = ['a', 'b', 'kind', 'a/b c']
const SCALARS = [
  null,
  true,
  false,
  0,
  1,
  2,
  -3,
  1.5,
  '',
  'a',
  'b',
  'ab',
  '1',
  '1.5',
  'true',
  '🙂🙂',
]
const TYPES = ['null', 'boolean', 'string', 'array', 'object', 'integer', 'number']
const PATTERNS = ['^a', 'b$', '^.$', '^\\d+$']

export function generator(seed) {
  let state = seed
  const below = (end) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * end)
  }
  const pick = (items) => items[below(items.length)]
  const list = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make)
  const some = (items, least, most) => [...new Set(list(least, most, () => pick(items)))]
  const table = (keys, most, make) =>
    Object.fromEntries(some(keys, 1, most).map((k) => [k, make()]))

  function data(depth = 3) {
    const choice = depth === 0 ? 0 : below(depth === 3 ? 5 : 4)
    if (choice < 2) return pick(SCALARS)
    return choice === 2 ? list(0, 4, () => data(depth - 1)) : table(NAMES, 5, () => data(depth - 1))
  }

  const assertions = (draft) => [
    () => ({ type: pick(TYPES) }),
    () => ({ type: pick(TYPES) }),
    () => ({ type: pick(TYPES.slice(1)), nullable: true }),
    () => ({ type: some(TYPES, 1, 3) }),
    () => ({ enum: some(SCALARS, 1, 6) }),
    () => ({ const: data(1) }),
    () => ({ [pick(['minimum', 'maximum'])]: below(3) }),
    () => (draft === 4 ? { maximum: 1, exclusiveMaximum: true } : { exclusiveMinimum: below(3) }),
    () => ({ multipleOf: pick([2, 0.5]) }),
    () => ({ [pick(['min', 'max']) + pick(['Length', 'Items', 'Properties'])]: below(3) }),
    () => ({ pattern: pick(PATTERNS) }),
    () => ({ uniqueItems: true }),
    () => ({ required: some(NAMES, 1, 2) }),
    () => ({ [draft > 7 ? 'dependentRequired' : 'dependencies']: { a: some(NAMES, 1, 2) } }),
    () => ({ default: data(1) }),
  ]

  function applicators(draft, options, same, inner) {
    const tagged = (kind) => ({
      type: 'object',
      required: some(NAMES, 1, 2),
      properties: { a: inner(), kind: { const: kind }, b: inner() },
      additionalProperties: below(2) === 0,
    })
    const [tuple, rest] = draft === 2020 ? ['prefixItems', 'items'] : ['items', 'additionalItems']
    return [
      () => ({ properties: table(NAMES, 4, inner) }),
      () => ({ properties: table(NAMES, 4, inner), type: 'object' }),
      () => ({ properties: table(NAMES, 4, inner), additionalProperties: false }),
      () => ({ patternProperties: table(PATTERNS, 2, inner) }),
      () => ({ additionalProperties: inner() }),
      () => (options.coerceTypes ? {} : { propertyNames: inner() }),
      () => ({ [draft > 7 ? 'dependentSchemas' : 'dependencies']: table(NAMES, 2, same) }),
      () => ({ items: inner() }),
      () => ({ [tuple]: list(1, 2, inner), ...(below(2) && { [rest]: inner() }) }),
      () => ({ contains: inner(), minItems: 1, ...(draft > 7 && { maxContains: 1 + below(2) }) }),
      () => ({ contains: inner(), minItems: 1 }),
      () => ({ [pick(['allOf', 'anyOf', 'oneOf'])]: list(1, 3, same) }),
      () => ({ [pick(['allOf', 'anyOf', 'oneOf'])]: list(1, 3, same) }),
      () => ({ [pick(['anyOf', 'oneOf'])]: ['a', 'b'].map(tagged) }),
      () => ({ not: same() }),
      () => ({ if: same(), ...table(['then', 'else'], 3, same) }),
    ]
  }

  function schema(draft, options) {
    const all = ['#/definitions/first', '#/definitions/second', '#']
    function make(depth, references) {
      if (draft !== 4 && below(14) === 0) return below(3) > 0
      const leaves = [...assertions(draft), ...references.map(($ref) => () => ({ $ref }))]
      const [same, inner] = [references, all].map((usable) => () => make(depth - 1, usable))
      const part = () =>
        pick(depth > 0 && below(3) ? applicators(draft, options, same, inner) : leaves)()
      const made = Object.assign({}, ...list(1, 3, part))
      if (made.prefixItems || Array.isArray(made.items)) {
        delete made.contains
        delete made.uniqueItems
      }
      if (made.contains !== undefined) Object.assign(made, { minItems: 1 })
      if (typeof made.type !== 'string') delete made.nullable
      return made
    }
    const [first, second, root] = [1, 2, 3].map((depth, i) => make(depth, all.slice(0, i)))
    return { ...root, definitions: { first, second } }
  }

  /** A schema such as an API has, and a function that makes data which nearly fits it. */
  function plain(depth = 2) {
    const extra = () =>
      below(3)
        ? {}
        : pick([
            { default: pick(SCALARS) },
            { default: [] },
            { minimum: 1 },
            { maxLength: 1 },
            { minItems: 1 },
            { uniqueItems: true },
            { minProperties: 2 },
            { nullable: true },
            { enum: some(SCALARS, 4, 9) },
            { anyOf: [{ type: 'number' }, { type: 'string' }, {}] },
          ])
    const choice = depth === 0 ? 0 : below(3) + (depth === 2 ? 1 : 0)
    if (choice === 0)
      return [
        { type: pick(['string', 'number', 'integer', 'boolean']), ...extra() },
        () => (below(9) ? pick([0, 1, '1', true, null, ['1']]) : data(1)),
      ]
    if (choice === 1) {
      const [items, item] = plain(depth - 1)
      return [{ type: 'array', items, ...extra() }, () => (below(4) ? list(0, 3, item) : item())]
    }
    const members = Object.entries(table(NAMES, 4, () => plain(depth - 1)))
    const properties = Object.fromEntries(members.map(([name, [each]]) => [name, each]))
    const additionalProperties = pick([false, false, true, { type: 'string' }])
    const make = () => ({
      ...(below(3) === 0 && table(NAMES, 1, () => data(0))),
      ...Object.fromEntries(
        members.filter(() => below(5)).map(([name, [, value]]) => [name, value()]),
      ),
    })
    return [
      { type: 'object', properties, additionalProperties, required: some(NAMES, 0, 1), ...extra() },
      make,
    ]
  }

  const options = () => ({
    allErrors: pick([false, true]),
    verbose: below(4) === 0,
    inlineRefs: pick([true, true, false, 2]),
    ...(below(3) > 0 && {
      coerceTypes: pick([false, true, 'array']),
      useDefaults: pick([false, true, 'empty']),
      removeAdditional: pick([false, true, 'all', 'failing']),
    }),
  })

  return { data, schema, plain, options, pick }
}
