import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import { match } from './pets.openapi.yaml'

const pets = []
const app = new Hono()

// No request reaches a handler unless the document describes it.
app.use(async (c, next) => {
  const { method, url, headers } = c.req.raw
  const operation = match(method, url)
  if (!operation) return c.notFound()
  const body = await c.req.json().catch(() => undefined)
  const result = operation.request({ url, headers, body })
  if (!result.valid) return c.json({ errors: result.errors }, 400)
  c.set('input', result.value)
  await next()
})

app.get('/v1/pets', (c) => c.json(pets.slice(0, c.get('input').query.limit)))

app.post('/v1/pets', (c) => {
  pets.push({ id: pets.length + 1, ...c.get('input').body })
  return c.json(pets.at(-1))
})

const port = Number(process.argv[2] ?? 3000)
serve({ fetch: app.fetch, hostname: '127.0.0.1', port }, (address) =>
  console.log(`http://127.0.0.1:${address.port}/v1/pets`),
)
