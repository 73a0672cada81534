import { encodeBinary } from './data/binary.js'
import { checkFormat, type DataFormat, formatOf, isBinary } from './data/formats.js'
import { type EncodeOptions, encodeText } from './data/text-write.js'
import { writeIfChanged } from './write.js'

export interface WriteDataOptions extends EncodeOptions {
  /** Default: by the file's extension, else JSON. */
  format?: DataFormat
}

/**
 * Returns the bytes of a value in a data format. A `bigint` is an integer and a boxed `Number` is a
 * float. A value that the format cannot hold throws `EncodeError`.
 *
 * @example
 * encodeData({ id: 1 }, 'cbor') // Uint8Array [0xa1, 0x62, 0x69, 0x64, 0x01]
 */
export function encodeData(
  value: unknown,
  format: DataFormat,
  options: EncodeOptions = {},
): Uint8Array {
  checkFormat(format)
  if (isBinary(format)) return encodeBinary(value, format, options)
  return new TextEncoder().encode(encodeText(value, format, options))
}

/**
 * Writes a value to a file, in the format that its extension names. The file is replaced only once
 * its new content is complete. Returns whether the file changed.
 *
 * @example
 * writeData('settings.msgpack', { retries: 3 })
 */
export function writeData(path: string, value: unknown, options: WriteDataOptions = {}): boolean {
  const { format = formatOf(path) ?? 'json' } = options
  return writeIfChanged(path, encodeData(value, format, options))
}
