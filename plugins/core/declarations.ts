import { dirname, join } from 'node:path'
import { FileError } from '../../src/io/file-error.js'
import { isFile } from '../../src/io/host.js'
import { foldersUpFrom } from '../../src/io/package.js'
import { writeIfChanged } from '../../src/io/write.js'
import { declarationsBeside } from '../../src/project/declarations.js'
import { isHandWritten } from '../../src/project/hand-written.js'
import type { DiagnosticLike } from './messages.js'

const NEXT_CONFIGS = ['js', 'mjs', 'cjs'].map((extension) => `next.config.${extension}`)

/** Whether a tsconfig or a jsconfig stands above `file`, within the file's own package. */
export function isTypeChecked(file: string): boolean {
  for (const folder of foldersUpFrom(dirname(file))) {
    const has = (name: string) => isFile(join(folder, name))
    if (has('tsconfig.json')) return true
    // Next.js gives a JavaScript project a jsconfig, and turns the project into a TypeScript one
    // as soon as it finds a `.ts` file there.
    if (has('jsconfig.json')) return !NEXT_CONFIGS.some(has)
    if (has('package.json')) break
  }
  return false
}

/** Keeps the declarations beside `source` up to date. Returns a warning if that fails. */
export function writeDeclarations(source: string, types: string): DiagnosticLike[] {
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
    const hint = "set 'types: false' to write no declarations"
    return [{ code: error.code, reason: error.reason, hint }]
  }
}
