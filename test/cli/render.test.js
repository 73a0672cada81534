import { statSync } from 'node:fs'
import { expect, it } from 'vitest'
import { USER_SCHEMA, workspace } from './support.js'

it('renders data from a file or standard input, with exact numbers', () => {
  const json = '{"a": 3.0, "b": 18446744073709551615}'
  const { precast } = workspace({ 't.inja': '{{ a }} {{ b }}', 'a.json': json, 'a.yaml': json })
  const result = { status: 0, stdout: '3.0 18446744073709551615', stderr: '' }
  expect(precast('render t.inja a.json')).toEqual(result)
  expect(precast('render t.inja a.yaml')).toEqual(result)
  expect(precast('render t.inja -', { input: json })).toEqual(result)
  expect(precast('render - a.json', { input: '{% include "t.inja" %}' })).toEqual(result)
})

it('sets values over the data', () => {
  const { precast } = workspace({
    't.inja': '{{ own }} {{ base }}',
    'a.yaml': 'base: &b {n: 0}\nown: *b',
  })
  const pairs = [
    'own.n=1',
    'own.list=[true]',
    'own.list.1=a=b',
    'own.version=1.10',
    'own.text="2"',
    '/own/a.b=',
  ]
  expect(
    precast(['render', 't.inja', 'a.yaml', ...pairs.flatMap((pair) => ['--set', pair])]).stdout,
  ).toBe('{"a.b":"","list":[true,"a=b"],"n":1,"text":"2","version":"1.10"} {"n":0}')
  expect(precast('render t.inja a.yaml --set own.n.x=1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot set 'own.n.x'"),
  })
})

it('takes the options of templates as flags', () => {
  const { precast } = workspace({
    't.inja': '## Title\n  <% if true %>\n{{ "<" }}<% include "part" %><% endif %>',
    'lib/part': '.',
  })
  const flags =
    '--no-line-statement --trim-blocks --lstrip-blocks --autoescape --template-path lib'.split(' ')
  expect(precast(['render', 't.inja', '--statement', '<% %>', ...flags]).stdout).toBe(
    '## Title\n&lt;.',
  )
})

it('shows a render error in its include, and prints and writes nothing', () => {
  const { precast, read, list } = workspace({
    'views/page.inja': 'start\n{% include "parts/row.inja" %}',
    'views/parts/row.inja': '\n\n<td>{{ user.name }}</td>',
    'out.txt': 'old',
  })
  const { status, stdout, stderr } = precast('render views/page.inja')
  expect([status, stdout]).toEqual([1, ''])
  expect(stderr).toContain(
    '  views/parts/row.inja:3:8\n  3 | <td>{{ user.name }}</td>\n    |        ^^^^^^^^^\n  from views/page.inja:2:',
  )
  expect(precast('render views/page.inja --out out.txt').status).toBe(1)
  expect([read('out.txt'), list().length]).toEqual(['old', 3])
})

it("shows data that breaks the template's schema in a frame of the data", () => {
  const { precast } = workspace({
    't.inja': '{{ name }}',
    's.json': USER_SCHEMA,
    'a.yaml': 'name: a\nage: -1',
  })
  expect(precast('render t.inja a.yaml --schema s.json --validate')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('  a.yaml:2:6\n  2 | age: -1\n'),
  })
})

it('writes --out, but never over an input', () => {
  const { precast, read } = workspace({ 't.inja': '{{ a }}', 'a.json': { a: 1 } })
  expect(precast('render t.inja a.json --out new/out.txt')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  })
  expect(precast('render t.inja a.json --out ./t.inja').status).toBe(2)
  expect([read('new/out.txt'), read('t.inja')]).toEqual(['1', '{{ a }}'])
})

it('prints the source with its tags coloured', () => {
  const source = 'a {{ b }}{% if c %}{# d #}'
  const { precast } = workspace({ 't.inja': source })
  expect(precast('render t.inja --source').stdout).toBe(source)
  expect(precast('render t.inja --source --color').stdout).toBe(
    'a \x1b[32m{{ b }}\x1b[0m\x1b[34m{% if c %}\x1b[0m\x1b[2m{# d #}\x1b[0m',
  )
})

const LARGE = {
  't.inja': `{% for i in range(100000) %}{{ i % 10 }}${'x'.repeat(998)}\n{% endfor %}`,
}

it('writes a result that is larger than its heap', () => {
  const { precast, path } = workspace(LARGE)
  const node = ['--max-old-space-size=48']
  expect(precast('render t.inja --out out.txt', { node }).status).toBe(0)
  expect(statSync(path('out.txt')).size).toBe(100_000_000)
  expect(precast('render t.inja', { node }).stdout.length).toBe(100_000_000)
})

it('stops quietly when its reader does', async () => {
  const { child, seen, ended } = workspace(LARGE).start('render t.inja')
  child.stdout.once('data', () => child.stdout.destroy())
  expect([await ended, seen.stderr]).toEqual([0, ''])
})

it('sets values over a YAML file that has only comments', () => {
  const { precast } = workspace({ 't.inja': '{{ a }}', 'a.yaml': '# Nothing yet.' })
  expect(precast('render t.inja a.yaml --set a=1').stdout).toBe('1')
})
