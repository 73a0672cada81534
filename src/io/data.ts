import { createReadStream, readFileSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { Source, type Span } from '../compiler/diagnostics/source.js'
import { decodeBinary } from './data/binary.js'
import { checkFormat, type DataFormat, formatOf, isBinary } from './data/formats.js'
import { parseJsonSource } from './data/json.js'
import { readLines, splitLines } from './data/lines.js'
import { parseToml } from './data/toml.js'
import type { Data, DataOptions, DecodeOptions, DocumentReader } from './data/types.js'
import { explainUnknownFormat } from './data/unsupported.js'
import { parseYamlDocuments } from './data/yaml.js'
import { fileError } from './file-error.js'
import { decodeText } from './text.js'

export { DATA_FORMATS, type DataFormat, formatOf } from './data/formats.js'
export type { Data, DataOptions, DecodeOptions, DocumentReader } from './data/types.js'

/** The path `-` is standard input. */
export const dataName = (path: string): string => (path === '-' ? '<stdin>' : path)

export const readChunks = (path: string): AsyncIterable<Buffer> =>
  path === '-' ? process.stdin : createReadStream(path)

/**
 * Reads a data file in the format that its extension names. For JSON Lines, and for any other file
 * that holds several documents, the value is an array of them.
 *
 * @example
 * const { value } = await readData('settings.toml')
 */
export async function readData(path: string, options: DataOptions = {}): Promise<Data> {
  const documents: Data[] = []
  for await (const batch of readDocuments(path, options))
    for (const read of batch) documents.push(read())
  return joinDocuments(documents, options.format ?? formatOf(path))
}

/**
 * Returns the value that `readData` would read from a file with this content.
 *
 * @example
 * decodeData(Uint8Array.of(0xa1, 0x62, 0x69, 0x64, 0x01), 'cbor') // { id: 1 }
 */
export function decodeData(
  content: Uint8Array | string,
  format: DataFormat,
  options: DecodeOptions = {},
): unknown {
  checkFormat(format)
  const isText = typeof content === 'string' && !isBinary(format)
  if (!isText && !ArrayBuffer.isView(content))
    throw new TypeError(`expected the bytes of ${format} as a Uint8Array, found ${typeof content}`)
  const readers = isText
    ? documentsIn(Buffer.from(content), '<data>', { ...options, format, encoding: 'utf-8' })
    : documentsIn(content as Uint8Array, '<data>', { ...options, format })
  const documents = readers.map((read) => read())
  return joinDocuments(documents, format).value
}

export function joinDocuments(documents: Data[], format: DataFormat | undefined): Data {
  const [only] = documents
  if (only && documents.length === 1 && format !== 'jsonl') return only
  return { value: documents.map(({ value }) => value) }
}

/** Yields the file's documents in batches. JSON Lines is read as a stream. */
export async function* readDocuments(
  path: string,
  options: DataOptions = {},
): AsyncGenerator<DocumentReader[]> {
  const name = dataName(path)
  try {
    if ((options.format ?? formatOf(path)) === 'jsonl') {
      for await (const lines of readLines(readChunks(path), name, options.encoding))
        yield lines.map((line) => jsonReader(line, options, false))
    } else {
      const bytes = path === '-' ? await buffer(process.stdin) : readFileSync(path)
      yield documentsIn(bytes, name, options)
    }
  } catch (error) {
    throw fileError('read', name, error)
  }
}

function documentsIn(bytes: Uint8Array, name: string, options: DataOptions): DocumentReader[] {
  const format = options.format ?? formatOf(name)
  if (format === undefined) return [() => readAsJson(bytes, name, options)]
  checkFormat(format)
  if (isBinary(format))
    return decodeBinary(bytes, name, format, options).map((value) => () => ({ value }))
  const source = new Source(name, decodeText(bytes, name, options.encoding))
  switch (format) {
    case 'json':
      return [jsonReader(source, options, options.format ? false : undefined)]
    case 'jsonc':
      return [jsonReader(source, options, true)]
    case 'jsonl':
      return splitLines(name, source.text, 0).lines.map((line) => jsonReader(line, options, false))
    case 'yaml':
      return parseYamlDocuments(source, options).map((located) => () => ({ source, ...located }))
    case 'toml':
      return [() => ({ source, ...parseToml(source, options) })]
  }
}

/** Reads a file whose extension names no format. */
function readAsJson(bytes: Uint8Array, name: string, options: DataOptions): Data {
  try {
    const source = new Source(name, decodeText(bytes, name, options.encoding))
    return jsonReader(source, options, undefined)()
  } catch (error) {
    throw fileError('read', name, explainUnknownFormat(error, name))
  }
}

function jsonReader(
  source: Source,
  { floats, maxIntegerDigits }: DataOptions,
  comments: boolean | undefined,
): DocumentReader {
  return () => ({ source, ...parseJsonSource(source, { floats, comments, maxIntegerDigits }) })
}

/** Returns where the value at `path` stands in its file or, with `key`, where its name does. */
export function spanOf(
  { source, locate }: Data,
  path: readonly string[],
  key = false,
): Span | undefined {
  if (!source || !locate) return undefined
  const { start, end, keyStart = start, keyEnd = end } = locate(path)
  return key ? source.span(keyStart, keyEnd) : source.span(start, end)
}
