import { loadSet } from './sets.js'

const echo = (set, change = (value) => value) => {
  const { schema, valid } = loadSet(set)
  return {
    route: { method: 'POST', schema: { body: schema, response: { 200: schema } } },
    handler: ({ body }) => body,
    bodies: valid(20).map((value) => JSON.stringify(change(value))),
  }
}

const reply = (schema, value, more) => ({
  route: { method: 'GET', schema: schema && { response: { 200: schema }, ...more } },
  handler: () => value,
})

const hello = { type: 'object', properties: { hello: { type: 'string' } } }
const querystring = {
  type: 'object',
  properties: { page: { type: 'integer', minimum: 1 }, limit: { type: 'integer', default: 20 } },
}

/** What a database gives: dates, prices as text, and a column that the reply must leave out. */
function rows() {
  const { schema, valid } = loadSet('page')
  const [page] = valid(1)
  const items = page.items.map((item) => ({
    ...item,
    updatedAt: new Date(item.updatedAt),
    price: item.price.toFixed(2),
    cost: 1,
  }))
  return reply(schema, { ...page, items })
}

/** Each makes `{ route, handler, bodies?, query?, status? }`. */
export const routes = {
  'echo-100-items': () => echo('page'),
  'echo-flat': () => echo('flat'),
  'echo-nested': () => echo('nested'),
  'echo-union': () => echo('union'),
  'echo-article': () => echo('article'),
  'echo-doubles': () => echo('doubles'),
  'get-100-rows': rows,
  'get-query': () => ({ ...reply(hello, { hello: 'world' }, { querystring }), query: '?page=3' }),
  'get-no-schema': () => reply(undefined, { hello: 'world' }),
  invalid: () => ({ ...echo('flat', (value) => ({ ...value, age: 151 })), status: 400 }),
}

/** The schemas of many routes. No two are the same, so nothing can be compiled once for all. */
export function manySchemas(count) {
  const bodies = ['flat', 'nested', 'page'].map((set) => loadSet(set).schema)
  const variant = (schema, i) =>
    structuredClone({
      ...schema,
      properties: { ...schema.properties, [`field${i}`]: { type: 'string' } },
    })
  return Array.from({ length: count }, (_, i) => ({
    querystring: variant(querystring, i),
    body: variant(bodies[i % 3], i),
    response: { 200: variant(bodies[(i + 1) % 3], i) },
  }))
}
