import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { commands } from '../../dist/src/cli/commands/index.js'
import { Terminal } from '../../dist/src/cli/terminal.js'
import { wantsColour } from '../../dist/src/io/colour.js'
import { packageRoot } from '../node/support.js'
import { workspace } from './support.js'

it('shows its version, and help for each command', () => {
  const { precast } = workspace()
  const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json')))
  expect(precast('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
  const overview = precast('--help').stdout
  for (const name of Object.keys(commands)) {
    expect(overview).toContain(`\n  ${name} `)
    expect(precast(`${name} --help`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: precast ${name}`),
    })
  }
})

it.each(['build', 'check', 'validate', 'fetch', 'render'])(
  'documents each flag of %s',
  async (name) => {
    const manual = ['command', 'catalogues']
      .map((page) => readFileSync(join(packageRoot, `docs/${page}.md`), 'utf8'))
      .join('')
    const { flags } = (await commands[name].load()).default
    expect(
      Object.keys(flags).filter((flag) => !new RegExp(`\`--(?:no-)?${flag}[\` ]`).test(manual)),
    ).toEqual([])
  },
)

it.each([
  ['', 'name a command'],
  ['biuld', "did you mean 'build'?"],
  ['build a.inja --outdir x', "did you mean '--out-dir'?"],
  ['build a.inja --out-dir --check', '--out-dir needs a value'],
  ['build a.inja --format umd', 'one of esm, cjs'],
  ['build a.inja --check=yes', 'takes no value'],
  ['build missing.inja', "cannot read 'missing.inja': no such file"],
  ['check **/*.schema.json', 'found no schema and no template'],
  ['check notes.txt', 'use --as'],
  ['render', 'name a template'],
  ['render a.inja --set name', 'key=value'],
  ['render a.inja --limit stesp=1', "did you mean 'steps'?"],
  ['render a.inja --encoding klingon', 'not a known encoding'],
  ['render a.inja missing.json', "cannot read 'missing.json'"],
  ['validate a.json', 'name some data files'],
])("ends 'precast %s' with status 2", (call, message) => {
  const { precast } = workspace({ 'a.inja': '', 'notes.txt': '', 'a.json': {} })
  expect(precast(call)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

it('colours only a terminal, and follows NO_COLOR and FORCE_COLOR', () => {
  expect(wantsColour({ isTTY: true }, {})).toBe(true)
  expect(wantsColour({ isTTY: true }, { NO_COLOR: '1' })).toBe(false)
  const { precast } = workspace({ 'a.inja': '{{' })
  expect(precast('check a.inja').stderr).not.toContain('\x1b')
  expect(precast('check a.inja', { env: { FORCE_COLOR: '1' } }).stderr).toContain('\x1b[31merror')
})

it.each([
  [true, ['\r[2/3] b\\u0007\x1b[K', '\r\x1b[K', 'done\n']],
  [false, ['done\n']],
])('shows the progress of long work only on a terminal (%s)', (isTTY, expected) => {
  vi.stubEnv('TERM', 'xterm')
  vi.useFakeTimers()
  const written = []
  const output = { isTTY, write: (text) => written.push(text) }
  const terminal = new Terminal(output, output)
  terminal.progress('[1/3] a')
  vi.advanceTimersByTime(200)
  terminal.progress('[2/3] b\x07')
  terminal.progress('[3/3] c')
  terminal.say('done')
  vi.useRealTimers()
  expect(written).toEqual(expected)
})
