import { getSystemErrorMap } from 'node:util'
import { brand } from '../json/brand.js'
import { printable } from '../runtime/printable.js'

/**
 * A file cannot be read or written at all, so the error has no line or column. The system's own
 * error is its `cause`.
 *
 * @example
 * try {
 *   await readData('missing.json')
 * } catch (error) {
 *   if (error instanceof FileError) console.log(error.code, error.file) // unreadable-file …
 * }
 */
export class FileError extends Error {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'FileError')
  override name = 'FileError'
  readonly reason: string

  constructor(
    readonly code: string,
    readonly file: string,
    reason: string,
    readonly hint?: string,
    options?: ErrorOptions,
  ) {
    super(printable(`${reason}${hint ? `; ${hint}` : ''}`), options)
    this.reason = printable(reason)
  }
}

/** When a file is in the way of a new folder, some versions of Node report EEXIST, some ENOTDIR. */
const REASONS: Record<string, string> = {
  EISDIR: 'it is a folder',
  ENOTDIR: 'not a directory',
  EEXIST: 'not a directory',
}

/** Turns an error of the operating system into a `FileError`. Other errors are returned as is. */
export function fileError(action: 'read' | 'write', path: string, cause: unknown): unknown {
  const { errno, code, message } = (cause ?? {}) as NodeJS.ErrnoException
  const isTooLarge = code === 'ERR_FS_FILE_TOO_LARGE' || code === 'ERR_STRING_TOO_LONG'
  if (errno === undefined && !isTooLarge) return cause
  const why = isTooLarge
    ? 'it is too large to hold in memory'
    : (getSystemErrorMap().get(errno ?? 0)?.[1] ?? message)
  const reason = `cannot ${action} '${path}': ${REASONS[code ?? ''] ?? why}`
  return new FileError(
    action === 'read' ? 'unreadable-file' : 'unwritable-file',
    path,
    reason,
    undefined,
    { cause },
  )
}

/** Runs `work`, and throws its system errors as a `FileError` for `path`. */
export function onFile<T>(action: 'read' | 'write', path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw fileError(action, path, error)
  }
}

/** The `code` of an error from Node, such as `ENOENT`. */
export const errorCode = (error: unknown): string => String(Object(error).code)

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE']

/** Whether the error means that nothing is at a path, and not that access to it failed. */
export const isAbsence = (error: unknown): boolean => ABSENT.includes(errorCode(error))
