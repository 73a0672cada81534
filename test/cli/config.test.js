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
    'precast.config.js': "export default { template: { missing: 'keep', functions: { one: () => 1 } } }",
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
  ['json', '{\n  "template": { "trimBlock": true }\n}', /precast.config.json:2:17\n.*did you mean 'trimBlocks'/s],
  ['json', '{ "format": "umd" }', /must be one of 'esm', 'cjs'.*\n {2}precast.config.json:1:13/],
  ['js', 'export default { standalone: 1 }', /'standalone' must be boolean.*\n {2}precast.config.js/],
  ['js', 'export const a = 1', /must be object/],
  ['js', 'throw new Error("no way")', /cannot load .*no way/],
])('refuses a faulty %s config (%#)', (extension, text, message) => {
  const { precast } = workspace({ [`precast.config.${extension}`]: text, 'a.inja': '' })
  expect(precast('check a.inja')).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) })
})
