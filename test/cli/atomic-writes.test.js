import { describe, expect, it, vi } from 'vitest'
import { workspace } from './support.js'

/** A project that was built from a short template, which has since grown long. */
function outgrown(files) {
  const made = workspace({ 'a.inja': 'old', ...files })
  made.precast('build a.inja -o out')
  const outputs = () =>
    made
      .list('out')
      .filter((name) => !name.startsWith('.'))
      .map((name) => made.read(`out/${name}`))
  const old = outputs()
  made.write('a.inja', '{{ a }} new\n'.repeat(500))
  return { ...made, outputs, old }
}

describe.skipIf(process.platform === 'win32')('each output is old or new', () => {
  it('when the disk is full', () => {
    const { shell, outputs, old, list, read } = outgrown({ 'page.txt': 'old' })
    const full = (call) => shell(`ulimit -f 2; precast ${call}`)
    expect(full('build a.inja -o out --no-types')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot write 'out/a.js.map'"),
    })
    expect(outputs()).toEqual(old)
    expect(full('render a.inja --set a=1 --out page.txt').status).toBe(2)
    expect(read('page.txt')).toBe('old')
    expect(list().filter((name) => name.endsWith('.tmp'))).toEqual([])
  })

  it.each([1, 2, 3])('when the process is killed halfway through write %i', (fatal) => {
    const { precast, outputs, old } = outgrown({
      'die.cjs': `
        const fs = require('node:fs')
        const write = fs.writeFileSync
        let count = 0
        fs.writeFileSync = (file, content) => {
          if (++count < ${fatal}) return write(file, content)
          write(file, content.slice(0, content.length / 2))
          process.kill(process.pid, 'SIGKILL')
        }`,
    })
    expect(precast('build a.inja -o out', { node: ['--require', './die.cjs'] }).status).toBe(null)
    const left = outputs()
    expect(precast('build a.inja -o out').status).toBe(0)
    const ages = outputs().map((fresh, index) =>
      left[index] === fresh ? 'new' : left[index] === old[index] ? 'old' : 'partial',
    )
    expect(ages.sort()).toEqual([1, 2, 3].map((write) => (write < fatal ? 'new' : 'old')))
  })
})

describe.skipIf(process.platform === 'win32')('the temporary file of a render', () => {
  async function renderForEver() {
    const made = workspace({
      'slow.inja': '{{ wait() }}',
      'quick.inja': 'quick',
      'wait.js':
        'export function wait() { for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20) }',
      'out/page': 'old',
    })
    const running = made.start('render slow.inja --functions-from ./wait.js -o out/page')
    await vi.waitFor(() => expect(made.list('out')).toHaveLength(2), 30_000)
    return { ...made, ...running }
  }

  it('is deleted on Ctrl+C', async () => {
    const { child, ended, list, read, seen } = await renderForEver()
    child.kill('SIGINT')
    await ended
    expect([child.signalCode, seen.stderr]).toEqual(['SIGINT', ''])
    expect([list('out'), read('out/page')]).toEqual([['page'], 'old'])
  })

  it('is left alone while its process runs, and deleted by the next write after that', async () => {
    const { child, ended, list, precast } = await renderForEver()
    precast('render quick.inja -o out/page', { node: [] })
    expect(list('out')).toHaveLength(2)
    child.kill('SIGKILL')
    await ended
    precast('render quick.inja -o out/page')
    expect(list('out')).toEqual(['page'])
  })
})

it.skipIf(process.platform === 'win32')('writes to /dev/stdout without replacing its file', () => {
  const { shell, read } = workspace({ 'a.inja': 'b' })
  shell('{ printf a; precast render a.inja -o /dev/stdout; printf c; } > log')
  expect(read('log')).toBe('abc')
})
