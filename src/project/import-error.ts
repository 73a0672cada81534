import { isAbsolute } from 'node:path'
import { FileError } from '../io/file-error.js'
import { isFile } from '../io/host.js'

/** Words Node's failure to import a user's module. `file` is its path, or the name of a package that was not found. */
export function importError(code: string, file: string, cause: unknown): FileError {
  const [why, hint] = explain(file, cause)
  return new FileError(code, file, `cannot load '${file}': ${why}`, hint, { cause })
}

function explain(file: string, cause: unknown): [why: string, hint?: string] {
  if (isAbsolute(file) && !isFile(file)) return ['no such file']
  const { code, message = cause } = Object(cause)
  const [first = '', ...rest] = String(message).split(/\r?\n/)
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?tsx?"/.test(first)) {
    return [
      `Node ${process.versions.node} does not run TypeScript`,
      'use JavaScript, or Node 22.18 or later',
    ]
  }
  if (/^(?:module|exports) is not defined in ES module scope/.test(first)) {
    return [first, "use 'export default', or give the file the extension .cjs"]
  }
  // Which of precast's files asked for the module is of no help.
  return [first.replace(/ imported from .*extensions\.js$/, ''), rest.join(' ').trim() || undefined]
}
