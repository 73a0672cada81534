import json from '@rollup/plugin-json'
import precast from 'precast/rollup'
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
  expect(bundled()).toMatch(/export \{ chunks, render as default \}/)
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
