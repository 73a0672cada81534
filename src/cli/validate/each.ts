import { PointerError, parsePointer } from '../../json/pointer.js'
import type { Flags } from '../flags.js'
import { UsageError } from '../usage-error.js'

export const EACH_FLAGS = {
  each: {
    value: 'POINTER',
    help: "check each item of the array there ('' for the root); JSON is read as a stream",
  },
} as const satisfies Flags

/** Returns the path of the array that `--each` names. */
export function parseEach(pointer: string): string[] {
  try {
    return parsePointer(pointer)
  } catch (error) {
    if (!(error instanceof PointerError)) throw error
    const hint = "write it as in --each /items, or --each '' for the root"
    throw new UsageError(`--each takes a JSON Pointer: ${error.message}`, hint)
  }
}
