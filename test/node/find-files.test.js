import { relative } from 'node:path'
import { expect, it } from 'vitest'
import { findEach, findFiles, matcher } from '../../dist/src/io/find-files.js'
import { project } from './support.js'

const NAMES = ['a.json', 'b.json', '!c.json', 'old/d.json', 'app/[id]/e.json', 'app/i/f.json']
const tree = () => project(Object.fromEntries(NAMES.map((name) => [name, ''])))

it.each([
  [
    ['*.json', '!b*'],
    ['!c.json', 'a.json'],
  ],
  [
    ['!b*', '*.json'],
    ['!c.json', 'a.json'],
  ],
  [['.', '!app', '!*.json'], ['old/d.json']],
  [['a.json', 'b.json', '!b.json'], ['a.json']],
  [
    ['**/*.json', '!*/', '!?c.json'],
    ['a.json', 'b.json'],
  ],
  [['!c.json'], ['!c.json']],
  [['./!*.json'], ['!c.json']],
  [['!(a|?c).json'], ['b.json']],
  [['app/[id]/*.json'], ['app/[id]/e.json']],
  [['o*/'], ['old/d.json']],
])('%j finds %j', (patterns, expected) => {
  const { root } = tree()
  const files = findEach(patterns, root).flatMap((found) => found.files)
  expect(files.map((file) => relative(root, file).replaceAll('\\', '/'))).toEqual(expected)
})

it('refuses a search that only leaves files out', () => {
  expect(() => findFiles('!a*', tree().root)).toThrow("'!a*' only leaves files out")
})

it.each([
  [['**/old/'], ['old/d.json']],
  [['./old/'], ['old/d.json']],
  [['{old/,app/i/}'], ['old/d.json', 'app/i/f.json']],
  [['*.json/'], []],
  [['app', '!**/i'], ['app/[id]/e.json']],
  [['!*.json', '!app/**'], ['old/d.json']],
  [[], []],
])('the matcher for %j passes %j', (patterns, expected) => {
  const { root, path } = tree()
  const matches = matcher(patterns, root)
  expect(NAMES.filter((name) => matches(path(name)))).toEqual(expected)
})
