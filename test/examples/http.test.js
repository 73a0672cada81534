import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { compileTemplate } from 'precast'
import { beforeAll, expect, it } from 'vitest'
import * as functions from '../../examples/http/functions.js'
import { examplePath } from './support.js'

const ITEMS = '/collections/peaks/items'
let start

beforeAll(async () => {
  const server = spawn(process.execPath, [examplePath('http/server.js'), '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  start = new URL(String(await once(server.stdout, 'data')))
  return () => server.kill()
})

const get = (path, accept = '*/*') => fetch(start.origin + path, { headers: { accept } })
const text = async (path) => (await get(path)).text()
const ids = async (path) => (await (await get(path)).json()).features.map(({ id }) => id)

it('listens on loopback', () => {
  expect(start.hostname).toBe('127.0.0.1')
})

it('filters and pages by the query, with its defaults', async () => {
  expect(await ids(ITEMS)).toEqual(['mont-blanc', 'matterhorn', 'triglav'])
  expect(await ids(`${ITEMS}?bbox=7,45,14,47.5&offset=1&limit=1`)).toEqual(['triglav'])
})

it.each([
  ['limit=0&offset=x&colour=red', ['/colour', '/limit', '/offset']],
  ['limit=', ['/limit']],
  ['bbox=1,2,3', ['/bbox']],
  ['bbox=1,2,3,east', ['/bbox/3']],
  ['__proto__=1', ['/__proto__']],
])('answers ?%s with 400 and the errors', async (query, places) => {
  const response = await get(`${ITEMS}.html?${query}`)
  expect(response.status).toBe(400)
  expect(
    (await response.json()).errors.map(({ instanceLocation }) => instanceLocation).sort(),
  ).toEqual(places)
})

it.each([
  ['.json', 'text/html', 'application/json'],
  ['.html', 'application/json', 'text/html'],
  ['', 'text/html,application/xhtml+xml,*/*;q=0.8', 'text/html'],
  ['', 'text/html; q=0.5, application/json', 'application/json'],
  ['', 'application/json;q=0, */*', 'text/html'],
  ['', '*/*', 'application/json'],
])("answers the extension '%s' and Accept: %s with %s", async (extension, accept, type) => {
  expect((await get(ITEMS + extension, accept)).headers.get('content-type')).toBe(
    `${type}; charset=utf-8`,
  )
})

it('refuses other formats, paths and methods', async () => {
  const post = fetch(start, { method: 'POST' })
  const responses = await Promise.all([
    get(ITEMS, 'image/png'),
    get('/collections/constructor/items'),
    get('//%'),
    post,
  ])
  expect(responses.map(({ status }) => status)).toEqual([406, 404, 404, 405])
})

it('renders pages with path_append, static, links_filter and json_dump', async () => {
  const collections = await text('/collections.html?limit=1')
  expect(collections).toContain(
    '<a href="/collections/lakes/items.html?limit=1">Lakes &amp; tarns</a>',
  )
  expect(collections).toContain('<pre>{&quot;collections&quot;:[{&quot;id&quot;:&quot;peaks&quot;')
  expect(await text(/stylesheet" href="(.*?)"/.exec(collections)[1])).toContain('font-family')
  expect((await text(`${ITEMS}.html?limit=1`)).match(/<a rel=.*?>/g)).toEqual([
    `<a rel="next" href="${ITEMS}.html?limit=1&amp;offset=1">`,
  ])
})

it.each([
  ['path_append(7)', '/a/7.html?b=1'],
  ['path_chomp("http://h.example/a/b.html?c=d/e")', 'http://h.example/a.html?c=d/e'],
  ['path_chomp("/a/b/")', '/a'],
  ['links_filter(null, "rel", "next")', '[]'],
  ['content_type_name("application/geo+json") + content_type_name("html")', 'GEOJSONHTML'],
  ['content_type_name("image/png")', 'JSON'],
  ['component_parameter({"$ref": "#/components/parameters/limit"})', '[{"in":"query"}]'],
  ['component_parameter("limit")', '[]'],
  ['nl2br("a\\nb")', 'a<br>b'],
  ['starts_with("http://", "http")', 'true'],
  ['if_nullptr_null_str(null) + if_nullptr_null_str("a") + if_nullptr_null_str([1])', 'nulla[1]'],
])('has the other functions of QGIS: %s', (call, output) => {
  const render = compileTemplate(`{{ ${call} }}`, { functions: { ...functions } })
  const data = { components: { parameters: { limit: { in: 'query' } } } }
  expect(render(data, { path: '/a', extension: '.html', url: { search: '?b=1' } })).toBe(output)
})
