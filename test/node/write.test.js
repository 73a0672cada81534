import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { expect, it } from 'vitest'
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
