import { chmodSync } from 'node:fs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { workspace } from './support.js'

const SOURCES = { 'lib/a.inja': '', 'lib/wip/b.inja': '' }

it.each([
  ['lib !lib/wip', {}],
  ['lib --exclude **/wip/', {}],
  ['lib --exclude **/*.inja --exclude !lib/a*', {}],
  ['', { include: ['!**/wip/**', 'lib'] }],
  ['', { include: '!lib/wip' }],
  ['!lib/wip', { include: 'lib' }],
  ['lib', { exclude: 'l*/wip/' }],
])("'build %s' with the config %j leaves a folder out", (operands, config) => {
  const { precast, list } = workspace({ ...SOURCES, 'precast.config.json': config })
  expect(precast(`build ${operands}`)).toMatchObject({ status: 0, stderr: '' })
  expect(list().filter((name) => name.endsWith('.js'))).toEqual(['lib/a.js'])
})

it('warns of an exclude that would match only at another depth', () => {
  const { precast } = workspace(SOURCES)
  expect(precast('check lib --exclude wip').stderr).toMatch(
    /^warning\[unused-exclude\]: 'wip' leaves nothing out\n.*write '\*\*\/wip'/,
  )
  expect(precast('check lib --exclude dist').stderr).toBe('')
})

it('leaves files out of the data and of --ref', () => {
  const { precast } = workspace({
    's.json': { $ref: 'urn:n' },
    'refs/a.json': { $id: 'urn:n', type: 'string' },
    'refs/b.json': { $id: 'urn:n', type: 'number' },
    'in/good.json': '1',
    'in/bad.json': '"1"',
  })
  const valid = { status: 0, stdout: 'in/good.json: valid\n', stderr: '' }
  const refs = '--ref refs/*.json --ref !refs/a*'
  expect(precast(`validate s.json in/*.json !in/b* ${refs}`)).toEqual(valid)
  expect(precast(`validate s.json in --exclude in/bad.json ${refs}`)).toEqual(valid)
})

describe.skipIf(process.platform === 'win32')('a folder that cannot be read', () => {
  /** Root can read any folder, so the failure is injected where the search reads one. */
  const DENY = `
    const fs = require('node:fs')
    const readdirSync = fs.readdirSync
    fs.readdirSync = (path, options) => {
      if (!/private\\/?$/.test(path)) return readdirSync(path, options)
      throw Object.assign(new Error('denied'), { code: 'EACCES', errno: -13 })
    }
    require('node:module').syncBuiltinESMExports()`

  function denied() {
    const made = workspace({
      's.json': {},
      'deny.cjs': DENY,
      ...{ 'in/a.json': {}, 'in/a.inja': '', 'in/private/b.json': {}, 'in/.private/c.json': {} },
    })
    const node = process.getuid() === 0 ? ['--require', './deny.cjs'] : undefined
    const setModes = (mode) => {
      for (const name of ['in/private', 'in/.private']) chmodSync(made.path(name), mode)
    }
    setModes(0)
    onTestFinished(() => setModes(0o755))
    return (call) => made.precast(call, { node })
  }

  it.each(['validate s.json in', 'check in/**/*.inja'])(
    "fails '%s', which does the rest",
    (call) => {
      expect(denied()(call)).toEqual({
        status: 2,
        stdout: expect.stringMatching(/a.json: valid|Checked 1 file/),
        stderr: "error[unreadable-file]: cannot read 'in/private': permission denied\n\n",
      })
    },
  )

  it.each(['validate s.json in/*.json', 'check in --exclude **/private/'])(
    "does not matter to '%s'",
    (call) => expect(denied()(call)).toMatchObject({ status: 0, stderr: '' }),
  )
})
