import { readFileSync } from 'node:fs'
import { CompileError } from '../../src/compiler/diagnostics/diagnostic.js'
import { Source } from '../../src/compiler/diagnostics/source.js'
import { describe, type DiagnosticLike as Problem } from '../../src/io/describe.js'
import { FileError } from '../../src/io/file-error.js'
import { isFile } from '../../src/io/host.js'
import { detectEncoding } from '../../src/io/text.js'

export type { Problem }

/** Whether the error is a fault in the user's files, and not in precast. */
export const isFault = (error: unknown): error is CompileError | FileError =>
  error instanceof CompileError || error instanceof FileError

/** The whole message, with its place and frame, after the bundler's own word for its severity. */
export const wording = (problem: Problem): string =>
  describe(problem).replace(/^(?:error|warning):? ?/, '')

/** An error to hand to a bundler. A stack trace would only point into precast. */
export function plainError(problem: Problem): Error {
  const error = new Error(wording(problem))
  return Object.assign(error, { name: 'CompileError', stack: '' })
}

/** The message of one problem alone, for a bundler that shows the place and the frame itself. */
export const headline = (problem: Problem): string =>
  wording({ ...problem, line: undefined, frame: '', others: [] })

/** The problem's frame and then the further errors in full, for a bundler that takes one error for each module. */
export const frameAndOthers = ({ frame, others = [] }: Problem): string =>
  [frame, ...others.map((other) => describe(other, { severity: 'error' }))]
    .filter(Boolean)
    .join('\n\n')

/** The text of the line that the problem lies in, where that is in a file. */
export function lineAt({ file, line }: Problem): string | undefined {
  if (file === undefined || line === undefined || !isFile(file)) return undefined
  const bytes = readFileSync(file)
  // The problem may be that the bytes are not valid.
  return new Source(file, new TextDecoder(detectEncoding(bytes, file)).decode(bytes)).line(line)
}
