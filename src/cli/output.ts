import { writeSync } from 'node:fs'
import { isatty } from 'node:tty'
import { fileError } from '../io/file-error.js'

/** The reader has gone, as `head` does once it has enough. */
export class OutputClosed extends Error {}

export interface Output {
  isTTY: boolean
  columns?: number
  write(text: string): unknown
}

/**
 * Standard output or standard error. Writing blocks until the reader has taken the text: Node's own streams would queue
 * it without bound, and tell of a failure only later.
 */
export function standardOutput(descriptor: 1 | 2): Output {
  if (isatty(descriptor)) return descriptor === 1 ? process.stdout : process.stderr
  return {
    isTTY: false,
    write(text) {
      const bytes = Buffer.from(text)
      for (let done = 0; done < bytes.length; ) done += writeSome(descriptor, bytes, done)
    },
  }
}

function writeSome(descriptor: number, bytes: Buffer, from: number): number {
  try {
    return writeSync(descriptor, bytes, from)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') throw new OutputClosed()
    if (code !== 'EAGAIN')
      throw fileError('write', descriptor === 1 ? '<stdout>' : '<stderr>', error)
    // The pipe is full, and whoever opened it made it non-blocking.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
    return 0
  }
}
