import { resolve } from 'node:path'
import { build, transformSync } from 'esbuild'
import { expect, it } from 'vitest'
import { bundled, esbuildConfig, runBundle } from './bundlers.js'
import { app } from './support.js'

const withCall = (text) => `import { compileTemplate } from 'precast'
  console.log(compileTemplate('${text}')())`

async function run(options = {}, laterPlugins = []) {
  const config = await esbuildConfig()
  await build({ ...config, ...options, plugins: [...config.plugins, ...laterPlugins] })
  return runBundle()
}

it('leaves empty the files and packages that a browser field disables', async () => {
  app({
    'package.json': {
      type: 'module',
      browser: { './a.js': false, 'lib/b.js': false, './secret.inja': false, fs: false },
    },
    'main.js': `import './a.js'; import './lib/b'; import 'fs'; import 'client'
      import * as secret from './secret.inja'
      console.log(typeof secret.chunks)`,
    'a.js': withCall('a'),
    'lib/b.js': withCall('b'),
    'secret.inja': 'secret',
    'node_modules/client/package.json': { browser: { server: false } },
    'node_modules/client/index.js': "import 'server'",
    'node_modules/server/index.js': withCall('server'),
  })
  expect(await run()).toBe('undefined\n')
  expect(await run({ platform: 'node' })).toBe('a\nb\nserver\nfunction\n')
})

it('passes over a module that has no file, for a later plugin to supply', async () => {
  app({ 'main.js': "import a from 'a.ts'\nimport b from 'b.inja'\nconsole.log(a, b)" })
  const virtual = {
    name: 'virtual',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^[ab]\./ }, ({ path }) => ({ path: resolve(path) }))
      onLoad({ filter: /[ab]\.(ts|inja)$/ }, () => ({ contents: 'export default 1' }))
    },
  }
  expect(await run({}, [virtual])).toBe('1 1\n')
})

it("obeys the build's loaders", async () => {
  app({
    'main.js':
      "import text from './a.demo.js'\nimport './b.js'\nimport './c.es'\nconsole.log(text)",
    'a.demo.js': withCall('a'),
    'b.js': `${withCall('b')}\nconst React = { createElement: console.log }\nglobalThis.rule = <hr />`,
    'c.es': withCall('c'),
  })
  const loader = { '.demo.js': 'text', '.js': 'jsx', '.es': 'js' }
  expect(await run({ loader })).toBe(`b\nhr null\nc\n${withCall('a')}\n`)
  expect(bundled()).not.toContain('CompileError')
})

it('gives the content of a file that is imported as text or as bytes', async () => {
  app({
    'main.js': `import script from './a.js' with { type: 'text' }
      import template from './a.inja' with { type: 'text' }
      import bytes from './a.schema.json' with { type: 'bytes' }
      console.log(script, template, bytes.length)`,
    'a.js': withCall('a'),
    'a.inja': '{{ 1 }}',
    'a.schema.json': '{}',
  })
  expect(await run({ target: 'es2022' })).toBe(`${withCall('a')} {{ 1 }} 2\n`)
})

it.each(['inline', 'external'])('keeps the %s source map of a script', async (sourcemap) => {
  const original = `${withCall('a')}\ntype Unused = 1\n\n\nconsole.log(new Error().stack)`
  const options = { loader: 'ts', sourcemap, sourcefile: '../src/a.ts' }
  const { code, map } = transformSync(original, options)
  app({
    'main.js': "import './lib/a.js'",
    'lib/a.js': map ? `${code}//# sourceMappingURL=../maps/a.map` : code,
    'maps/a.map': map,
  })
  expect(await run()).toContain(`${resolve('src/a.ts')}:6:`)
})

it('leaves an external schema to the dependency that requires it', async () => {
  app({
    'main.js': "import 'old'",
    'node_modules/old/index.js': "require('shapes/a.schema.json')",
  })
  await build({ ...(await esbuildConfig()), external: ['shapes'] })
  expect(bundled()).toContain('require("shapes/a.schema.json")')
})
