import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { expect, it, onTestFinished } from 'vitest'
import { workspace } from './support.js'

const sha256 = (text) => createHash('sha256').update(text).digest('hex')

/**
 * A server on loopback, and a project whose config maps it to `vendor`. A route is a text, a JSON
 * value, or a function that answers. In `files`, ORIGIN stands for the server's address.
 */
async function served(routes, files) {
  const requests = []
  const server = createServer(({ url }, response) => {
    requests.push(url)
    const route = routes[url] ?? (() => response.writeHead(404).end())
    if (typeof route === 'function') route(response)
    else response.end(typeof route === 'string' ? route : JSON.stringify(route))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const origin = `http://127.0.0.1:${server.address().port}`
  const config = { schema: { map: { [origin]: 'vendor' } } }
  const all = JSON.stringify({ 'precast.config.json': config, ...files })
  const made = workspace(JSON.parse(all.replaceAll('ORIGIN', origin)))
  const run = (call) => made.precastAsync(call.replaceAll('ORIGIN', origin))
  return {
    ...made,
    run,
    origin,
    requests,
    lock: () => JSON.parse(made.read('vendor/precast-lock.json')),
  }
}

const NAME = '{"type": "string"}\n'
const ONE_REFERENCE = { 'a.schema.json': { $ref: 'ORIGIN/name.json' } }

it('downloads what a schema refers to, directly or not, and then all works offline', async () => {
  const { run, list, lock, origin, requests, evaluate } = await served(
    {
      '/v1/user': { properties: { name: { $ref: '../name.json' }, pet: { $ref: 'pet#/$defs/a' } } },
      '/name.json': NAME,
      '/v1/pet': (response) => response.writeHead(302, { location: '/moved' }).end(),
      '/moved': '$defs:\n  a:\n    properties: { owner: { $ref: user } }',
    },
    { 'a.schema.json': { $ref: 'ORIGIN/v1/user' }, 'bad.json': { pet: { owner: { name: 1 } } } },
  )
  expect((await run('build')).stderr).toContain('precast fetch')
  expect(requests).toEqual([])

  expect(await run('fetch')).toMatchObject({ status: 0, stderr: '' })
  expect(list('vendor')).toEqual(['name.json', 'precast-lock.json', 'v1/pet.yaml', 'v1/user.json'])
  expect(lock().files['name.json']).toEqual({ url: `${origin}/name.json`, sha256: sha256(NAME) })
  expect(requests.splice(0)).toHaveLength(4)

  expect((await run('fetch')).stdout).toBe('0 files downloaded, 3 present.\n')
  expect((await run('validate a.schema.json bad.json')).stdout).toBe('bad.json: invalid\n')
  expect((await run('build')).stderr).toBe('')
  expect(evaluate("(await import('./a.schema.js')).is({ name: 1 })")).toBe(false)
  expect(requests).toEqual([])
})

it('downloads a catalogue, and only the schemas that files and templates use', async () => {
  const schemas = [
    { url: 'app.json', fileMatch: ['app.yaml'] },
    { url: 'unused.json', fileMatch: ['unused.yaml'] },
  ]
  const { run, requests } = await served(
    { '/catalog.json': { schemas }, '/app.json': {}, '/own.json': {}, '/page.json': {} },
    {
      'app.yaml': 'a: 1',
      'own.json': { $schema: 'ORIGIN/own.json' },
      'page.inja': '{# schema "./page.json" #}',
      'page.json': { $ref: 'ORIGIN/page.json' },
    },
  )
  expect((await run('fetch --catalog ORIGIN/catalog.json')).stderr).toBe('')
  expect((await run('validate --catalog ORIGIN/catalog.json')).stdout).toBe(
    'app.yaml: valid\nown.json: valid\n',
  )
  expect(requests.sort()).toEqual(['/app.json', '/catalog.json', '/own.json', '/page.json'])
})

it('restores a deleted copy, and takes changed content only with --update', async () => {
  const routes = { '/name.json': NAME }
  const { run, path, list, lock } = await served(routes, ONE_REFERENCE)
  expect((await run('fetch --frozen')).stderr).toContain('error[not-locked]')
  await run('fetch ORIGIN/name.json')
  rmSync(path('vendor/name.json'))
  expect((await run('fetch --frozen')).status).toBe(0)

  rmSync(path('vendor/name.json'))
  routes['/name.json'] = 'true'
  expect(await run('fetch')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--update'),
  })
  expect([list('vendor'), lock().files['name.json'].sha256]).toEqual([
    ['precast-lock.json'],
    sha256(NAME),
  ])
  for (const text of ['true', 'false']) {
    routes['/name.json'] = text
    expect((await run('fetch --update')).status).toBe(0)
    expect(lock().files['name.json'].sha256).toBe(sha256(text))
  }
})

it('refuses a copy that was edited, but not one whose line ends changed', async () => {
  const { run, write, read } = await served({ '/name.json': NAME }, ONE_REFERENCE)
  await run('fetch')
  write('vendor/name.json', NAME.replace('\n', '\r\n'))
  expect((await run('check')).status).toBe(0)
  write('vendor/name.json', '{}')
  for (const call of ['check', 'fetch'])
    expect(await run(call)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('hash-mismatch'),
    })
  expect(read('vendor/name.json')).toBe('{}')
})

it("never replaces the user's own file, and downloads nothing that is not mapped", async () => {
  const { run, read, requests } = await served({}, { ...ONE_REFERENCE, 'vendor/name.json': '{}' })
  expect([(await run('fetch --update')).status, read('vendor/name.json')]).toEqual([0, '{}'])
  const { status, stderr } = await run('fetch a.schema.json --no-config --map ORIGIN/other=vendor')
  expect([status, stderr, requests]).toEqual([1, expect.stringContaining('--map URL=FOLDER'), []])
})

it.each([
  ['answered 404', undefined],
  ['not a schema', '<!doctype html><p>Sign in: now</p>'],
  ['not a schema', '{"cut": '],
  ['redirects more than', (response) => response.writeHead(307, { location: '' }).end()],
  ['not HTTPS', (response) => response.writeHead(301, { location: 'data:,{}' }).end()],
  ['more than 1 s', (response) => response.write('{')],
  ['cannot download', (response) => response.destroy()],
])("says '%s', keeps nothing of that file, and fetches the rest (%#)", async (message, route) => {
  const { run, list } = await served(
    { '/name.json': route, '/b.json': {} },
    { ...ONE_REFERENCE, 'b.schema.json': { $ref: 'ORIGIN/b.json' } },
  )
  const { status, stderr } = await run(message.includes('1 s') ? 'fetch --timeout 1' : 'fetch')
  expect([status, stderr.match(/^error/gm).length]).toEqual([2, 1])
  expect(stderr).toContain(message)
  expect(list('vendor')).not.toContain('name.json')
  if (!message.includes('1 s')) expect(list('vendor')).toContain('b.json')
})
