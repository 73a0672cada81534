import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { onFile } from './file-error.js'
import { isFile } from './host.js'

/** Whether the file is there and holds exactly `content`. */
export function holds(path: string, content: string | Uint8Array): boolean {
  return onFile('read', path, () => {
    if (!isFile(path) || fs.statSync(path).size !== Buffer.byteLength(content)) return false
    return fs.readFileSync(path).equals(Buffer.from(content))
  })
}

/** Writes the file unless it already holds `content`, and tells whether it did. Missing folders are made. */
export function writeIfChanged(path: string, content: string | Uint8Array): boolean {
  return !holds(path, content) && writeChunks(path, [content])
}

/**
 * As `writeIfChanged`, for content that is too large to hold. The chunks go to a file beside the target, which takes
 * its place only when whole: whatever fails, and whenever the process dies, the target is old or new.
 */
export function writeChunks(path: string, chunks: Iterable<string | Uint8Array>): boolean {
  return onFile('write', path, () => {
    const old = fs.statSync(path, { throwIfNoEntry: false })
    if (old && !old.isFile()) {
      // A device or a pipe must not be replaced.
      pour(chunks, path, 'w')
      return true
    }
    const target = old ? fs.realpathSync(path) : path
    const draft = join(dirname(target), `.precast-${randomBytes(6).toString('hex')}.tmp`)
    fs.mkdirSync(dirname(target), { recursive: true })
    try {
      pour(chunks, draft, 'wx')
      if (old && old.size === fs.statSync(draft).size && haveSameBytes(draft, target)) return false
      if (old) fs.chmodSync(draft, old.mode)
      fs.renameSync(draft, target)
      return true
    } finally {
      fs.rmSync(draft, { force: true })
    }
  })
}

function withFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
  const descriptor = fs.openSync(path, flags)
  try {
    return use(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function pour(chunks: Iterable<string | Uint8Array>, path: string, flags: string): void {
  withFile(path, flags, (descriptor) => {
    for (const chunk of chunks) fs.writeFileSync(descriptor, chunk)
  })
}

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
