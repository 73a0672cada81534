import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { packageRoot, project } from '../node/support.js'

/** Whether the command loads the language server, or a package that only the server needs. */
function loadsServer(...args) {
  const { root, path, read } = project({
    'page.inja': '{{ a }}',
    'list.cjs': `process.on('exit', () =>
      require('node:fs').writeFileSync('loaded.txt', Object.keys(require.cache).join('\\n')))`,
  })
  const bin = join(packageRoot, 'dist/src/cli/bin.js')
  spawnSync(process.execPath, ['--require', path('list.cjs'), bin, ...args], {
    cwd: root,
    input: '',
  })
  return /vscode-|chunks[\\/]lsp/.test(read('loaded.txt'))
}

it('only precast lsp loads the language server', () => {
  expect(loadsServer('lsp', '--stdio')).toBe(true)
  expect(loadsServer('check', 'page.inja')).toBe(false)
  expect(loadsServer('--help')).toBe(false)
})
