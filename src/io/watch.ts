import { type FSWatcher, readdirSync, realpathSync, statSync, watch } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

/** An editor's save is several events, which should make one round. */
const SETTLE_MS = 40
/** For folders that the system refuses to watch. */
const POLL_MS = 500
/** File times come from a coarser clock than `Date.now()`. */
const CLOCK_SLACK_MS = 10

/**
 * Runs `round` now, and again whenever a path that it last returned changes, until `signal` aborts. A path is a file,
 * which need not exist yet, or a folder, which changes when its list of entries does. `changed` holds absolute paths,
 * and is empty in the first round. Rounds never overlap, and a change during one is not lost.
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

/** Events only wake it up. What changed is told by comparing states, which no way of saving a file can mislead. */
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

/** Watches folders and not files, because a save by renaming replaces the file. */
function listen(paths: Iterable<string>, signal: AbortSignal | undefined) {
  const watchers: FSWatcher[] = []
  let wake = () => {}
  const woken = new Promise<void>((done) => {
    wake = done
  })
  let poll: NodeJS.Timeout | undefined
  for (const folder of new Set([...paths].flatMap(foldersOf))) {
    try {
      watchers.push(watch(folder, wake).on('error', wake))
    } catch {
      poll ??= setTimeout(wake, POLL_MS)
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

/** The folders in which a change to `path` shows: for a missing file, the nearest that exists. */
function foldersOf(path: string): string[] {
  try {
    return [dirname(path), statSync(path).isDirectory() ? path : dirname(realpathSync(path))]
  } catch {
    return dirname(path) === path ? [] : foldersOf(dirname(path))
  }
}

/** A path that changed after `since` may have changed after it was read, so its state is unknown. */
function stateOf(path: string, since = Number.POSITIVE_INFINITY): string {
  try {
    const stats = statSync(path)
    if (stats.ctimeMs >= since) return 'unknown'
    return stats.isDirectory()
      ? `/${readdirSync(path).join('/')}`
      : `${stats.ino} ${stats.size} ${stats.ctimeMs}`
  } catch {
    return 'missing'
  }
}
