import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { copyOf } from './support.js'

it('the static site has a page for each tree and family, and no broken link', () => {
  const { precast, list, read, path } = copyOf('static-site')
  expect(precast('generate --output public')).toMatchObject({ status: 0, stderr: '' })
  const pages = [
    ...['beech', 'pine'].map((id) => `families/${id}_family.html`),
    'index.html',
    ...['chestnut', 'larch', 'oak', 'spruce'].map((id) => `trees/${id}_tree.html`),
  ]
  expect(list('public')).toEqual([...pages, 'site.sitemap.txt', 'style.css'].sort())

  for (const page of pages) {
    const links = Array.from(read(`public/${page}`).matchAll(/href="(.*?)"/g), ([, link]) => link)
    expect(links.length).toBeGreaterThan(2)
    expect(
      links.filter((link) => !existsSync(new URL(link, pathToFileURL(path('public', page))))),
    ).toEqual([])
  }
  expect(read('public/index.html')).toContain('<title>Trees &amp; their families</title>')
  expect(read('public/trees/oak_tree.html')).toMatch(
    /A deciduous tree of the\s+<a href="..\/families\/beech_family.html">/,
  )
  expect(read('public/trees/spruce_tree.html')).toContain('An evergreen')
  expect(precast('generate --output public').stdout).toBe('0 files written, 9 unchanged.\n')
})
