import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { cached } from '../compiler/shared/collections.js'
import { isAbsence } from './file-error.js'
import { versionOf } from './file-version.js'
import { followPath } from './paths.js'

/** Saving a file in an editor fires several events, which should cause one round. */
const SETTLE_MS = 40
/** How often paths are checked when the system refuses to watch a folder. */
const POLL_MS = 500
/** File times come from a coarser clock than `Date.now()`. */
const CLOCK_SLACK_MS = 10

/**
 * Runs `round` now, and again whenever one of the paths that it last returned changes, until
 * `signal` aborts. A path is a file, which need not exist yet, or a folder, which changes when its
 * list of entries does. `changed` holds absolute paths, and is empty in the first round. Rounds
 * never overlap, and a change during a round is not lost.
 */
export async function watchFiles(
  round: (changed: ReadonlySet<string>) => Iterable<string> | Promise<Iterable<string>>,
  { signal }: { signal?: AbortSignal } = {},
): Promise<void> {
  let states = new Map<string, string>()
  let changed = new Set<string>()
  while (!signal?.aborted) {
    const started = Date.now() - CLOCK_SLACK_MS
    const paths = Array.from(await round(changed), (path) => resolve(path))
    states = new Map(paths.map((path) => [path, states.get(path) ?? stateOf(path, started)]))
    changed = await nextChanges(states, signal)
  }
}

/**
 * Waits until some paths change. Events only end the wait. What changed is found by comparing
 * states, which works however an editor saves a file.
 */
async function nextChanges(
  states: Map<string, string>,
  signal: AbortSignal | undefined,
): Promise<Set<string>> {
  const changed = new Set<string>()
  while (changed.size === 0 && !signal?.aborted) {
    const { woken, close } = listen(states.keys(), signal)
    for (const [path, before] of states) {
      const now = stateOf(path)
      if (now !== before) changed.add(path)
      states.set(path, now)
    }
    if (changed.size === 0) await woken.then(() => sleep(SETTLE_MS))
    close()
  }
  return changed
}

function listen(paths: Iterable<string>, signal: AbortSignal | undefined) {
  const watchers: FSWatcher[] = []
  let wake = () => {}
  const woken = new Promise<void>((done) => {
    wake = done
  })
  let poll: NodeJS.Timeout | undefined
  for (const [folder, names] of foldersToWatch(paths)) {
    const onEvent = (_: string, name: string | null) => {
      if (name === null || names.has(ANY_NAME) || names.has(comparable(name))) wake()
    }
    try {
      watchers.push(watch(folder, onEvent).on('error', wake))
    } catch (error) {
      // When a missing folder appears, the watcher of its parent tells.
      if (!isAbsence(error)) poll ??= setTimeout(wake, POLL_MS)
    }
  }
  signal?.addEventListener('abort', wake)
  const close = () => {
    for (const watcher of watchers) watcher.close()
    clearTimeout(poll)
    signal?.removeEventListener('abort', wake)
  }
  return { woken, close }
}

const ANY_NAME = '/'

/** Some file systems ignore case and Unicode normalisation, and report a name as they store it. */
const comparable = (name: string) => name.normalize().toLowerCase()

/**
 * The folders to watch, each with the names in it that matter. A watcher follows an inode and not
 * a path, so every folder on the way to a path is watched: any folder or link can be swapped.
 */
function foldersToWatch(paths: Iterable<string>): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>()
  const add = (folder: string, name: string) => cached(folders, folder, () => new Set()).add(name)
  for (const path of paths) {
    const { entries, target } = followPath(path)
    for (const entry of entries) add(dirname(entry), comparable(basename(entry)))
    if (isFolder(target)) add(target, ANY_NAME)
  }
  return folders
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}

/** A path that changed after `since` may have changed after it was read, so it is unknown. */
function stateOf(path: string, since = Number.POSITIVE_INFINITY): string {
  try {
    const stats = statSync(path)
    if (stats.ctimeMs >= since) return 'unknown'
    return stats.isDirectory() ? `/${readdirSync(path).join('/')}` : versionOf(stats)
  } catch {
    return 'missing'
  }
}
