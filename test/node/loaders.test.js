import { symlinkSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { combineLoaders, folderLoader, mapLoader, packageLoader } from 'precast/node'
import { expect, it } from 'vitest'
import { project, SAVED_AS } from './support.js'

it('serves a map by name, beside the asking template first', () => {
  const sources = { row: 'top', 'parts/row': 'part' }
  for (const load of [mapLoader(sources), mapLoader(new Map(Object.entries(sources)))]) {
    expect(load('row')).toEqual({ source: 'top', filename: 'row' })
    expect(load('row', 'parts/table').source).toBe('part')
    expect(load('../row', 'parts/table').source).toBe('top')
    expect(load('constructor')).toBeUndefined()
  }
})

it('searches beside the asking template, then each folder in turn', () => {
  const { path } = project({
    'own/a': 'own a',
    'theme/a': 'theme a',
    'theme/b': 'theme b',
    'theme/sub/a': 'sub a',
  })
  const load = folderLoader([path('own'), pathToFileURL(path('theme'))])
  expect([load('a').source, load('b').source, load('c'), load('sub')]).toEqual([
    'own a',
    'theme b',
    undefined,
    undefined,
  ])
  expect(load('a', path('theme/sub/page')).source).toBe('sub a')
  expect(load('../b', path('theme/sub/page'))).toEqual({
    source: 'theme b',
    filename: path('theme/b'),
  })
})

it('serves nothing outside its folders', () => {
  const { path } = project({
    'root/inside': 'in',
    'root/..dots': 'dots',
    outside: 'out',
    'root-two/near': 'near',
  })
  symlinkSync(path('outside'), path('root/file-link'))
  symlinkSync(path('root-two'), path('root/folder-link'))
  symlinkSync(path('root/inside'), path('root/inner-link'))
  symlinkSync(path('root'), path('root-link'))
  for (const load of [folderLoader(path('root')), folderLoader(path('root-link'))]) {
    const names = [
      '../outside',
      '..\\outside',
      'a/../../outside',
      path('outside'),
      '../root-two/near',
      'inside\0',
    ]
    for (const name of [...names, 'file-link', 'folder-link/near', 'folder-link/../../outside']) {
      expect(load(name), name).toBeUndefined()
    }
    expect(load('outside', path('page'))).toBeUndefined()
    expect([load('inner-link').source, load('..dots').source]).toEqual(['in', 'dots'])
  }
})

it.each(Object.entries(SAVED_AS))('reads a template saved as %s', (_, save) => {
  const { path } = project({ 'mes modèles/A.INJA': save('{{ é }}\r\nend') })
  expect(folderLoader(path('mes modèles'))('A.INJA').source).toBe('{{ é }}\r\nend')
})

it('reads another encoding only when told', () => {
  const { root } = project({ a: Buffer.from('caf\xe9', 'latin1') })
  expect(() => folderLoader(root)('a')).toThrow('not valid UTF-8')
  expect(folderLoader(root, { encoding: 'latin1' })('a').source).toBe('café')
})

it("serves a folder of an installed package, past the package's exports", () => {
  const { path } = project({
    'node_modules/@acme/theme/package.json': { exports: {} },
    'node_modules/@acme/theme/views/page': 'page',
  })
  const from = pathToFileURL(path('src/app.js')).href
  const load = packageLoader('@acme/theme', 'views', { from })
  expect([load('page').source, load('../package.json')]).toEqual(['page', undefined])
  expect(() => packageLoader('@acme/other', 'views', { from })).toThrow(
    "'@acme/other' is not installed",
  )
  expect(() => packageLoader('@acme/theme', 'pages', { from })).toThrow("has no folder 'pages'")
})

it('combines loaders in order', () => {
  const load = combineLoaders(mapLoader({ a: '' }), mapLoader({ a: 'second', b: 'b' }))
  expect([load('a').source, load('b').source, load('c')]).toEqual(['', 'b', undefined])
})

it('explains a name outside its folders, and a missing folder', () => {
  const { path } = project({ 'views/sub/page': '', 'u.schema.json': {} })
  const load = combineLoaders(mapLoader({}), folderLoader(path('views')))
  for (const name of ['../u.schema.json', '../absent']) {
    expect(load.explain(name, path('views/page'))).toMatch(/^it is outside the root '.*views'$/)
  }
  expect(load.explain('../absent', path('views/sub/page'))).toBeUndefined()
  expect(folderLoader(path('veiws')).explain('page')).toMatch(/^there is no folder '.*veiws'$/)
})
