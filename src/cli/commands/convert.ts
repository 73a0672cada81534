import { resolve } from 'node:path'
import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import { EncodeError } from '../../io/data/encoder.js'
import { isBinary } from '../../io/data/formats.js'
import {
  DATA_FORMATS,
  type Data,
  type DataFormat,
  dataName,
  formatOf,
  joinDocuments,
  readDocuments,
  spanOf,
} from '../../io/data.js'
import { encodeData } from '../../io/data-write.js'
import { shownPath } from '../../io/describe.js'
import { realPath } from '../../io/paths.js'
import { writeChunks } from '../../io/write.js'
import { parsePointer } from '../../json/pointer.js'
import { command } from '../command.js'
import { SHARED_FLAGS } from '../option-flags.js'
import { loadSettings } from '../settings.js'
import { UsageError } from '../usage-error.js'

export default command({
  usage: '<input or -> <output or -> [options]',
  about: `Converts a data file to another format. The extensions pick the formats. '-' is
standard input or standard output.`,
  flags: {
    'data-format': {
      choices: DATA_FORMATS,
      help: 'of the input (default: by extension, else JSON)',
    },
    to: { choices: DATA_FORMATS, help: "of the output (default: by extension; JSON for '-')" },
    indent: { value: 'NUMBER', help: 'the spaces for each level of JSON (default: 2)' },
    ...SHARED_FLAGS,
  },
  examples: ['data.json data.cbor', 'dump.bson rows.jsonl', 'data.msgpack - --to yaml'],

  async run([input, output, extra], flags, terminal) {
    const { indent = '2' } = flags
    if (input === undefined || output === undefined || extra !== undefined)
      throw new UsageError('name one input and one output')
    if (!/^(?:\d|10)$/.test(indent))
      throw new UsageError(`--indent takes a number from 0 to 10, found '${indent}'`)
    const format = flags.to ?? (output === '-' ? 'json' : formatOf(output))
    if (!format) {
      const hint = `name one with --to: ${DATA_FORMATS.join(', ')}`
      throw new UsageError(`the extension of '${output}' names no supported format`, hint)
    }
    if (output === '-' && isBinary(format) && terminal.stdout.isTTY)
      throw new UsageError(`${format} is binary: write it to a file or a pipe`)
    if (output !== '-' && realPath(resolve(input)) === realPath(resolve(output)))
      throw new UsageError(`the output would replace '${output}', which is the input`)

    const settings = await loadSettings(flags, terminal)
    const options = { ...settings.data, encoding: settings.schema.encoding, native: true }
    const documents: Data[] = []
    for await (const batch of readDocuments(input, options))
      for (const read of batch) documents.push(read())
    const inputFormat = options.format ?? formatOf(input)
    // BSON has no array at the top. Its files hold one document after another.
    const parts = format === 'bson' ? documents : [joinDocuments(documents, inputFormat)]
    const name = shownPath(dataName(input))
    const chunks = parts.map((part) => encode(part, format, Number(indent), name))
    if (output !== '-') writeChunks(output, chunks)
    else for (const chunk of chunks) terminal.write(chunk)
  },
})

/** A value that the format cannot hold is reported at its place in the input. */
function encode(data: Data, format: DataFormat, indent: number, name: string): Uint8Array {
  try {
    return encodeData(data.value, format, { indent, maxDepth: Number.POSITIVE_INFINITY })
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error
    const { code, problem, pointer, message } = error
    const span = spanOf(data, parsePointer(pointer))
    if (!span) throw { code, reason: `${name}: ${message}` }
    throw new CompileError(diagnosticAt(code, span, problem, `at ${pointer || 'the root'}`))
  }
}
