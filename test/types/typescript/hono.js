import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { describe, expect, it, onTestFinished } from 'vitest'
import { typeErrors } from './support.js'

const schema = {
  title: 'User',
  type: 'object',
  properties: { name: { type: 'string' }, tags: { type: 'array', items: { type: 'string' } } },
  required: ['name'],
}

async function imported(format) {
  const parent = join(import.meta.dirname, '../../../.tmp')
  mkdirSync(parent, { recursive: true })
  const folder = mkdtempSync(join(parent, 'hono-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const path = join(folder, format === 'cjs' ? 'user.cjs' : 'user.mjs')
  writeFileSync(path, schemaToModule(schema, { format, standalone: true }).code)
  return (await import(pathToFileURL(path).href)).default
}

describe("Hono's validator middleware", () => {
  it.each([
    ['compileSchema', () => compileSchema(schema)],
    ['an ES module', () => imported('esm')],
    ['a CommonJS module', () => imported('cjs')],
  ])('checks requests with the validator of %s', async (_, load) => {
    const app = new Hono().post('/', sValidator('json', await load()), (c) =>
      c.text(c.req.valid('json').name),
    )
    const post = (body) =>
      app.request('/', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(body),
      })

    expect(await (await post({ name: 'Ada' })).text()).toBe('Ada')
    const refusal = await post({ name: 'Ada', tags: ['a', 1] })
    expect(refusal.status).toBe(400)
    expect((await refusal.json()).error).toEqual([
      { message: expect.stringContaining('string'), path: ['tags', 1] },
    ])
  })

  it('infers the type of the data, in the handler and in the client', () => {
    const app = (from) => `
      import { sValidator } from '@hono/standard-validator'
      import { Hono } from 'hono'
      import { hc } from 'hono/client'
      import user from '${from}'
      const app = new Hono().post('/users', sValidator('json', user), (c) => {
        const { name, tags } = c.req.valid('json')
        // @ts-expect-error
        tags.length
        return c.text(name.toUpperCase())
      })
      const { $post } = hc<typeof app>('/').users
      $post({ json: { name: 'Ada' } })
      // @ts-expect-error
      $post({ json: { name: 1 } })`
    const files = {
      'esm.d.mts': schemaToModule(schema).types,
      'cjs.d.cts': schemaToModule(schema, { format: 'cjs' }).types,
      'a.mts': app('./esm.mjs'),
      'b.mts': app('./cjs.cjs'),
    }
    expect(typeErrors(files, { lib: ['es2022', 'dom'] })).toEqual([])
  })
})
