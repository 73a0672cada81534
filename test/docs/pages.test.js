import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, it } from 'vitest'
import { SCHEMA_LIMITS } from '../../dist/src/compiler/schema/options.js'
import { TEMPLATE_LIMITS } from '../../dist/src/compiler/template/options.js'
import { packageRoot } from '../node/support.js'
import { list, matches, read, section } from './support.js'

const INDEX = 'docs/README.md'

const exists = (path) => existsSync(join(packageRoot, path))
const docs = list('docs').filter((path) => path.endsWith('.md'))
const examples = list('examples')
const pages = [
  'README.md',
  ...docs,
  ...examples.map((folder) => `${folder}/README.md`).filter(exists),
]

const proseOf = (page) => read(page).replace(/^```.+?^```/gms, '')

/** As GitHub makes them. */
const anchorsOf = (page) =>
  matches(proseOf(page), /^#+ (.+)$/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

const linksOf = (page) =>
  matches(proseOf(page).replace(/`[^`\n]*`/g, ''), /\]\(([^)\s]+)\)/g).filter(
    (link) => !/^\w+:/.test(link),
  )

function resolves(link, page) {
  const [path, anchor] = link.split('#')
  const target = path ? posix.join(posix.dirname(page), path) : page
  return exists(target) && (anchor === undefined || anchorsOf(target).includes(anchor))
}

it.each(pages)('the relative links of %s resolve', (page) => {
  expect(linksOf(page).filter((link) => !resolves(link, page))).toEqual([])
})

it('the index links to every page and every example', () => {
  const linked = [INDEX, ...linksOf(INDEX).map((link) => posix.join('docs', link))]
  expect([...docs, ...examples].filter((path) => !linked.includes(path))).toEqual([])
})

it('the files that the architecture names exist', () => {
  const paths = matches(read('docs/architecture.md'), /`((?:src|test|plugins)\/[\w./-]+)`/g)
  expect(paths).not.toEqual([])
  expect(paths.filter((path) => !exists(path))).toEqual([])
})

it.each([
  ['Schemas', SCHEMA_LIMITS],
  ['Templates', TEMPLATE_LIMITS],
])('the manual has each limit of %s, with its default', (title, limits) => {
  const rows = section(read('docs/limits.md'), title).matchAll(/^\| `(\w+)` *\| *(\S+)/gm)
  const stated = Array.from(rows, ([, name, text]) => [
    name,
    text === 'none' ? Infinity : +text.replaceAll(',', ''),
  ])
  expect(Object.fromEntries(stated)).toEqual(limits)
})

// The formatter turns conflict markers into table rows and quotations, where they are easy to miss.
it('no page has the remains of a merge conflict', () => {
  expect(pages.filter((page) => /<{7}|^\|? ?={7}|(?:> ?){7}/m.test(read(page)))).toEqual([])
})
