import { fstatSync, writeSync } from 'node:fs'
import { errorCode } from './file-error.js'
import { followPath } from './paths.js'

const DESCRIPTOR_PATH = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`)

/** The open file of this process that a path such as `/dev/stdout` or `/dev/fd/3` names, if any. */
export function descriptorNamedBy(path: string): number | undefined {
  for (const entry of followPath(path).entries) {
    const [, digits] = DESCRIPTOR_PATH.exec(entry) ?? []
    if (digits !== undefined && !fstatSync(Number(digits)).isDirectory()) return Number(digits)
  }
  return undefined
}

/** Writes all of `content`, and blocks for as long as the reader of a pipe is behind. */
export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done)
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error
      // The pipe is full, and whoever opened it made it non-blocking.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
    }
  }
}
