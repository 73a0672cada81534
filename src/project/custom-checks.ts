import { isAbsolute } from 'node:path'
import { fileURLToPath } from 'node:url'
import { printable } from '../runtime/printable.js'
import { isObject, isStackOverflow } from '../runtime/values.js'

const NOUNS = { formats: 'format', keywords: 'keyword', content: 'content check' }

/** A user's keyword, format or content check threw, which says nothing of the data. Its place is in the user's code. */
export class CheckError extends Error {
  override name = 'CheckError'
  readonly code = 'check-failed'
  /** Says which document was being checked. */
  note?: string

  constructor(check: string, cause: unknown) {
    const said =
      cause instanceof Error ? cause : isObject(cause) ? (cause.message ?? 'an object') : cause
    super(printable(`your ${check} threw ${String(said).split('\n')[0]}`), { cause })
    Object.assign(this, placeOf(cause))
  }
}

/** The options, with checks that throw `CheckError`. What is in the wrong form is left for the compiler to refuse. */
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

/** A proxy, so that the compiler still sees what kind of function it was given. */
function guarded(check: unknown, title: string): unknown {
  if (typeof check !== 'function') return check
  return new Proxy(check, {
    apply(target, self, values) {
      try {
        return Reflect.apply(target, self, values)
      } catch (cause) {
        // Deep data can fill the stack just as a check runs.
        throw isStackOverflow(cause) ? cause : new CheckError(title, cause)
      }
    },
  })
}

const FRAME = /^ +at (?:.*? \()?(.+):(\d+):(\d+)\)?$/gm

/** The innermost call in the user's own files, or else in a package that they use. */
function placeOf(cause: unknown) {
  const frames = Array.from(
    String(Object(cause).stack).matchAll(FRAME),
    ([, name = '', line, column]) => ({
      file: name.startsWith('file:') ? fileURLToPath(name) : name,
      line: Number(line),
      column: Number(column),
    }),
  )
  const guard = frames.findIndex(({ file }) => /[\\/]custom-checks\.[jt]s$/.test(file))
  const inCheck = frames
    .slice(0, guard < 0 ? undefined : guard)
    .filter(({ file }) => isAbsolute(file))
  return inCheck.find(({ file }) => !/[\\/]node_modules[\\/]/.test(file)) ?? inCheck[0]
}
