import { renameSync } from 'node:fs'
import { expect, it, vi } from 'vitest'
import { workspace } from './support.js'

const eventually = (read, text) =>
  vi.waitFor(() => expect(read()).toContain(text), { timeout: 30_000, interval: 25 })

it('build --watch follows includes, references, new files and the config, and recovers from errors', async () => {
  const { start, write, read, path } = workspace({
    'src/page.inja': '{% include "../parts/a.txt" %}',
    'parts/a.txt': 'first',
    'src/id.schema.json': { $ref: '../parts/id.json' },
    'parts/id.json': { const: 'first' },
  })
  const { seen } = start('build src --out-dir out --template-path lib --watch')
  const output = (name) => () => read(`out/${name}`)
  await eventually(() => seen.stdout, 'Watching')

  write('parts/a.new', 'second')
  renameSync(path('parts/a.new'), path('parts/a.txt'))
  await eventually(output('page.js'), 'second')
  await eventually(() => seen.stdout, 'Compiled 1 source:')

  write('parts/id.json', { const: 'second' })
  await eventually(output('id.schema.js'), 'second')

  write('parts/a.txt', '{% include "later/b.txt" %}')
  await eventually(() => seen.stderr, 'parts/a.txt:1:')
  write('parts/later/b.txt', 'third')
  await eventually(output('page.js'), 'third')

  write('src/other.inja', '{% include "shared" %}')
  await eventually(() => seen.stderr, 'src/other.inja:1:')
  write('lib/shared', 'found')
  await eventually(output('other.js'), 'found')

  write('src/new/deep/more.inja', 'fourth')
  await eventually(output('new/deep/more.js'), 'fourth')

  write('precast.config.json', '{ "fromat": 1 }')
  await eventually(() => seen.stderr, "did you mean 'format'")
  write('precast.config.json', { format: 'cjs' })
  await eventually(output('page.cjs'), 'third')
})
