import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import { bundled, runBundle, webpackConfig, webpackWith } from './bundlers.js'
import { app } from './support.js'

const TEXT_LOADER = 'module.exports = (text) => "export default " + JSON.stringify(text)'

it("keeps the project's other rules away from compiled files, unless they are post rules", async () => {
  app({
    'main.js': `import port from './port.schema.yaml'
      import flag from './flag.schema.json'
      import render from './page.inja'
      import settings from './settings.yaml'
      import other from './other.json'
      import raw from './page.inja?raw'
      import inline from './text.cjs!./inline.inja'
      console.log(port.is(1), flag.is(1), render(), settings, other, raw, inline)`,
    'port.schema.yaml': 'type: integer',
    'flag.schema.json': { type: 'boolean' },
    'page.inja': 'before',
    'inline.inja': '{{ 1 }}',
    'settings.yaml': 'a: 1',
    'other.json': '{}',
    'text.cjs': TEXT_LOADER,
    'post.cjs': "module.exports = (code) => code.replaceAll('before', 'after')",
  })
  const rules = [
    { test: /\.yaml$/, use: './text.cjs' },
    { test: /\.json$/, type: 'json', parser: { parse: () => 'parsed' } },
    { oneOf: [{ test: /page\.inja$/, type: 'asset/source', parser: {} }] },
    { test: /page\.inja$/, resourceQuery: /^$/, enforce: 'post', use: './post.cjs' },
  ]
  await webpackWith({ ...(await webpackConfig()), module: { rules } })
  expect(await runBundle()).toBe('true false after a: 1 parsed before {{ 1 }}\n')
})

it('does not reuse cached modules after the config, the options or other scripts change', async () => {
  const { write } = app({
    'main.js': `import render from './a.inja'
      export { port } from './port.js'
      console.log(render())`,
    'port.js': "import { compileSchema } from 'precast'\nexport const port = compileSchema(true)",
    'a.inja': '{{ 1 }} << 2 >> [[ 3 ]]',
  })
  const build = async (options) => {
    const cache = { type: 'filesystem', cacheDirectory: resolve('.cache') }
    const config = await webpackConfig(options)
    await webpackWith({ ...config, mode: 'development', cache, externals: /^precast/ })
    return [await runBundle(), bundled().includes('compileSchema)(true)')]
  }
  expect(await build()).toEqual(['1 << 2 >> [[ 3 ]]\n', false])
  write('precast.config.json', { template: { expression: ['<<', '>>'] } })
  write('report.js', 'export const report = (validator) => validator.output(1)')
  expect(await build()).toEqual(['{{ 1 }} 2 [[ 3 ]]\n', true])
  expect((await build({ template: { expression: ['[[', ']]'] } }))[0]).toBe('{{ 1 }} << 2 >> 3\n')
})

it('offers a loader that works without the plugin', async () => {
  app({
    'main.js': "import render from './a.html'\nconsole.log(render())",
    'a.html': '<< 1 + 1 >>',
  })
  const options = { include: '*.html', template: { expression: ['<<', '>>'] } }
  const rules = [{ test: /\.html$/, loader: 'precast/loader', options, type: 'javascript/esm' }]
  await webpackWith({ ...(await webpackConfig()), plugins: [], module: { rules } })
  expect(await runBundle()).toBe('2\n')
})
