import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, posix } from 'node:path'
import { expect, it } from 'vitest'
import { packageRoot, project } from '../node/support.js'

it('the VS Code extension packs into a .vsix with every file that its manifest names', () => {
  const { root, path, read } = project({}, tmpdir())
  const filter = (source) => !/^(?:node_modules|dist)$|\.vsix$/.test(basename(source))
  cpSync(join(packageRoot, 'editors/vscode'), root, { recursive: true, filter })
  for (const command of ['ci --ignore-scripts --prefer-offline --no-audit', 'run package'])
    execFileSync('npm', command.split(' '), { cwd: root })

  const { main, version, contributes } = JSON.parse(read('package.json'))
  const named = [
    main,
    ...contributes.grammars.map((grammar) => grammar.path),
    ...contributes.languages.map((language) => language.configuration),
  ]
  // A zip file holds the names of its entries as plain text.
  const archive = readFileSync(path(`precast-${version}.vsix`))
  expect(named.filter((file) => !archive.includes(posix.join('extension', file)))).toEqual([])
})
