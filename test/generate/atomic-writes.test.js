import { describe, expect, it } from 'vitest'
import { item, withItems } from './support.js'

const NEW = 'new\n'.repeat(2000)

/** Three outputs of a short template, which has since grown long. */
function outgrown(files) {
  const made = withItems(
    [...'abc'].map((name) => item(name, 't', name)),
    { t: 'old', ...files },
  )
  made.precast('generate input.json')
  made.write('t', NEW)
  const ages = () =>
    [...'abc'].map((name) => ({ old: 'old', [NEW]: 'new' })[made.read(`out/${name}`)] ?? 'partial')
  return { ...made, ages }
}

it('a failed render leaves every output as it was, and names the item', () => {
  const { precast, write, ages } = outgrown()
  write('t', 'new {% if name == "b" %}{{ gone }}{% endif %}')
  const { status, stdout, stderr } = precast('generate input.json')
  expect(stderr).toMatch(/t:1:28.*while rendering 'out\/b' for 'b'/s)
  expect([status, stdout]).toEqual([1, 'Stopped by 1 error: 0 files written.\n'])
  expect(ages()).toEqual(['old', 'old', 'old'])
})

describe.skipIf(process.platform === 'win32')('each output is old or new', () => {
  it('when the disk is full', () => {
    const { shell, precast, ages, list } = outgrown()
    const { status, stderr } = shell('ulimit -f 2; precast generate input.json')
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write')])
    expect([ages(), list('out')]).toEqual([['old', 'old', 'old'], [...'abc']])
    precast('generate input.json')
    expect(ages()).toEqual(['new', 'new', 'new'])
  })

  // The fourth write is the cache's.
  it.each([1, 2, 3, 4])('when the process is killed halfway through write %i', (fatal) => {
    const { precast, ages, write } = outgrown({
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
    expect(precast('generate input.json', { node: ['--require', './die.cjs'] }).status).toBe(null)
    expect(ages()).toEqual([1, 2, 3].map((count) => (count < fatal ? 'new' : 'old')))
    // The cache still describes the old outputs, and must not be believed.
    write('t', 'old')
    precast('generate input.json')
    expect(ages()).toEqual(['old', 'old', 'old'])
  })
})
