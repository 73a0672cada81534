import { FileError } from '../../src/io/file-error.js'
import { writeIfChanged } from '../../src/io/write.js'
import { declarationsBeside } from '../../src/project/declarations.js'
import { isHandWritten } from '../../src/project/hand-written.js'
import type { Problem } from './problems.js'

/** Keeps the declarations beside `source` up to date. A failure is only a warning. */
export function writeDeclarations(source: string, types: string): Problem[] {
  const [file, content] = declarationsBeside(source, types)
  try {
    if (isHandWritten(file)) {
      const reason = `'${file}' was not written by precast, and is kept`
      return [{ code: 'foreign-declarations', reason, hint: 'delete it to have it generated' }]
    }
    writeIfChanged(file, content)
    return []
  } catch (error) {
    if (!(error instanceof FileError)) throw error
    return [
      {
        code: error.code,
        reason: error.reason,
        hint: "set 'types: false' to write no declarations",
      },
    ]
  }
}
