import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { Source } from '../compiler/diagnostics/source.js'
import { parseJsonSource } from '../io/data/json.js'
import { FileError } from '../io/file-error.js'
import { isFile } from '../io/host.js'
import { readText } from '../io/text.js'
import { writeIfChanged } from '../io/write.js'
import { isObject } from '../runtime/values.js'

export const LOCK_NAME = 'precast-lock.json'

interface LockEntry {
  url: string
  /** Of the bytes that the server sent, in hexadecimal. */
  sha256: string
}

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex')

/**
 * The record of what `precast fetch` downloaded into a folder, by path within that folder.
 *
 *   { "precastLock": 1, "files": { "v1/user.json": { "url": "https://…", "sha256": "9f86…" } } }
 */
export class LockFile {
  readonly path: string
  readonly #entries: Map<string, LockEntry>

  constructor(readonly folder: string) {
    this.path = join(folder, LOCK_NAME)
    this.#entries = new Map(isFile(this.path) ? readEntries(this.path) : [])
  }

  has(name: string): boolean {
    return this.#entries.has(name)
  }

  urlOf(name: string): string | undefined {
    return this.#entries.get(name)?.url
  }

  /** Whether these are the recorded bytes. Git may have changed the line ends on checkout. */
  matches(name: string, bytes: Buffer): boolean {
    const expected = this.#entries.get(name)?.sha256
    const withLineEnds = (end: string) =>
      Buffer.from(bytes.toString('latin1').replace(/\r?\n/g, end), 'latin1')
    return (
      sha256(bytes) === expected ||
      ['\n', '\r\n'].some((end) => sha256(withLineEnds(end)) === expected)
    )
  }

  /** Throws if a downloaded file has changed. A file that the user put there has no entry. */
  verify(name: string, bytes: Buffer): void {
    if (!this.has(name) || this.matches(name, bytes)) return
    const path = join(this.folder, name)
    const hint = `delete it and run 'precast fetch', or remove its entry to keep your changes`
    const reason = `'${path}' does not match its hash in ${LOCK_NAME}`
    throw new FileError('hash-mismatch', path, reason, hint)
  }

  /** Records a download, and saves the lock file with its entries sorted. */
  record(name: string, url: string, bytes: Uint8Array): void {
    this.#entries.set(name, { url, sha256: sha256(bytes) })
    const files = Object.fromEntries([...this.#entries].sort(([a], [b]) => (a < b ? -1 : 1)))
    writeIfChanged(this.path, `${JSON.stringify({ precastLock: 1, files }, null, 2)}\n`)
  }
}

function readEntries(path: string): [string, LockEntry][] {
  const { value } = parseJsonSource(new Source(path, readText(path)), {})
  const files = isObject(value) && value.precastLock === 1 ? value.files : undefined
  if (isObject(files) && Object.values(files).every(isEntry))
    return Object.entries(files as Record<string, LockEntry>)
  const reason = `'${path}' is not a lock file that this version of precast can read`
  throw new FileError('invalid-lock-file', path, reason, 'restore it from version control')
}

const isEntry = (value: unknown) =>
  isObject(value) && typeof value.url === 'string' && typeof value.sha256 === 'string'
