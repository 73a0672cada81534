import json from '@rollup/plugin-json'
import precast from 'precast/rollup'
import { rollup } from 'rollup'
import { expect, it } from 'vitest'
import { bundled, rollupWith, runBundle } from './bundlers.js'
import { app, EXAMPLE_OUTPUT, example } from './support.js'

it.each([
  ['before', () => [precast(), json()]],
  ['after', () => [json(), precast()]],
])(
  'works %s the JSON plugin, with nothing to resolve packages and none installed',
  async (_, plugins) => {
    app(example, [])
    expect(await rollupWith(plugins())).toEqual([])
    expect(await runBundle()).toMatch(EXAMPLE_OUTPUT)
  },
)

it('takes a template as an entry, and bundles only the helpers that it uses', async () => {
  app({ 'a.inja': 'Hello {{ name }}' })
  await rollupWith([precast()], 'a.inja')
  expect(bundled()).toMatch(/export \{ chunks, \w+ as default, encode \}/)
  expect(bundled()).not.toMatch(/punycode|ValidationError|parseJson/i)
})

it.each(['precast', 'precast/runtime'])(
  'leaves the runtime out where %s is external',
  async (external) => {
    app({ 'a.inja': '{{ name }}' })
    await rollupWith([precast()], 'a.inja', { external })
    expect(bundled()).toMatch(/^import .* from 'precast\/runtime'/)
  },
)

it('leaves a missing file for Rollup to report', async () => {
  app({ 'main.js': "import './none.inja'" })
  await expect(rollupWith([precast()])).rejects.toThrow('Could not resolve "./none.inja"')
})

it('decides again about a cached script when the config or another script changes', async () => {
  const { write } = app({
    'main.js': "import { compileSchema } from 'precast'\nexport default compileSchema(true)",
  })
  const plugins = [precast()]
  let cache
  const hasCall = async () => {
    const bundle = await rollup({ input: 'main.js', external: /^precast/, plugins, cache })
    cache = bundle.cache
    return (await bundle.generate({})).output[0].code.includes('compileSchema(true)')
  }
  expect(await hasCall()).toBe(false)
  write('precast.config.json', { exclude: 'main.js' })
  expect(await hasCall()).toBe(true)
  write('precast.config.json', {})
  expect(await hasCall()).toBe(false)
  write('report.js', "import validator from './main.js'\nvalidator.output(1)")
  expect(await hasCall()).toBe(true)
})

it('leaves an import of the text to other plugins', async () => {
  app({
    'main.js': "import text from './a.inja' with { type: 'text' }\nconsole.log(text)",
    'a.inja': '{{ 1 }}',
  })
  const text = {
    transform: (code, id) => (id.endsWith('.inja') ? `export default '${code}'` : null),
  }
  await rollupWith([precast(), text])
  expect(await runBundle()).toBe('{{ 1 }}\n')
})
