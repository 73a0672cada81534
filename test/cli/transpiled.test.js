import ts from 'typescript'
import { expect, it } from 'vitest'
import { workspace } from './support.js'

// Node gives such a module's whole `exports` as its default export, so the author's default lies one level deeper.
const transpiled = (source) =>
  ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 })

const files = {
  'formats.cjs': transpiled('export default { short: (text: string) => text.length < 3 }'),
  'functions.cjs': transpiled(
    'export const one = () => 1\nexport default { two: () => 2, trim: () => "own" }',
  ),
  's.schema.json': { format: 'short' },
  'page.inja': '{{ one() }} {{ two() }} {{ trim("a") }}',
  'good.json': '"ab"',
  'bad.json': '"abc"',
}
const formats = '--formats-from ./formats.cjs --assert-formats'

it('validates and renders with the default export of a module transpiled to CommonJS', () => {
  const { precast } = workspace(files)
  const statusOf = (file) => precast(`validate s.schema.json ${file} ${formats}`).status
  expect(['good.json', 'bad.json'].map(statusOf)).toEqual([0, 1])
  expect(precast('render page.inja --functions-from ./functions.cjs').stdout).toBe('1 2 own')
})

it.each([
  ['esm', 'js'],
  ['cjs', 'cjs'],
])('builds %s modules that find it', (format, extension) => {
  const { precast, evaluate } = workspace(files)
  const flags = `${formats} --functions-from ./functions.cjs --format ${format} --standalone -o out`
  expect(precast(`build s.schema.json page.inja ${flags}`).stderr).toBe('')
  const main = (name) => `(await import('./out/${name}.${extension}')).default`
  expect(evaluate(`['ab', 'abc'].map(${main('s.schema')}.is).join()`)).toBe('true,false')
  expect(evaluate(`${main('page')}({})`)).toBe('1 2 own')
})

it('reads a transpiled config', () => {
  const { precast } = workspace({
    'precast.config.cjs': transpiled("export default { template: { missing: 'keep' } }"),
    'a.inja': '{{ x }}',
  })
  expect(precast('render a.inja --config precast.config.cjs').stdout).toBe('{{ x }}')
})
