// A killed process cannot delete its temporary file. So each name records which process made the
// file, and the next process that writes to the folder deletes the abandoned ones.
import { createHash, randomBytes } from 'node:crypto'
import { lstatSync, readdirSync, rmSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { once } from '../compiler/shared/collections.js'
import { errorCode } from './file-error.js'
import { followPath } from './paths.js'

const NAME = /^\.precast-(?:(?<machine>[\da-f]{8})-(?<pid>\d+)-)?[\da-f]{12}\.tmp$/

/** A file whose process cannot be looked up is abandoned once it has not changed for this long. */
const MAX_IDLE_MS = 24 * 60 * 60 * 1000

/** Containers can share a folder and a host name, but each numbers its own processes. */
const thisMachine = once(() => {
  const namespace = followPath('/proc/self/ns/pid').target.replace(/.*[\\/]/, '')
  return createHash('sha256').update(`${hostname()} ${namespace}`).digest('hex').slice(0, 8)
})

const inUse = new Set<string>()
const sweptFolders = new Set<string>()

/** Calls `use` with an unused path in `folder`, and then deletes whatever is left at that path. */
export function withTemporaryFile<T>(folder: string, use: (path: string) => T): T {
  sweep(folder)
  const random = randomBytes(6).toString('hex')
  const path = join(folder, `.precast-${thisMachine()}-${process.pid}-${random}.tmp`)
  inUse.add(path)
  try {
    return use(path)
  } finally {
    inUse.delete(path)
    rmSync(path, { force: true })
  }
}

/** Deletes the files that are being written. For a process that is about to end on a signal. */
export function discardTemporaryFiles(): void {
  for (const path of inUse) rmSync(path, { force: true })
}

function sweep(folder: string): void {
  if (sweptFolders.has(folder)) return
  sweptFolders.add(folder)
  // Tidying up must never fail a write: the folder may be unlistable, or a file another user's.
  ignoringErrors(() => {
    for (const name of readdirSync(folder))
      ignoringErrors(() => isAbandoned(folder, name) && rmSync(join(folder, name)))
  })
}

function isAbandoned(folder: string, name: string): boolean {
  const maker = NAME.exec(name)?.groups
  if (!maker) return false
  if (maker.machine === thisMachine() && !isRunning(Number(maker.pid))) return true
  return Date.now() - lstatSync(join(folder, name)).mtimeMs > MAX_IDLE_MS
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing. It only asks whether the process exists.
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) !== 'ESRCH'
  }
}

function ignoringErrors(work: () => unknown): void {
  try {
    work()
  } catch {
    // The caller can do without the work.
  }
}
