import { extname } from 'node:path'
import { entry } from '../../compiler/shared/collections.js'

const TEXT_FORMATS = ['json', 'jsonc', 'jsonl', 'yaml', 'toml'] as const
const BINARY_FORMATS = ['cbor', 'msgpack', 'bson', 'ubjson', 'bjdata'] as const
export const DATA_FORMATS = [...TEXT_FORMATS, ...BINARY_FORMATS] as const

export type TextFormat = (typeof TEXT_FORMATS)[number]
export type BinaryFormat = (typeof BINARY_FORMATS)[number]
export type DataFormat = (typeof DATA_FORMATS)[number]

export const FORMAT_TITLES: Record<DataFormat, string> = {
  json: 'JSON',
  jsonc: 'JSON',
  jsonl: 'JSON Lines',
  yaml: 'YAML',
  toml: 'TOML',
  cbor: 'CBOR',
  msgpack: 'MessagePack',
  bson: 'BSON',
  ubjson: 'UBJSON',
  bjdata: 'BJData',
}

/** Extensions other than the formats' own names. */
const OTHER_EXTENSIONS: Record<string, DataFormat> = {
  ndjson: 'jsonl',
  jsonlines: 'jsonl',
  yml: 'yaml',
  mpk: 'msgpack',
  ubj: 'ubjson',
  bjd: 'bjdata',
}

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase()

/** Returns the data format that the path's extension names, if it names one. */
export function formatOf(path: string): DataFormat | undefined {
  const extension = extensionOf(path)
  return DATA_FORMATS.find((format) => format === extension) ?? entry(OTHER_EXTENSIONS, extension)
}

export const isBinary = (format: DataFormat): format is BinaryFormat =>
  BINARY_FORMATS.some((binary) => binary === format)

/** Guards the public functions against callers that TypeScript has not checked. */
export function checkFormat(format: DataFormat): void {
  if (DATA_FORMATS.includes(format)) return
  throw new TypeError(
    `'${format}' is not a data format; the formats are ${DATA_FORMATS.join(', ')}`,
  )
}
