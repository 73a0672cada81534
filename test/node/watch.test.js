import { renameSync, rmSync, symlinkSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, onTestFinished, vi } from 'vitest'
import { watchFiles } from '../../dist/src/io/watch.js'
import { project } from './support.js'

/** Watches `names`, and gives a function that makes a change and tells what the next round heard of it. */
async function watching({ path }, names, duringRound = () => {}) {
  // A file that is younger than the first round is looked at again.
  await sleep(30)
  const stop = new AbortController()
  const rounds = []
  const round = (changed) => {
    rounds.push(names.filter((name) => changed.has(path(name))))
    duringRound(rounds.length)
    return names.map((name) => path(name))
  }
  const done = watchFiles(round, { signal: stop.signal })
  onTestFinished(() => {
    stop.abort()
    return done
  })
  let heard = 1
  return async (change) => {
    await sleep(20)
    change()
    await vi.waitFor(() => expect(rounds.length).toBeGreaterThan(heard), 10_000)
    return rounds[heard++]
  }
}

it('follows a file through saves by renaming, and ignores its neighbours', async () => {
  const files = project({ a: '0', b: '0' })
  const after = await watching(files, ['a', 'b'])
  for (const content of ['1', '2']) {
    files.write('a.swp', content)
    await sleep(80)
    expect(await after(() => renameSync(files.path('a.swp'), files.path('a')))).toEqual(['a'])
  }
})

it('waits for a file whose folders do not exist, or are removed', async () => {
  const files = project()
  const after = await watching(files, ['x/y/a'])
  expect(await after(() => files.write('x/y/a', '1'))).toEqual(['x/y/a'])
  expect(await after(() => rmSync(files.path('x'), { recursive: true }))).toEqual(['x/y/a'])
  expect(await after(() => files.write('x/y/a', '2'))).toEqual(['x/y/a'])
})

it('hears of a new entry in a folder, and of a change behind a link', async () => {
  const files = project({ 'folder/a': '', 'elsewhere/real': '' })
  symlinkSync(files.path('elsewhere/real'), files.path('link'))
  const after = await watching(files, ['folder', 'link'])
  expect(await after(() => files.write('folder/b', ''))).toEqual(['folder'])
  expect(await after(() => files.write('elsewhere/real', '1'))).toEqual(['link'])
})

it('does not lose a change that is made during a round', async () => {
  const files = project({ a: '0' })
  const after = await watching(
    files,
    ['a'],
    (count) => count < 3 && files.write('a', 'x'.repeat(count + 1)),
  )
  expect(await after(() => {})).toEqual(['a'])
  expect(await after(() => {})).toEqual(['a'])
})

it('follows a path when a folder or a link further up is swapped', async () => {
  const files = project({ 'releases/1/deep/a': '1', 'releases/2/deep/a': '2', 'next/2/deep/a': '' })
  symlinkSync('releases/1', files.path('live'), 'dir')
  symlinkSync('releases/2', files.path('staged'), 'dir')
  const after = await watching(files, ['live/deep/a'])
  const rename = (from, to) => renameSync(files.path(from), files.path(to))
  expect(await after(() => rename('staged', 'live'))).toEqual(['live/deep/a'])
  const swapReleases = () => {
    rename('releases', 'old')
    rename('next', 'releases')
  }
  expect(await after(swapReleases)).toEqual(['live/deep/a'])
  expect(await after(() => files.write('releases/2/deep/a', '3'))).toEqual(['live/deep/a'])
})
