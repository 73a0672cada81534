import { expect, it } from 'vitest'
import { compileFile } from '../../dist/src/project/compile-file.js'
import { localCopyOf } from '../../dist/src/project/url-map.js'
import { project } from './support.js'

const MAP = {
  'https://': 'all',
  'HTTPS://Example.com:443/v1': 'one',
  'https://example.com/v1/exact': 'own/exact.json',
  'urn:acme:': 'urns',
}

it.each([
  ['https://example.com/v1/a%20b.json', 'one/a b.json'],
  ['https://example.com/v10/a.json', 'all/example.com/v10/a.json'],
  ['https://example.com/v1/exact', 'own/exact.json'],
  ['https://example.com/v1/', 'one/index'],
  ['https://example.com/v1/a?b=c/d', 'one/a%3Fb=c%2Fd'],
  ['https://example.com:8443/a.json', 'all/example.com%3A8443/a.json'],
  ['https://example.com/v1/..%2F..%5Ca.json', 'one/..%2F..%5Ca.json'],
  ['urn:acme:../%2e%2e/a.json', 'urns/.%2E/.%2E/a.json'],
  ['http://example.com/v1/a.json', undefined],
])('the copy of %s is %s', (url, expected) => {
  const copy = localCopyOf(MAP, url)
  expect(copy && `${copy.folder}/${copy.names[0]}`).toBe(expected)
})

it('makes mapped files dependencies, found or not, for schemas and templates', () => {
  const { path, write } = project({
    'a.schema.json': { $ref: 'https://example.com/user.json' },
    'a.inja': '{{ nmae }}',
  })
  const schema = { map: { 'https://example.com/': path('vendor') } }
  const dependencies = expect.arrayContaining([path('vendor/user.json')])
  const failsWith = (action, error) => expect(action).toThrow(expect.objectContaining(error))
  failsWith(() => compileFile(path('a.schema.json'), { schema }), { dependencies })
  write('vendor/user.json', { properties: { name: {} }, additionalProperties: false })
  expect(compileFile(path('a.schema.json'), { schema })).toMatchObject({ dependencies })
  const template = { schema: path('a.schema.json') }
  failsWith(() => compileFile(path('a.inja'), { schema, template }), { code: 'unknown-variable' })
})
