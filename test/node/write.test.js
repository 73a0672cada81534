import {
  chmodSync,
  chownSync,
  closeSync,
  lstatSync,
  openSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeSync,
} from 'node:fs'
import { describe, expect, it } from 'vitest'
import { writeChunks, writeIfChanged } from '../../dist/src/io/write.js'
import { project } from './support.js'

it('makes folders, and leaves an equal file alone', () => {
  const { path, read, list } = project()
  expect(writeIfChanged(path('a/b/c'), 'é')).toBe(true)
  const { ino } = statSync(path('a/b/c'))
  expect(writeIfChanged(path('a/b/c'), 'é')).toBe(false)
  expect(writeChunks(path('a/b/c'), ['', 'é'])).toBe(false)
  expect(statSync(path('a/b/c')).ino).toBe(ino)
  expect(writeIfChanged(path('a/b/c'), 'è')).toBe(true)
  expect([list(), read('a/b/c')]).toEqual([['a/b/c'], 'è'])
})

it('keeps the old content until the last chunk, and after a failure', () => {
  const { path, read, list } = project({ out: 'old' })
  function* failing() {
    yield 'new'
    throw new Error(`saw ${read('out')}`)
  }
  expect(() => writeChunks(path('out'), failing())).toThrow('saw old')
  expect([list(), read('out')]).toEqual([['out'], 'old'])
})

it.skipIf(process.platform === 'win32')('keeps a link and the mode', () => {
  const { path, read } = project({ script: 'old' })
  chmodSync(path('script'), 0o750)
  symlinkSync('script', path('link'))
  writeIfChanged(path('link'), 'new')
  expect(lstatSync(path('link')).isSymbolicLink()).toBe(true)
  expect([read('script'), statSync(path('script')).mode & 0o777]).toEqual(['new', 0o750])
})

it('says why it cannot write', () => {
  const { path } = project({ 'folder/file': '' })
  expect(() => writeIfChanged(path('folder'), 'x')).toThrow(/cannot write .*: it is a folder/)
  expect(() => writeIfChanged(path('folder/file/x'), 'x')).toThrow(
    /cannot write .*: not a directory/,
  )
})

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  it.skipIf(process.getuid?.() !== 0)('keeps the owner, the group and the set-id bits', () => {
    const { path } = project({ out: 'old' })
    chownSync(path('out'), 4321, 8765)
    chmodSync(path('out'), 0o2750)
    writeIfChanged(path('out'), 'new')
    const { uid, gid, mode } = statSync(path('out'))
    expect([uid, gid, mode & 0o7777]).toEqual([4321, 8765, 0o2750])
  })

  it('keeps the temporary copy of a private file private', () => {
    const { path, list, read } = project({ out: 'old' })
    chmodSync(path('out'), 0o640)
    function* modes() {
      yield list()
        .map((name) => (statSync(path(name)).mode & 0o777).toString(8))
        .join()
    }
    writeChunks(path('out'), modes())
    expect(read('out')).toBe('600,640')
  })

  it('writes through a link whose file does not exist yet', () => {
    const { path, read } = project()
    symlinkSync('real/out', path('link'))
    writeIfChanged(path('link'), 'new')
    expect([lstatSync(path('link')).isSymbolicLink(), read('real/out')]).toEqual([true, 'new'])
  })

  it('adds to an open file that a path under /dev/fd names', () => {
    const { path, read } = project({ log: 'same' })
    const descriptor = openSync(path('log'), 'a')
    symlinkSync(`/dev/fd/${descriptor}`, path('link'))
    writeIfChanged(path('link'), 'same')
    writeSync(descriptor, '!')
    closeSync(descriptor)
    expect(read('log')).toBe('samesame!')
  })
})

it('deletes old temporary files from elsewhere, but not recent ones or other files', () => {
  const kept = ['.precast-00000000-1-0123456789ab.tmp', '.precast-notes.tmp']
  const old = ['.precast-00000000-2-0123456789ab.tmp', '.precast-0123456789ab.tmp']
  const { path, list } = project(Object.fromEntries([...kept, ...old].map((name) => [name, ''])))
  for (const name of [...old, kept[1]]) utimesSync(path(name), 0, 0)
  writeIfChanged(path('out'), '')
  expect(list()).toEqual([...kept, 'out'])
})
