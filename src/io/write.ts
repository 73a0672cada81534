import * as fs from 'node:fs'
import { dirname } from 'node:path'
import { descriptorNamedBy, writeAll } from './descriptors.js'
import { onFile } from './file-error.js'
import { isFile } from './host.js'
import { realPath } from './paths.js'
import { withTemporaryFile } from './temporary-files.js'

type Content = string | Uint8Array

/** Whether the file exists and holds exactly `content`. */
export function holds(path: string, content: Content): boolean {
  return onFile('read', path, () => {
    if (!isFile(path) || fs.statSync(path).size !== Buffer.byteLength(content)) return false
    return fs.readFileSync(path).equals(Buffer.from(content))
  })
}

/** Writes the file unless it already holds `content`, and returns whether it did. */
export function writeIfChanged(path: string, content: Content): boolean {
  if (holds(path, content) && descriptorNamedBy(path) === undefined) return false
  return writeChunks(path, [content])
}

/**
 * Like `writeIfChanged`, for content that is too large to hold in memory. Missing folders are
 * created. The chunks go to a temporary file, which is renamed over the target once it is
 * complete, so the target is never partly written, even if the process dies.
 */
export function writeChunks(path: string, chunks: Iterable<Content>): boolean {
  return onFile('write', path, () => {
    // Reopening or replacing `/dev/stdout` would lose what others write to the same file.
    const inherited = descriptorNamedBy(path)
    if (inherited !== undefined) {
      for (const chunk of chunks) writeAll(inherited, chunk)
      return true
    }
    const old = fs.statSync(path, { throwIfNoEntry: false })
    if (!old || old.isFile()) return replaceFile(realPath(path), old, chunks)
    // A device or a named pipe must stay what it is.
    withFile(path, 'w', (descriptor) => writeEach(descriptor, chunks))
    return true
  })
}

function replaceFile(path: string, old: fs.Stats | undefined, chunks: Iterable<Content>): boolean {
  fs.mkdirSync(dirname(path), { recursive: true })
  return withTemporaryFile(dirname(path), (temporary) => {
    const fill = (descriptor: number) => {
      writeEach(descriptor, chunks)
      if (old) copyAccess(old, descriptor)
    }
    // The old file may be private, so its replacement is private until it is complete.
    withFile(temporary, 'wx', fill, old ? old.mode & 0o600 : 0o666)
    if (old?.size === fs.statSync(temporary).size && haveSameBytes(temporary, path)) return false
    fs.renameSync(temporary, path)
    return true
  })
}

/** Gives a new file the owner, group and mode of the old one, as far as this user is allowed to. */
function copyAccess({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  const now = fs.fstatSync(descriptor)
  const hasGroup =
    (now.uid === uid && now.gid === gid) ||
    tryChown(descriptor, uid, gid) ||
    now.gid === gid ||
    tryChown(descriptor, -1, gid)
  // A different group must not gain the old group's rights, so it gets only what everybody has.
  fs.fchmodSync(descriptor, hasGroup ? mode : (mode & 0o707) | ((mode & 0o007) << 3))
}

function tryChown(descriptor: number, uid: number, gid: number): boolean {
  try {
    fs.fchownSync(descriptor, uid, gid)
    return true
  } catch {
    return false
  }
}

function withFile<T>(
  path: string,
  flags: string,
  use: (descriptor: number) => T,
  mode?: number,
): T {
  const descriptor = fs.openSync(path, flags, mode)
  try {
    return use(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function writeEach(descriptor: number, chunks: Iterable<Content>): void {
  for (const chunk of chunks) fs.writeFileSync(descriptor, chunk)
}

/** Compares two files of the same size. */
function haveSameBytes(first: string, second: string): boolean {
  const next = (descriptor: number, block = Buffer.allocUnsafe(65_536)) =>
    block.subarray(0, fs.readSync(descriptor, block))
  return withFile(first, 'r', (a) =>
    withFile(second, 'r', (b) => {
      for (let block = next(a); block.length > 0; block = next(a))
        if (!block.equals(next(b))) return false
      return true
    }),
  )
}
