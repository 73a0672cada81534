import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import type { BinaryOptions } from './binary/reader.js'
import type { DataFormat } from './formats.js'

export interface DecodeOptions extends BinaryOptions {
  /** The encoding of text that has no byte-order mark. Default: UTF-8 or UTF-16. */
  encoding?: string
  /** How many values the aliases of a YAML file may stand for. Default: 1,000,000. */
  maxAliasValues?: number
}

export interface DataOptions extends DecodeOptions {
  /** Default: by the file's extension, else JSON. */
  format?: DataFormat
}

/** A value and, if it comes from one stretch of text, the place of each of its parts. */
export interface Data {
  value: unknown
  source?: Source
  locate?: Located['locate']
  /** For an item that is read apart from the rest of its document, its JSON Pointer there. */
  pointer?: string
}

/** Returns one document or throws, so that one invalid line of a file does not hide the others. */
export type DocumentReader = () => Data
