import { expect, it } from 'vitest'
import { workspace } from './support.js'

it("builds from the config alone, with paths from the config's folder", () => {
  const { precast, list, evaluate } = workspace({
    'precast.config.json': `{
      // Comments are allowed.
      "include": ["src"], "exclude": "**/draft-*", "outDir": "out", "types": false, "sourceMaps": false,
      "template": { "functionsFrom": "./lib/own.js", "paths": ["shared"], "expression": ["<<", ">>"] },
    }`,
    'lib/own.js': 'export const twice = (n) => n * 2',
    'shared/part': '<< twice(2) >>',
    'src/deep/a.inja': '{% include "part" %}',
    'src/draft-b.inja': '',
  })
  expect(precast('build', { cwd: 'src/deep' }).stderr).toBe('')
  expect(list('out')).toEqual(['deep/a.js'])
  expect(evaluate("(await import('./out/deep/a.js')).default({})")).toBe('4')
})

it('reads a JavaScript config, under the flags', () => {
  const { precast } = workspace({
    'precast.config.js':
      "export default { template: { missing: 'keep', functions: { one: () => 1 } } }",
    'other.json': { template: { missing: 'empty', functionsFrom: './one.js' } },
    'one.js': 'export default { one: () => "I" }',
    'a.inja': '{{ one() }}{{ x }}',
  })
  expect(precast('render a.inja').stdout).toBe('1{{ x }}')
  expect(precast('render a.inja --missing empty').stdout).toBe('1')
  expect(precast('render a.inja --config other.json').stdout).toBe('I')
  expect(precast('render a.inja --no-config').status).toBe(1)
})

it.each([
  [
    'json',
    '{\n  "template": { "trimBlock": true }\n}',
    /precast.config.json:2:17\n.*did you mean 'trimBlocks'/s,
  ],
  ['json', '{ "format": "umd" }', /must be one of 'esm', 'cjs'.*\n {2}precast.config.json:1:13/],
  [
    'js',
    'export default { standalone: 1 }',
    /'standalone' must be boolean.*\n {2}precast.config.js/,
  ],
  ['js', 'export const a = 1', /must be object/],
  ['js', 'throw new Error("no way")', /cannot load .*no way/],
])('refuses a faulty %s config (%#)', (extension, text, message) => {
  const { precast } = workspace({ [`precast.config.${extension}`]: text, 'a.inja': '' })
  expect(precast('check a.inja')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

it('says on one line what is wrong with a CommonJS config in an ES package', () => {
  const { precast } = workspace({
    'package.json': { type: 'module' },
    'precast.config.js': 'module.exports = {}',
  })
  expect(precast('check').stderr).toBe(
    "error[invalid-config]: cannot load 'precast.config.js': module is not defined in ES module scope\n" +
      "  use 'export default', or give the file the extension .cjs\n\n",
  )
})

it.each(['ts', 'yaml'])('says that it does not read a config in %s', (extension) => {
  const name = `precast.config.${extension}`
  const { precast, write } = workspace({ [name]: '', 'a.inja': '' })
  const said = expect.stringContaining(`warning[ignored-config]: '${name}' is not read`)
  expect(precast('check a.inja')).toMatchObject({ status: 0, stderr: said })
  expect(precast('check a.inja --strict').status).toBe(2)
  expect(precast(`check a.inja -c ${name}`).stderr).toContain('neither JSON nor JavaScript')
  write('precast.config.json', {})
  expect(precast('check a.inja').stderr).toBe('')
})

it.each([
  ['none.js', "cannot load 'src/none.js': no such file\n"],
  ['lines.js', "cannot load 'src/lines.js': one\n  two\n"],
  ...(process.features.typescript
    ? []
    : [['own.ts', /cannot load 'src\/own.ts': Node \S+ does not run TypeScript/]]),
])('names the module %s from the working folder when it cannot load it', (name, message) => {
  const { precast } = workspace({
    'precast.config.json': { schema: { formatsFrom: `./src/${name}` } },
    'src/own.ts': '',
    'src/lines.js': "throw new Error('one\\ntwo')",
    'src/deep/a.schema.json': {},
  })
  const { status, stderr } = precast('validate src/deep/a.schema.json -', { input: '1' })
  expect(status).toBe(2)
  expect(stderr).toMatch(message)
})

it.each([
  ['./onw.js', "this one would import './onw.js'"],
  ['own.js', "write './own.js'"],
  ['./own.js', undefined],
  ['./own', undefined],
  ['@/own.js', undefined],
])('warns of the module %s only if no bundler could find it', (specifier, words) => {
  const { precast } = workspace({
    'a.inja': '{{ shout(a) }}',
    'own.ts': 'export const shout = String',
  })
  const { status, stderr } = precast(`check a.inja --strict --functions-from ${specifier}`)
  expect([status, stderr]).toEqual(words ? [1, expect.stringContaining(words)] : [0, ''])
})

it.each([
  ['only for import', { import: './esm.js' }, 'esm'],
  ['for both', { require: './cjs.cjs', import: './esm.js' }, 'esm'],
  ['only for require', { require: './cjs.cjs' }, 'cjs'],
])('finds a package whose exports are %s', (_, conditions, expected) => {
  const { precast } = workspace({
    'node_modules/@own/tools/package.json': { type: 'module', exports: { './text': conditions } },
    'node_modules/@own/tools/esm.js': "export const kind = () => 'esm'",
    'node_modules/@own/tools/cjs.cjs': "exports.kind = () => 'cjs'",
    'a.inja': '{{ kind() }}',
    'typo.inja': '{{ kidn() }}',
  })
  const flag = '--functions-from @own/tools/text'
  expect(precast(`render a.inja ${flag}`).stdout).toBe(expected)
  if (expected === 'esm') expect(precast(`check typo.inja ${flag}`).stderr).toContain("'kind'?")
})
