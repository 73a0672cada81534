import { getSystemErrorMap } from 'node:util'
import { printable } from '../runtime/printable.js'

/** A file that cannot be read or written at all, so that the fault has no line and no column. */
export class FileError extends Error {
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

/** Versions of Node differ in which of the last two they give for a file where a folder has to be made. */
const REASONS: Record<string, string> = {
  EISDIR: 'it is a folder',
  ENOTDIR: 'not a directory',
  EEXIST: 'not a directory',
}

/** Words an error of the operating system. Any other error is given back as it is. */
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

export function onFile<T>(action: 'read' | 'write', path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw fileError(action, path, error)
  }
}
