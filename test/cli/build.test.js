import { statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { USER_SCHEMA, workspace } from './support.js'

const SOURCES = {
  'src/user.schema.json': USER_SCHEMA,
  'src/views/page.html.inja': '<p>{% include "name.inja" %}</p>',
  'src/views/name.inja': '{{ name }}',
}
const modulesIn = (names) => names.filter((name) => /\.[cm]?js$/.test(name))

it('writes a module, declarations and a map beside each source', () => {
  const { precast, list, evaluate, read } = workspace({
    ...SOURCES,
    'src/node_modules/x.inja': '{{',
    'src/data.json': {},
  })
  expect(precast('build src')).toEqual({
    status: 0,
    stdout: expect.stringContaining('9 files written'),
    stderr: '',
  })
  expect(list('src')).toEqual(
    expect.arrayContaining(['user.schema.js', 'user.schema.d.ts', 'user.schema.js.map']),
  )
  expect(read('src/user.schema.d.ts')).toContain('User')
  expect(evaluate("[{ name: 'a' }, {}].map((await import('./src/user.schema.js')).is)")).toEqual([
    true,
    false,
  ])
  expect(evaluate("(await import('./src/views/page.html.js')).default({ name: '<' })")).toBe(
    '<p>&lt;</p>',
  )
})

it('repeats the layout under --out-dir, with maps that lead back', () => {
  const { precast, list, read, root } = workspace(SOURCES)
  precast('build src --out-dir out --exclude **/name.inja')
  expect(modulesIn(list('out'))).toEqual(['user.schema.js', 'views/page.html.js'])
  expect(read('out/views/page.html.js')).toMatch(/\n\/\/# sourceMappingURL=page\.html\.js\.map\n$/)
  const { sources } = JSON.parse(read('out/views/page.html.js.map'))
  expect(sources).toEqual(['../../src/views/page.html.inja', '../../src/views/name.inja'])
  for (const name of list('out')) expect(read(`out/${name}`)).not.toContain(root)

  precast('build src/**/p*.inja --out-dir globbed --root-dir . --no-types --no-source-maps')
  expect(list('globbed')).toEqual(['src/views/page.html.js'])
})

it('rewrites only what changed, and --check tells what is stale', () => {
  const { precast, write, path, read } = workspace(SOURCES)
  expect(precast('build src --check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is missing'),
  })
  precast('build src')
  expect(precast('build src --check').status).toBe(0)
  const { ctimeMs } = statSync(path('src/user.schema.js'))
  const before = read('src/views/page.html.js')

  write('src/views/name.inja', '{{ name }}!')
  const { status, stderr } = precast('build src --check')
  expect([status, read('src/views/page.html.js')]).toEqual([1, before])
  expect(stderr).toContain("'src/views/page.html.js' is out of date")
  expect(stderr).not.toContain('user.schema')
  precast('build src')
  expect(read('src/views/page.html.js')).not.toBe(before)
  expect(statSync(path('src/user.schema.js')).ctimeMs).toBe(ctimeMs)
})

it.each([
  ['module', 'cjs', 'cjs', 'd.cts'],
  ['commonjs', 'cjs', 'js', 'd.ts'],
  ['commonjs', 'esm', 'mjs', 'd.mts'],
  ['module', 'esm', 'js', 'd.ts'],
])('in a %s package, standalone %s loads as .%s', (type, format, extension, declarations) => {
  const { precast, evaluate, list } = workspace({ ...SOURCES, 'package.json': { type } }, tmpdir())
  precast(`build src --standalone --format ${format}`)
  const load = (stem) =>
    `(await ${format === 'cjs' ? 'require' : 'import'}('./src/${stem}.${extension}'))`
  const results = `[${load('user.schema')}.validate({}).valid, ${load('views/page.html')}.default({ name: '&' })]`
  expect(evaluate(results)).toEqual([false, '<p>&amp;</p>'])
  expect(list('src')).toContain(`user.schema.${declarations}`)
})

it.each(['esm', 'cjs'])("imports the user's modules from the output's place in %s", (format) => {
  const { precast, evaluate } = workspace({
    'lib/own.mjs':
      'export const shout = (text) => text + "!"\nexport const even = (text) => text.length % 2 === 0',
    'src/a.inja': '{{ shout("import x from \\"./y\\"") }}',
    'src/deep/b.schema.json': { format: 'even' },
  })
  const flags = '--functions-from ./lib/own.mjs --formats-from ./lib/own.mjs --assert-formats'
  expect(precast(`build src -o out/a/b --format ${format} ${flags}`).stderr).toBe('')
  const load = (stem) =>
    `(await import('./out/a/b/${stem}.${format === 'cjs' ? 'cjs' : 'js'}')).default`
  expect(evaluate(`[${load('a')}({}), ['ab', 'a'].map(${load('deep/b.schema')}.is)]`)).toEqual([
    'import x from "./y"!',
    [true, false],
  ])
})

it('reports each faulty source at its place, keeps its old output, and builds the rest', () => {
  const { precast, write, read, list } = workspace({ 'a.inja': 'fine' })
  precast('build .')
  const before = read('a.js')
  write('a.inja', 'one\n{{ 1 + }}')
  write('b.schema.json', '{\n  "type": "strnig"\n}')
  write('c.inja', 'fine')
  const { status, stderr } = precast('build .')
  expect(status).toBe(1)
  expect(stderr).toMatch(/\n {2}a\.inja:2:\d+\n {2}2 \| \{\{ 1 \+ \}\}\n/)
  expect(stderr).toContain(
    '\n  b.schema.json:2:11\n  2 |   "type": "strnig"\n    |           ^^^^^^^^',
  )
  expect([read('a.js'), modulesIn(list())]).toEqual([before, ['a.js', 'c.js']])
})

it("replaces neither the user's own file nor another source's output", () => {
  const { precast, read } = workspace({
    'a.inja': '',
    'a.js': 'mine',
    'b.schema.json': {},
    'b.schema.yaml': '{}',
  })
  expect(precast('build a.inja')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  })
  expect(read('a.js')).toBe('mine')
  expect(precast('build a.inja --force').status).toBe(0)
  expect(precast('build b.*')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("both become 'b.schema.js'"),
  })
})

it.each(['index.js', 'index.d.ts'])("keeps the user's own %s in the output folder", (name) => {
  const { precast, read, write, list } = workspace({
    'src/index.inja': '',
    [`out/${name}`]: 'mine',
  })
  const refusal = {
    status: 2,
    stderr: expect.stringContaining(`'out/${name}' was not written by precast`),
  }
  expect(precast('build src -o out')).toMatchObject(refusal)
  expect(list('out')).toEqual([name])
  expect(precast('build src -o out --force').status).toBe(0)
  write(`out/${name}`, 'minified')
  expect(precast('build src -o out').status).toBe(0)
  expect(read(`out/${name}`)).toContain('Generated by precast')
})

it("builds beside the user's own declarations where it writes none", () => {
  const { precast, read } = workspace({ 'a.inja': '', 'a.d.ts': 'mine' })
  expect([precast('build a.inja --no-types').status, read('a.d.ts')]).toEqual([0, 'mine'])
})

it("writes and checks the plugins' declarations alone", () => {
  const { precast, list, write, read } = workspace({
    'precast.config.json': { outDir: 'out', format: 'cjs', types: false },
    'src/a.schema.json': USER_SCHEMA,
    'src/b.inja': '',
  })
  expect(precast('build --plugin-types --check').status).toBe(1)
  expect(precast('build --plugin-types').stdout).toBe(
    'Compiled 2 sources: 2 files written, 0 unchanged.\n',
  )
  expect(list().filter((name) => /\.[cm]?[jt]s$/.test(name))).toEqual([
    'src/a.schema.d.json.ts',
    'src/b.d.inja.ts',
  ])
  expect(precast('build --plugin-types --check').status).toBe(0)
  expect(precast('build --plugin-types -o out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--out-dir'),
  })
  write('src/b.d.inja.ts', 'mine')
  expect([precast('build --plugin-types').status, read('src/b.d.inja.ts')]).toEqual([2, 'mine'])
})

it('takes other names when they are named outright', () => {
  const { precast, list } = workspace({ 'user.json': USER_SCHEMA, 'page.txt': '{{ a }}' })
  precast('build user.json')
  precast('build *.txt --as template')
  expect(modulesIn(list())).toEqual(['page.txt.js', 'user.js'])
})

it('gives a warning once, however many sources share its file', () => {
  const { precast } = workspace({
    'a.schema.json': { maxLenght: 1 },
    'b.schema.json': { $ref: 'a.schema.json' },
  })
  expect(precast('check .').stdout).toBe('Checked 2 files: 0 failed, 1 warning.\n')
})

it('check writes nothing, and fails on warnings only with --strict', () => {
  const { precast, list } = workspace({ 'a.schema.json': { maxLenght: 1 } })
  expect(precast('check .')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning\[.*maxLength/s),
  })
  expect(precast('check . --strict')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error\[/),
  })
  expect(list()).toEqual(['a.schema.json'])
})

it('shows an error once, however many sources share its file', () => {
  const { precast } = workspace({
    'a.schema.json': { $ref: 'shared.json' },
    'b.schema.json': { $ref: 'shared.json' },
    'shared.json': { type: 'text' },
  })
  const { stdout, stderr } = precast('check .')
  expect(stdout).toContain('2 failed')
  expect(stderr.match(/^error/gm)).toHaveLength(1)
})

it.each([
  ['esm', 'js'],
  ['cjs', 'cjs'],
])('writes %s imports and map sources for paths with # and %% in them', (format, extension) => {
  const { precast, evaluate, read, path } = workspace({
    '100% #1/own.cjs': 'exports.one = () => 1',
    '100% #1/a.inja': '{{ one() }}',
  })
  const flags = ['--functions-from', './100% #1/own.cjs', '--format', format, '-o', 'out']
  expect(precast(['build', '100% #1', ...flags]).stderr).toBe('')
  expect(evaluate(`(await import('./out/a.${extension}')).default({})`)).toBe('1')
  const [source] = JSON.parse(read(`out/a.${extension}.map`)).sources
  expect(fileURLToPath(new URL(source, pathToFileURL(path('out/a'))))).toBe(path('100% #1/a.inja'))
})

it('points Deno to the declarations, and keeps the map in line', () => {
  const { precast, read } = workspace({ 'a.inja': '{{ x }}' })
  const built = (flag) => {
    precast(`build a.inja ${flag}`)
    return { lines: read('a.js').split('\n'), mappings: JSON.parse(read('a.js.map')).mappings }
  }
  const { lines, mappings } = built('--no-types')
  expect(built('--types')).toEqual({
    lines: lines.toSpliced(1, 0, '// @ts-self-types="./a.d.ts"'),
    mappings: `;${mappings}`,
  })
})
