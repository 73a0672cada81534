import { readFileSync } from 'node:fs'
import { CompileError } from '../../src/compiler/diagnostics/diagnostic.js'
import { Source } from '../../src/compiler/diagnostics/source.js'
import { type DiagnosticLike, describe } from '../../src/io/describe.js'
import { FileError } from '../../src/io/file-error.js'
import { isFile } from '../../src/io/host.js'
import { detectEncoding } from '../../src/io/text.js'

export type { DiagnosticLike }

/** Whether the error is about the user's files. Any other error is a bug, and keeps its stack. */
export const isInputError = (error: unknown): error is CompileError | FileError =>
  error instanceof CompileError || error instanceof FileError

/** The message with its location and code frame. The bundler adds "error" or "warning" itself. */
export const fullMessage = (diagnostic: DiagnosticLike): string =>
  describe(diagnostic).replace(/^(?:error|warning):? ?/, '')

/** The message alone, for a bundler that shows the location and the code frame itself. */
export const headline = (diagnostic: DiagnosticLike): string =>
  fullMessage({ ...diagnostic, line: undefined, frame: '', others: [] })

/** An error to hand to a bundler. It has no stack trace, which would only point into precast. */
export const stacklessError = (diagnostic: DiagnosticLike): Error =>
  Object.assign(new Error(fullMessage(diagnostic)), { name: 'CompileError', stack: '' })

/** The code frame and then all further errors, for a bundler that takes one error per module. */
export const frameAndOthers = ({ frame, others = [] }: DiagnosticLike): string =>
  [frame, ...others.map((other) => describe(other, { severity: 'error' }))]
    .filter(Boolean)
    .join('\n\n')

/** Returns the text of the line that the diagnostic points at, if that line is in a file. */
export function sourceLine({ file, line }: DiagnosticLike): string | undefined {
  if (file === undefined || line === undefined || !isFile(file)) return undefined
  const bytes = readFileSync(file)
  // The decoding is lenient, because the error may be that the bytes are invalid.
  return new Source(file, new TextDecoder(detectEncoding(bytes, file)).decode(bytes)).line(line)
}
