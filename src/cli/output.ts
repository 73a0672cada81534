import { isatty } from 'node:tty'
import { writeAll } from '../io/descriptors.js'
import { errorCode, fileError } from '../io/file-error.js'

/** The reader closed the pipe, as `head` does once it has read enough. */
export class OutputClosed extends Error {}

export interface Output {
  isTTY: boolean
  columns?: number
  write(text: string | Uint8Array): unknown
}

/**
 * Standard output or standard error. A write blocks until the reader has taken the text. Node's own
 * streams would queue text without limit, and report a failure only later.
 */
export function standardOutput(descriptor: 1 | 2): Output {
  if (isatty(descriptor)) return descriptor === 1 ? process.stdout : process.stderr
  return {
    isTTY: false,
    write(text) {
      try {
        writeAll(descriptor, text)
      } catch (error) {
        if (isBrokenPipe(error)) throw new OutputClosed()
        throw fileError('write', descriptor === 1 ? '<stdout>' : '<stderr>', error)
      }
    },
  }
}

const isBrokenPipe = (error: unknown) => ['EPIPE', 'ECONNRESET', 'EOF'].includes(errorCode(error))
