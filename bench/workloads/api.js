// The bodies of requests and responses. Each has a `schema`, a function to `make` a valid document
// from seeded random choices, and `mistakes`: properties that make any such document invalid.

const text = (maxLength) => ({ type: 'string', minLength: 1, maxLength })
const count = { type: 'integer', minimum: 0 }
const listOf = (items) => ({ type: 'array', items })

const record = (properties, optional = []) => ({
  type: 'object',
  properties,
  required: Object.keys(properties).filter((name) => !optional.includes(name)),
  additionalProperties: false,
})

const roles = ['admin', 'editor', 'viewer']
const flat = {
  schema: record(
    {
      id: count,
      name: text(100),
      age: { type: 'integer', minimum: 0, maximum: 150 },
      role: { enum: roles },
      score: { type: 'number' },
      active: { type: 'boolean' },
      note: text(200),
    },
    ['note'],
  ),
  make: (random) => ({
    id: random.integer(1, 1e6),
    name: random.words(2, 3),
    age: random.integer(18, 90),
    role: random.pick(roles),
    score: random.integer(0, 1000) / 8,
    active: random.chance(0.8),
    ...(random.chance(0.3) && { note: random.words(3, 10) }),
  }),
  mistakes: [
    { id: 1.5 },
    { name: '' },
    { age: 151 },
    { role: 'owner' },
    { active: null },
    { extra: 1 },
  ],
}

const address = record({
  street: text(100),
  city: text(50),
  postcode: { type: 'string', pattern: '^[0-9]{5}$' },
})
const orderLine = record({
  sku: text(20),
  quantity: count,
  price: { type: 'number', exclusiveMinimum: 0 },
})
const nested = {
  schema: record({
    id: count,
    customer: record({ name: text(100), address }),
    lines: { ...listOf(orderLine), minItems: 1 },
    tags: listOf(text(20)),
  }),
  make: (random) => ({
    id: random.integer(1, 1e6),
    customer: {
      name: random.words(2, 3),
      address: {
        street: random.words(2, 4),
        city: random.word(),
        postcode: random.characters('0123456789', 5),
      },
    },
    lines: random.list(1, 5, () => ({
      sku: random.word(),
      quantity: random.integer(1, 9),
      price: random.integer(100, 99999) / 100,
    })),
    tags: random.list(0, 3, random.word),
  }),
  mistakes: [
    { customer: { name: 'a' } },
    { lines: [] },
    { lines: [{ sku: 'a', quantity: 1, price: 0 }] },
    { tags: [1] },
  ],
}

const events = {
  click: [
    { x: count, y: count },
    (random) => ({ x: random.integer(0, 1920), y: random.integer(0, 1080) }),
  ],
  key: [
    { key: text(20), held: { type: 'boolean' } },
    (random) => ({ key: random.word(), held: random.chance(0.1) }),
  ],
  scroll: [
    { offset: { type: 'number' } },
    (random) => ({ offset: random.integer(-4000, 4000) / 4 }),
  ],
  search: [
    { query: text(100), page: count },
    (random) => ({ query: random.words(1, 4), page: random.integer(0, 9) }),
  ],
  visit: [{ path: text(200) }, (random) => ({ path: `/${random.word()}/${random.word()}` })],
}
const union = {
  discriminator: 'type',
  schema: {
    oneOf: Object.entries(events).map(([type, [fields]]) =>
      record({ type: { const: type }, at: count, ...fields }),
    ),
  },
  make(random) {
    const [type, [, makeFields]] = random.pick(Object.entries(events))
    return { type, at: random.integer(0, 1e9), ...makeFields(random) }
  },
  mistakes: [{ type: 'hover' }, { at: -1 }, { extra: 1 }],
}

const format = (name) => ({ type: 'string', format: name })
const formats = {
  formats: true,
  schema: record({
    id: format('uuid'),
    email: format('email'),
    homepage: format('uri'),
    born: format('date'),
    seen: format('date-time'),
    address: format('ipv4'),
  }),
  make(random) {
    const hex = (length) => random.characters('0123456789abcdef', length)
    const site = () => `https://${random.word()}.example.org`
    const instant = () => new Date(random.integer(0, 1.7e9) * 1000).toISOString()
    return {
      id: `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`,
      email: `${random.word()}.${random.word()}@example.com`,
      homepage: `${site()}/${random.word()}?page=${random.integer(1, 99)}`,
      born: instant().slice(0, 10),
      seen: instant(),
      address: `192.0.2.${random.integer(1, 254)}`,
    }
  },
  mistakes: [
    { id: '1234' },
    { email: 'nobody' },
    { homepage: 'no scheme' },
    { born: '2023-02-31' },
    { seen: '2023-01-01T25:00:00Z' },
    { address: '192.0.2' },
  ],
}

/** Like most schemas of responses, this one does not forbid other properties. */
const openRecord = (properties, optional) => {
  const { additionalProperties, ...schema } = record(properties, optional)
  return schema
}

const string = { type: 'string' }
const statuses = ['draft', 'published', 'archived']
const pageItem = openRecord(
  {
    id: count,
    title: string,
    status: { enum: statuses },
    price: { type: 'number', minimum: 0 },
    inStock: { type: 'boolean' },
    updatedAt: string,
    parentId: { type: ['integer', 'null'] },
    tags: listOf(string),
    summary: string,
  },
  ['summary'],
)
const page = {
  documentCount: 20,
  schema: openRecord({ page: count, total: count, items: listOf(pageItem) }),
  make: (random) => ({
    page: random.integer(1, 500),
    total: random.integer(100, 50000),
    items: random.list(100, 100, () => ({
      id: random.integer(1, 1e7),
      title: random.words(2, 5),
      status: random.pick(statuses),
      price: random.integer(0, 99999) / 100,
      inStock: random.chance(0.7),
      updatedAt: new Date(random.integer(1.5e9, 1.7e9) * 1000).toISOString(),
      parentId: random.chance(0.6) ? random.integer(1, 1e7) : null,
      tags: random.list(0, 3, random.word),
      ...(random.chance(0.4) && { summary: random.words(5, 15) }),
    })),
  }),
  mistakes: [{ page: -1 }, { total: '1' }, { items: [{ id: 1 }] }],
}

const numberRows = (makeNumber) => ({
  documentCount: 20,
  schema: record({ series: text(50), rows: listOf(listOf({ type: 'number' })) }),
  make: (random) => ({
    series: random.word(),
    rows: random.list(80, 120, () => [
      random.integer(1.5e9, 1.7e9),
      random.integer(0, 5000),
      ...random.list(4, 4, () => makeNumber(random)),
    ]),
  }),
  mistakes: [{ series: '' }, { rows: [1] }, { rows: [[1, '2']] }],
})
const numbers = numberRows((random) => random.integer(-99999, 99999) / 100)
/** Computed numbers, which take up to 17 digits to write. */
const doubles = numberRows((random) => (random.fraction() - 0.5) * Math.PI * 1000)

const article = {
  documentCount: 40,
  schema: record({ id: count, title: string, text: string }),
  make: (random) => ({
    id: random.integer(1, 1e6),
    title: random.words(3, 8),
    text: random.list(20, 200, () => random.words(8, 20)).join('. '),
  }),
  mistakes: [{ id: -1 }, { text: null }],
}

export const bodies = { flat, nested, union, formats, page, numbers, doubles, article }

export const smallBodies = ['flat', 'nested', 'union', 'formats']
export const usualBodies = ['flat', 'nested', 'page', 'numbers']
