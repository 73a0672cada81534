import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { copyOf } from './support.js'

it('the atlas has a page at the path of each map, sorted lists, and no broken link', () => {
  const { precast, list, read, path } = copyOf('game-atlas')
  const result = precast('generate --page-style crossfire --output public')
  expect(result).toMatchObject({ status: 0, stderr: '' })
  const maps = ['caves/crypt', 'harbour', 'lighthouse'].map((name) => `coast/${name}.html`)
  const pages = ['coast.html', ...maps, 'index.html']
  expect(list('public')).toEqual([...pages, 'world.start.txt'])

  const linksOf = (page) => read(`public/${page}`).match(/(?<=href=").*?(?=")/g)
  for (const page of pages) {
    const exists = (link) => existsSync(new URL(link, pathToFileURL(path('public', page))))
    expect(linksOf(page).filter((link) => !exists(link))).toEqual([])
  }
  expect(linksOf('coast.html')).toEqual(['./index.html', ...maps])
  expect(linksOf('index.html')).toEqual(['coast.html', maps[0], maps[2], maps[1]])
})
