import { createReadStream, readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { Source, type Span } from '../compiler/diagnostics/source.js'
import type { Located } from '../compiler/host.js'
import { entry } from '../compiler/shared/collections.js'
import { decodeBinary, isBinary } from './data/binary.js'
import { parseJsonSource } from './data/json.js'
import { readLines } from './data/lines.js'
import { parseYamlDocuments } from './data/yaml.js'
import { fileError } from './file-error.js'
import { decodeText } from './text.js'

export const DATA_FORMATS = ['json', 'jsonc', 'jsonl', 'yaml', 'cbor', 'msgpack', 'bson'] as const
export type DataFormat = (typeof DATA_FORMATS)[number]

export interface DataOptions {
  /** Default: by the file's extension, else JSON. */
  format?: DataFormat
  encoding?: string
  /** Keep `3.0` apart from `3`, as templates need. */
  floats?: boolean
  /** How many values the aliases of a YAML file may stand for. Default: 1,000,000. */
  maxAliasValues?: number
  /** The most digits that an integer in JSON may have. Default: 10,000. */
  maxIntegerDigits?: number
}

/** A value and, where it comes from one stretch of text, the place of each of its parts. */
export interface Data {
  value: unknown
  source?: Source
  locate?: Located['locate']
}

const ALIASES: Record<string, DataFormat> = {
  ndjson: 'jsonl',
  jsonlines: 'jsonl',
  yml: 'yaml',
  mpk: 'msgpack',
}

/** The data format that the path's extension names, if it names one. */
export function formatOf(path: string): DataFormat | undefined {
  const extension = extname(path).slice(1).toLowerCase()
  return DATA_FORMATS.find((format) => format === extension) ?? entry(ALIASES, extension)
}

/** The path `-` is standard input. */
export const dataName = (path: string): string => (path === '-' ? '<stdin>' : path)

/** The file's value. JSON Lines, and any other file that holds several documents, gives an array of them. */
export async function readData(path: string, options: DataOptions = {}): Promise<Data> {
  const documents: Data[] = []
  for await (const batch of readDocuments(path, options))
    for (const read of batch) documents.push(read())
  const [only] = documents
  if (only && documents.length === 1 && (options.format ?? formatOf(path)) !== 'jsonl') return only
  return { value: documents.map(({ value }) => value) }
}

/**
 * The file's documents, in batches: JSON Lines is read as a stream. Each is a function that gives the document or
 * throws, so that one faulty line does not hide the others.
 */
export async function* readDocuments(
  path: string,
  options: DataOptions = {},
): AsyncGenerator<(() => Data)[]> {
  const { format = formatOf(path), encoding, floats, maxIntegerDigits } = options
  const name = dataName(path)
  const comments =
    options.format === 'json' || format === 'jsonl' ? false : format === 'jsonc' || undefined
  const json = (source: Source) => () => ({
    source,
    ...parseJsonSource(source, { floats, comments, maxIntegerDigits }),
  })
  try {
    if (format === 'jsonl') {
      const chunks = path === '-' ? process.stdin : createReadStream(path)
      for await (const lines of readLines(chunks, name, encoding)) yield lines.map(json)
      return
    }
    const bytes = path === '-' ? await buffer(process.stdin) : readFileSync(path)
    if (format && isBinary(format)) {
      yield decodeBinary(bytes, name, format, floats).map((value) => () => ({ value }))
      return
    }
    const source = new Source(name, decodeText(bytes, name, encoding))
    if (format === 'yaml')
      yield parseYamlDocuments(source, options).map((located) => () => ({ source, ...located }))
    else yield [json(source)]
  } catch (error) {
    throw fileError('read', name, error)
  }
}

/** Where the value at `path` stands in its file; with `key`, where its name does. */
export function spanOf(
  { source, locate }: Data,
  path: readonly string[],
  key = false,
): Span | undefined {
  if (!source || !locate) return undefined
  const { start, end, keyStart = start, keyEnd = end } = locate(path)
  return key ? source.span(keyStart, keyEnd) : source.span(start, end)
}
