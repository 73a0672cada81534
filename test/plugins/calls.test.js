import { transform, transformSync } from 'esbuild'
import precast from 'precast/rollup'
import { describe, expect, it } from 'vitest'
import { CallRewriter } from '../../dist/plugins/core/calls/index.js'
import { Project } from '../../dist/plugins/core/project.js'
import { project } from '../node/support.js'
import { loadModule } from '../support/engines.js'
import {
  BUNDLERS,
  bundled,
  RUNNERS,
  rollupWith,
  runBundle,
  webpackConfig,
  webpackWith,
} from './bundlers.js'
import { app, node } from './support.js'

const IMPORT = "import { compileSchema, compileTemplate } from 'precast'\n"
const COMPILER = /acorn|astring|CompileError/

/** Rewrites a script of a project that has no other scripts. */
function rewrite(source, file = 'main.js') {
  const { root, path } = project()
  return new CallRewriter(Project.openSync({ config: false }, root)).rewrite(source, path(file))
}

/**
 * Runs the module with and without the rewrite, and checks that both give the expected result.
 * Returns whether the rewritten module still needs the compiler.
 */
function needsCompiler(source, expected, loader = 'js') {
  const options = { loader, target: 'es2022', jsxFactory: 'h' }
  const toJs = (code) => (loader === 'js' ? code : transformSync(code, options).code)
  const code = toJs(rewrite(source, `main.${loader}`).edit?.code ?? source)
  expect(loadModule(toJs(source)).default).toEqual(expected)
  expect(loadModule(code).default).toEqual(expected)
  return /from ["']precast["']/.test(code)
}

it.each([
  ['a template', `${IMPORT}export default compileTemplate('a{{ x }}')({ x: 1 })`, 'a1'],
  [
    'a schema',
    `${IMPORT}export default [-1, -2].map(compileSchema({ minimum: -1 }).is)`,
    [true, false],
  ],
  [
    'a schema as text',
    `${IMPORT}export default compileSchema('{ "type": "null" }').is(null)`,
    true,
  ],
  [
    'a bigint',
    `${IMPORT}export default compileSchema({ const: 9007199254740993n }).is(9007199254740992)`,
    false,
  ],
  [
    'options',
    `${IMPORT}export default compileTemplate(\`<x\` + '>', { expression: ['<', '>'] })({ x: 1 })`,
    '1',
  ],
  [
    'a file name',
    `${IMPORT}export default compileTemplate('{{ x }}', { filename: 'a.html' })({ x: '<' })`,
    '&lt;',
  ],
  ['an alias', "import { compileTemplate as t } from 'precast'\nexport default t('a')()", 'a'],
  [
    'a namespace',
    "import * as p from 'precast'\nexport default [p.compileTemplate('a')(), p['compileTemplate']('b')(), p.RenderError.name]",
    ['a', 'b', 'RenderError'],
  ],
  ['an import below its use', `export default compileTemplate('a')()\n${IMPORT}// the end`, 'a'],
  [
    'one result for each call',
    `${IMPORT}const f = () => compileTemplate('a')\nexport default f() === f()`,
    false,
  ],
  [
    "a template's other members",
    `${IMPORT}const t = compileTemplate('{{ a.b }}')
    export default [[...t.chunks({ a: { b: 1 } })], t.variables, t.warnings, t.dependencies]`,
    [['1'], ['a.b'], [], []],
  ],
  [
    "a validator's warnings",
    `${IMPORT}export default compileSchema({ format: 'email' }).warnings.map((warning) => warning.message.includes('assertFormats'))`,
    [true],
  ],
  [
    'names that the generated code uses too',
    `${IMPORT}const Array = 1, Object = 2, Set = 3, Number = 4, render = 5, precast$1 = 6, finish = 7
    const { is } = compileSchema({ type: 'array', items: { type: 'integer', enum: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] } })
    export default [is([1]), is([0]), compileTemplate('{{ x }}')({ x: render + precast$1 + finish })]`,
    [true, false, '18'],
  ],
  [
    'a hidden global in lower case',
    `${IMPORT}const undefined = 1
    export default compileTemplate('{{ default(x, 2) }}{{ default(y, 2) }}')({ x: undefined })`,
    '12',
  ],
  [
    'other properties named output',
    `${IMPORT}const config = { output: { path: 'a' } }, route = { output: () => ({ query: () => 1 }) }
    const { output } = config, port = compileSchema(true)
    export default [config.output.path, output.path, route.output(port).query()]`,
    ['a', 'a', 1],
  ],
  [
    'the error classes',
    `import { compileSchema, ValidationError as E } from 'precast'
    export { RenderError } from 'precast'
    let thrown
    try { compileSchema(false).assert(1) } catch (error) { thrown = error }
    export default thrown instanceof E`,
    true,
  ],
])('compiles away %s', (_, source, expected) => {
  expect(needsCompiler(source, expected)).toBe(false)
})

it.each([
  ['a variable', "const text = 'a'\nexport default compileTemplate(text)()", 'a'],
  ['a substitution', 'export default compileTemplate(`$' + '{1}`)()', '1'],
  [
    'a function',
    "export default compileTemplate('{{ f() }}', { functions: { f: () => 1 } })()",
    '1',
  ],
  ['a spread', "export default compileSchema({ ...{ type: 'null' } }).is(1)", false],
  [
    'a prototype',
    'export default compileSchema({ properties: { __proto__: false } }).is(JSON.parse(\'{"__proto__": 1}\'))',
    true,
  ],
  [
    'a regular expression',
    "export default compileSchema({ format: 'x' }, { assertFormats: true, formats: { x: /a/ } }).is('b')",
    false,
  ],
  [
    'options that are no options',
    "let thrown = false\ntry { compileTemplate('a', { limits: null }) } catch { thrown = true }\nexport default thrown",
    true,
  ],
  ['a use as a value', "export default ['a'].map((text) => [compileTemplate][0](text)())", ['a']],
  ['a shorthand', "export default { compileTemplate }.compileTemplate('a')()", 'a'],
  ['an option of modules', "export default compileTemplate('a', { format: 'cjs' })()", 'a'],
  [
    'a file',
    `export default compileTemplate('{% include ".npmrc" %}', { filename: 'a' }).dependencies`,
    ['.npmrc'],
  ],
  ['a module with eval', "export default eval('compileTemplate')('a')()", 'a'],
  ['output()', "export default compileSchema(true).output(1, 'flag')", { valid: true }],
  [
    'output, destructured',
    "const { output } = compileSchema(true)\nexport default output(1, 'flag')",
    { valid: true },
  ],
  [
    'a template with an error',
    "let name\ntry { compileTemplate('{{') } catch (error) { name = error.name }\nexport default name",
    'CompileError',
  ],
])('leaves alone %s', (_, source, expected) => {
  expect(needsCompiler(IMPORT + source, expected)).toBe(true)
})

it.each([
  "result = ((t) => t('a'))(mine)",
  "result = (({ x: [t = mine] }) => t('a'))({ x: [] })",
  "{ const t = mine; result = t('a') }",
  "{ result = t('a'); function t(x) { return mine(x) } }",
  "result = (() => { if (true) { var t = mine } return t('a') })()",
  "result = (function t(x) { return x ? mine(x) : t('a') })()",
  "try { throw mine } catch (t) { result = t('a') }",
  "for (const t of [mine]) result = t('a')",
  "switch (1) { case 1: const t = mine; default: result = t('a') }",
  "class A { static { { var t = mine } result = t('a') } }",
  "result = { t: mine }.t('a')",
])('respects the shadowing in %s', (statement) => {
  const source = `import { compileTemplate as t } from 'precast'
    const mine = (text) => 'my ' + text
    let result
    ${statement}
    export default [result, t('b')()]`
  expect(needsCompiler(source, ['my a', 'b'])).toBe(false)
})

it.each([
  ['type arguments and wrappers', "compileTemplate<{}>(('a' satisfies string) as string)!()", ''],
  ['an angle-bracket assertion', "compileTemplate(<string>'a')()", ''],
  [
    'a decorator of a class',
    'seen',
    "let seen; const see = (v) => () => { seen = v }\n@see(compileTemplate('a')()) class A {}",
  ],
  [
    'a decorator of a method',
    'seen',
    `let seen; const see = (v) => () => { seen = v }
    class A { @see(compileTemplate('a')()) m() {} accessor x = 1 }`,
  ],
  [
    'a namespace that shadows the import',
    "N.text + compileTemplate('')()",
    "namespace N { const compileTemplate = () => 'a'; export const text = compileTemplate('b') }",
  ],
  [
    'an enum that hides a global',
    "compileSchema({ type: 'array' }).is([]) && 'a'",
    'enum Array { one }',
  ],
  [
    'comparisons that look like type arguments',
    `compileTemplate('{% for x in [1] %}{{ join([loop.index < 1, 2 > loop.index - 1], "") }}{% endfor %}')() === 'truetrue' && 'a'`,
    '',
  ],
  [
    'a type that is imported without the keyword',
    "(compileTemplate('a') as Template)()",
    "import { Template, type Validator } from 'precast'\nexport type { Template, Validator }",
  ],
])('compiles a call away in TypeScript, beside %s', (_, expression, statements) => {
  expect(needsCompiler(`${IMPORT}${statements}\nexport default ${expression}`, 'a', 'ts')).toBe(
    false,
  )
})

it.each(['jsx', 'tsx'])('compiles a call away inside the elements of a .%s file', (loader) => {
  const source = `${IMPORT}const h = (tag, props) => props.title
    export default <p title={compileTemplate('a')()}>it's</p>`
  expect(needsCompiler(source, 'a', loader)).toBe(false)
})

it('leaves a call alone if an enum somewhere has the same name', () => {
  const source = `${IMPORT}function f() { enum compileTemplate {}; return compileTemplate('a') }`
  expect(rewrite(source, 'main.ts').edit.code).toContain("return compileTemplate('a')")
})

it('gives the result of a compiled call every member that it has at run time', () => {
  const source = `${IMPORT}const validator = compileSchema(true)
    export default [validator, validator['~standard'], compileTemplate('')]`
  const compiled = loadModule(rewrite(source).edit.code).default
  for (const [index, original] of loadModule(source).default.entries())
    expect(Object.keys(compiled[index]).sort()).toEqual(Object.keys(original).sort())
})

it('keeps every line of the script at its number', () => {
  const source = `import {\n  compileSchema,\n} from 'precast'\ncompileSchema({\n})\nlast()`
  expect(rewrite(source).edit.code.split('\n')[5]).toBe('last()')
})

it('warns if it cannot parse a script that has calls', () => {
  const { edit, warnings } = rewrite(`${IMPORT}compileSchema(true) |> use(%)`)
  expect(edit).toBeUndefined()
  expect(warnings).toMatchObject([
    { code: 'unparsed-script', reason: expect.stringMatching(/main\.js.*2:2\d/) },
  ])
})

it('says why output() is missing where code outside the project calls it', () => {
  const { code } = rewrite(`${IMPORT}export default compileSchema(true)`).edit
  expect(() => loadModule(code).default.output(1, 'flag')).toThrow(/compiled away.*calls: false/)
})

describe('a validator that another script may call output() on', () => {
  const EXPORTED = `${IMPORT}export const port = compileSchema(true)`
  function stays(files, source = EXPORTED) {
    const { root, path } = project(files)
    const { edit } = new CallRewriter(Project.openSync({}, root)).rewrite(source, path('a.js'))
    return edit === undefined || edit.code.includes('compileSchema(true)')
  }

  it.each([
    ['b.js', 'port.output(1).valid'],
    ['deep/b.ts', "const check = (v: Validator) => v!['output'](1)"],
    ['b.js', 'const { output: report } = port; report(1)'],
    ['b.js', 'values.map(port.output)'],
    ['b.js', 'port.output.call(port, 1)'],
    ['b.vue', '<template>{{ port.output(1) }}</template>'],
  ])('stays for %s: %s', (name, code) => {
    expect(stays({ [name]: code })).toBe(true)
  })

  it('stays for a dependency that uses precast', () => {
    const files = (manifest) => ({
      'package.json': { dependencies: { report: '*' } },
      'node_modules/report/package.json': manifest,
      'node_modules/report/dist/index.js': 'export default (validator) => validator.output(1)',
    })
    expect(stays(files({ peerDependencies: { precast: '*' } }))).toBe(true)
    expect(stays(files({}))).toBe(false)
  })

  it.each([
    ['b.js', 'const { output } = await bundle.generate(); print(output[0], config.output.path)'],
    ['b.js', 'procedure.output(port).query(run)'],
    ['dist/b.js', 'port.output(1)'],
  ])('is compiled away in spite of %s: %s', (name, code) => {
    expect(stays({ [name]: code })).toBe(false)
  })

  it.each([
    ['const port = compileSchema(true); export const ok = port.is(1)', false],
    ['export const { is } = compileSchema(true)', false],
    ['const port = compileSchema(true); export { port }', true],
    ['const port = compileSchema(true); register(port)', true],
    ['export const { ...port } = compileSchema(true)', true],
  ])('stays only if it can reach that script: %s', (code, expected) => {
    expect(stays({ 'b.js': 'other.output(1)' }, IMPORT + code)).toBe(expected)
  })
})

describe.each(Object.entries(BUNDLERS))('%s', (name, bundle) => {
  const source = `${IMPORT}const render = compileTemplate(\`
    {{ x }}\`)
    console.log(compileSchema({ type: 'string' }).is(1), render({ x: 1 }).trim(), new Error().stack.split('\\n')[1])`

  it('leaves the compiler out, keeps the source map, and lets no option change a call', async () => {
    app({ 'main.js': source, 'precast.config.json': { template: { expression: ['<<', '>>'] } } })
    const printed = /^false 1 .*main\.js:4:\d+/
    expect((await node(['main.js'])).stdout).toMatch(printed)
    expect((await RUNNERS[name]()).stdout).toMatch(printed)
    expect(bundled()).not.toMatch(COMPILER)
  })

  it('reads TypeScript', async () => {
    app(
      {
        'main.ts': `import { compileSchema, type Validator } from 'precast'
        interface Unused {
          a: 1
        }
        const text: Validator<string> = compileSchema<string>({ type: 'string' } as const)
        console.log(text.is(''), new Error().stack!.split('\\n')[1])`,
        'loader.cjs': `module.exports = function (source) {
        const options = { loader: 'ts', sourcemap: true, sourcefile: this.resourcePath }
        const { code, map } = require('esbuild').transformSync(source, options)
        this.callback(null, code, map)
      }`,
      },
      ['precast', 'esbuild'],
    )
    const typescript = {
      transform: (code, id) =>
        id.endsWith('.ts') ? transform(code, { loader: 'ts', sourcemap: true }) : null,
    }
    const module = { rules: [{ test: /\.ts$/, loader: './loader.cjs' }] }
    if (name === 'rollup') await rollupWith([precast(), typescript], 'main.ts')
    else if (name === 'webpack')
      await webpackWith({ ...(await webpackConfig({}, 'main.ts')), module })
    else await bundle({}, 'main.ts')
    expect(await runBundle()).toMatch(/^true .*main\.ts:6:\d+/)
    expect(bundled()).not.toMatch(COMPILER)
  })
})

it('warns of a call that will throw, and obeys calls: false', async () => {
  app({
    'main.js': `import { compileTemplate } from 'precast'\ncompileTemplate('{{ uper(1) }}')\nconsole.log(compileTemplate('a'))`,
  })
  const external = 'precast'
  expect(await rollupWith([precast()], 'main.js', { external })).toEqual([
    expect.stringMatching(/uper.*main\.js.*will throw/),
  ])
  expect(bundled()).not.toContain("compileTemplate('a')")
  expect(await rollupWith([precast({ calls: false })], 'main.js', { external })).toEqual([])
  expect(bundled()).toContain("compileTemplate('a')")
})
