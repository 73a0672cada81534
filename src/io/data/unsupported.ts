import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { FileError } from '../file-error.js'
import { DATA_FORMATS, extensionOf, formatOf } from './formats.js'

/** The extensions of well-known formats that precast does not read. */
const UNSUPPORTED = [
  'csv tsv xls xlsx ods parquet avro arrow orc pb sqlite db',
  'xml html plist ini cfg env properties json5 hjson hcl tf edn ron',
  'gz bz2 xz zst zip pdf',
]

/**
 * A file whose extension names no data format is read as JSON. If that fails with `error`, this
 * returns the error to report: one that names the real format, or one that says what was assumed.
 */
export function explainUnknownFormat(error: unknown, name: string): unknown {
  if (formatOf(name) || !(error instanceof CompileError) || error.code === 'not-an-array')
    return error
  const extension = extensionOf(name)
  const option = `--data-format (the option 'format'): ${DATA_FORMATS.join(', ')}`
  if (UNSUPPORTED.some((group) => group.split(' ').includes(extension))) {
    const reason = `cannot read '${name}': the format ${extension.toUpperCase()} is not supported`
    const hint = `convert the file, or name its real format with ${option}`
    return new FileError('unsupported-format', name, reason, hint, { cause: error })
  }
  // Text in another format fails at once, or after a heading or a comment.
  if (error.line > 2) return error
  return Object.assign(error, { note: `this was read as JSON; name another format with ${option}` })
}
