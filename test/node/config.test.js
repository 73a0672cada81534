import { describe, expect, it } from 'vitest'
import { CONFIG_NAMES, loadConfig, loadConfigSync } from '../../dist/src/project/config.js'
import { project } from './support.js'

describe.each([
  ['loadConfig', loadConfig],
  ['loadConfigSync', async (search) => loadConfigSync(search)],
])('%s', (_, load) => {
  it('depends on each config that it looked for, up to the one it found', async () => {
    const { path, write } = project({ 'package.json': {}, 'sub/keep': '' })
    const names = [...CONFIG_NAMES.map((name) => `sub/${name}`), ...CONFIG_NAMES]
    const paths = names.map((name) => path(name))
    expect(await load({ cwd: path('sub') })).toEqual({ config: {}, dependencies: paths })
    write('precast.config.json', { format: 'umd' })
    await expect(load({ cwd: path('sub') })).rejects.toMatchObject({
      code: 'invalid-config',
      dependencies: paths.slice(0, CONFIG_NAMES.length + 1),
    })
  })

  it('reads an ES module', async () => {
    const { root } = project({ 'precast.config.mjs': 'export default { types: false }' })
    expect((await load({ cwd: root })).config).toEqual({ types: false })
  })

  it('reads a CommonJS config again when it or a file that it requires changes', async () => {
    const { root, path, write } = project({
      'package.json': {},
      'precast.config.js': 'module.exports = { types: false }',
      'shared.json': { format: 'cjs' },
    })
    const read = async () => (await load({ cwd: root })).config
    expect(await read()).toEqual({ types: false })
    write('precast.config.js', "module.exports = require('./shared.json')")
    expect(await read()).toEqual({ format: 'cjs' })
    expect((await load({ cwd: root })).dependencies).toContain(path('shared.json'))
    write('shared.json', '{')
    await expect(read()).rejects.toThrow('cannot load')
    write('shared.json', { standalone: true })
    expect(await read()).toEqual({ standalone: true })
  })
})
