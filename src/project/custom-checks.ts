import { isAbsolute } from 'node:path'
import { fileURLToPath } from 'node:url'
import { printable } from '../runtime/printable.js'
import { isObject, isStackOverflow } from '../runtime/values.js'

const NOUNS = { formats: 'format', keywords: 'keyword', content: 'content check' }

/**
 * A custom keyword, format or content check threw. The data may well be valid, so the error points
 * at the user's code.
 */
export class CheckError extends Error {
  override name = 'CheckError'
  readonly code = 'check-failed'
  /** Says which document was being checked. */
  note?: string

  constructor(check: string, cause: unknown) {
    const thrown =
      cause instanceof Error ? cause : isObject(cause) ? (cause.message ?? 'an object') : cause
    super(printable(`your ${check} threw ${String(thrown).split('\n')[0]}`), { cause })
    Object.assign(this, locationOf(cause))
  }
}

/**
 * Wraps the custom checks in the options, so that they throw `CheckError`. Malformed options are
 * left as they are, for the compiler to report.
 */
export function guardChecks(options: Record<string, unknown>): Record<string, unknown> {
  const result = { ...options }
  for (const [option, noun] of Object.entries(NOUNS)) {
    const table = options[option]
    if (!isObject(table)) continue
    const entries = Object.entries(table).map(([name, check]) => [
      name,
      guarded(check, `${noun} '${name}'`),
    ])
    result[option] = Object.fromEntries(entries)
  }
  return result
}

/** Uses a proxy, so that the compiler can still tell an async function from a plain one. */
function guarded(check: unknown, title: string): unknown {
  if (typeof check !== 'function') return check
  return new Proxy(check, {
    apply(target, self, values) {
      try {
        return Reflect.apply(target, self, values)
      } catch (cause) {
        // Deeply nested data can overflow the stack inside a check that is not at fault.
        throw isStackOverflow(cause) ? cause : new CheckError(title, cause)
      }
    },
  })
}

const FRAME = /^ +at (?:.*? \()?(.+):(\d+):(\d+)\)?$/gm

const framesOf = (error: unknown) =>
  Array.from(String(Object(error).stack).matchAll(FRAME), ([, name = '', line, column]) => ({
    file: name.startsWith('file:') ? fileURLToPath(name) : name,
    line: Number(line),
    column: Number(column),
  }))

/** The innermost call in the user's own files, or else in a package that they use. */
function locationOf(cause: unknown) {
  // The name of this file depends on how precast was bundled, so it is read from a stack trace.
  const thisFile = framesOf(new Error())[0]?.file
  const frames = framesOf(cause)
  const guard = frames.findIndex(({ file }) => file === thisFile)
  const inCheck = frames
    .slice(0, guard < 0 ? undefined : guard)
    .filter(({ file }) => isAbsolute(file))
  return inCheck.find(({ file }) => !/[\\/]node_modules[\\/]/.test(file)) ?? inCheck[0]
}
