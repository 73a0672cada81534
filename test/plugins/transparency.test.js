// A plugin must leave a program's behaviour as it is. Each test builds one random project with and
// without the plugin, and compares what the two bundles print.

import { nodeResolve } from '@rollup/plugin-node-resolve'
import * as esbuild from 'esbuild'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import {
  bundled,
  esbuildConfig,
  plugin,
  rollupWith,
  viteWith,
  webpackConfig,
  webpackWith,
} from './bundlers.js'
import { app, node } from './support.js'

/** Ways to import precast, each with the expression that then names an export. */
const IMPORTS = [
  ["import { compileSchema, compileTemplate } from 'precast'", (name) => name],
  ["import * as p from 'precast'", (name) => `p.${name}`],
  [
    "import {\n  compileSchema as compileSchema$,\n  compileTemplate as compileTemplate$,\n} from 'precast'",
    (name) => `${name}$`,
  ],
]

const CALLS = [
  (use) => `try { ${use('compileSchema')}(false).assert(1) } catch (error) { log(error.name) }`,
  (use) => `log(${use('compileSchema')}({ type: 'integer', minimum: 1 }).validate(0))`,
  (use) =>
    `const { is } = ${use('compileSchema')}({\n  items: { type: 'string' },\n}); log(is([1]))`,
  (use) => `log(${use('compileTemplate')}('{{ a | upper }}{{ b + 1 }}')({ a: 'é', b: 1 }))`,
  (use) => `try { ${use('compileTemplate')}('{{ x }}')({}) } catch (error) { log(error.message) }`,
]

/** Code beside the calls, whose meaning depends on the build's options or on the language. */
const JS_NEIGHBOURS = [
  'log(process.env.NODE_ENV, typeof FLAG)',
  'log(typeof module, typeof exports, (function () { return this === undefined })())',
  'const Array = 1, Object = 2, render = 3; log(Array + Object + render)',
  'const arrow = () => {}; log(arrow.name.length > 0)',
  'DEV: log("labelled")',
  'class Counter { static count = 1; #n = 2; field; get n() { return this.#n } }\nlog(new Counter())',
  'log(`a\n  b`, "😀", /[/]\'/u.source)',
  'log(typeof import.meta)',
]
const TS_NEIGHBOURS = [
  'namespace Shop { export class Shop {} }\nlog(Shop.Shop.name)',
  'enum Size { small, large = 4 }\nlog(Size)',
  'class Point { label?: string; constructor(public x = 1) {} }\nlog("label" in new Point())',
  'const note = (...all: any[]) => { log(all.length) }\nclass Service { @note start() {} }',
  "export { Shape } from './shapes'",
  "import { Colour } from './shapes'\nlog(Colour.red)",
]

function randomProject(seed, extension) {
  const neighbours = [...JS_NEIGHBOURS, ...(extension === 'ts' ? TS_NEIGHBOURS : [])]
  const script = fc
    .tuple(
      fc.constantFrom(...IMPORTS),
      fc.shuffledSubarray(CALLS, { minLength: 1, maxLength: 2 }),
      fc.shuffledSubarray(neighbours, { minLength: 2 }),
      fc.constantFrom('\n', '\r\n'),
    )
    .map(([[imports, use], calls, others, lineEnd]) => {
      const [first, ...rest] = others
      const lines = [imports, first, ...calls.map((call) => call(use)), ...rest]
      return lines.join('\n').replaceAll('\n', lineEnd)
    })
  const scripts = fc.sample(script, { seed, numRuns: 12 })
  const names = scripts.map((_, index) => `script${index}.${extension}`)
  return {
    ...Object.fromEntries(names.map((name, index) => [name, scripts[index]])),
    'shapes.ts': 'export interface Shape {}\nexport const enum Colour { red = 7 }',
    'log.js': 'globalThis.log = (...values) => console.log(JSON.stringify(values))',
    'main.js': ['log.js', ...names].map((name) => `import './${name}'`).join('\n'),
  }
}

// precast stays external, which spares the builds without the plugin from bundling the compiler.
const EXTERNAL = /^precast/

const byEsbuild = (options) => async (plugins) =>
  esbuild.build({ ...(await esbuildConfig()), external: ['precast'], ...options, plugins })

const tsconfig = (compilerOptions) => ({ tsconfigRaw: { compilerOptions } })

it.each([
  ['esbuild', 'for Node', 'js', byEsbuild({ platform: 'node' })],
  ['esbuild', 'minified', 'ts', byEsbuild({ minify: true, keepNames: true, target: 'es2022' })],
  [
    'esbuild',
    'with constants and labels',
    'js',
    byEsbuild({ define: { FLAG: '1', 'process.env.NODE_ENV': '"test"' }, dropLabels: ['DEV'] }),
  ],
  [
    'esbuild',
    'with legacy decorators and fields',
    'ts',
    byEsbuild({
      keepNames: true,
      ...tsconfig({ experimentalDecorators: true, useDefineForClassFields: false }),
    }),
  ],
  [
    'rollup',
    'as it is',
    'js',
    (plugins) => rollupWith([nodeResolve(), ...plugins], 'main.js', { external: EXTERNAL }),
  ],
  [
    'vite',
    'with constants',
    'js',
    (plugins) => viteWith(plugins, 'main.js', { define: { FLAG: '1' } }, { external: EXTERNAL }),
  ],
  [
    'webpack',
    'for production',
    'js',
    async (plugins) => webpackWith({ ...(await webpackConfig()), externals: EXTERNAL, plugins }),
  ],
])('%s builds the same program %s', async (bundler, name, extension, build) => {
  app(randomProject(name.length, extension))
  const run = async () => (await node(['out/main.js'], { env: { NODE_ENV: 'staging' } })).stdout
  await build([])
  const expected = await run()
  expect(expected.split('\n').length).toBeGreaterThan(40)
  expect(bundled()).toMatch(/compileSchema/)
  await build([await plugin(bundler)])
  expect(await run()).toBe(expected)
  expect(bundled()).not.toMatch(/compile(?:Schema|Template)\b(?!\()|from ?["']precast["']/)
})
