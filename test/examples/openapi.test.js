import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { beforeAll, expect, it } from 'vitest'
import { examplePath } from './support.js'

let url

beforeAll(async () => {
  const args = ['--import', 'precast/register', examplePath('openapi/server.js'), '0']
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] })
  url = String(await once(server.stdout, 'data')).trim()
  return () => server.kill()
})

const add = (pet) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(pet),
  })

it('serves valid requests on loopback', async () => {
  expect(new URL(url).hostname).toBe('127.0.0.1')
  for (const name of ['Rex', 'Tom']) await add({ name })
  expect(await (await fetch(`${url}?limit=1`)).json()).toEqual([{ id: 1, name: 'Rex' }])
  expect(await (await fetch(url)).json()).toHaveLength(2)
})

it.each([
  ['/query/limit', () => fetch(`${url}?limit=0`)],
  ['/body/id', () => add({ id: 9, name: 'Rex' })],
  ['/body', () => add()],
])('answers 400 for an error at %s', async (instanceLocation, send) => {
  const response = await send()
  expect(response.status).toBe(400)
  expect(await response.json()).toMatchObject({ errors: [{ instanceLocation }] })
})
