// The binary formats have codecs of their own, because the libraries for them lose what templates
// and conversions need: the difference between 3.0 and 3, 64-bit keys, and the order of keys.
import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import { Source } from '../../compiler/diagnostics/source.js'
import type { DepthOptions } from '../../json/depth.js'
import { BsonDecoder, bsonEncoder } from './binary/bson.js'
import { CborDecoder, cborEncoder } from './binary/cbor.js'
import { MsgpackDecoder, msgpackEncoder } from './binary/msgpack.js'
import { type BinaryOptions, ByteReader, InvalidData } from './binary/reader.js'
import { UbjsonDecoder, ubjsonEncoder } from './binary/ubjson.js'
import { ByteWriter } from './binary/writer.js'
import { type Encoder, encodeValue } from './encoder.js'
import { type BinaryFormat, FORMAT_TITLES } from './formats.js'
import { isStackOverflow } from './parser-support.js'
import { toBuffer } from './scalars.js'

interface Codec {
  littleEndian?: true
  decoder(reader: ByteReader): { document(): unknown }
  encoder(out: ByteWriter): Encoder
}

const CODECS: Record<BinaryFormat, Codec> = {
  cbor: { decoder: (reader) => new CborDecoder(reader), encoder: cborEncoder },
  msgpack: { decoder: (reader) => new MsgpackDecoder(reader), encoder: msgpackEncoder },
  bson: { littleEndian: true, decoder: (reader) => new BsonDecoder(reader), encoder: bsonEncoder },
  ubjson: {
    decoder: (reader) => new UbjsonDecoder(reader, 'ubjson'),
    encoder: (out) => ubjsonEncoder(out, 'ubjson'),
  },
  bjdata: {
    littleEndian: true,
    decoder: (reader) => new UbjsonDecoder(reader, 'bjdata'),
    encoder: (out) => ubjsonEncoder(out, 'bjdata'),
  },
}

/** Returns the documents that follow each other in `bytes`. There is at least one. */
export function decodeBinary(
  bytes: Uint8Array,
  name: string,
  format: BinaryFormat,
  options: BinaryOptions = {},
): unknown[] {
  const codec = CODECS[format]
  const reader = new ByteReader(toBuffer(bytes), options, codec.littleEndian)
  const decoder = codec.decoder(reader)
  const documents: unknown[] = []
  try {
    if (reader.isAtEnd) throw new InvalidData('the file is empty')
    while (!reader.isAtEnd) documents.push(decoder.document())
    return documents
  } catch (error) {
    if (!(error instanceof InvalidData) && !isStackOverflow(error)) throw error
    const problem = error instanceof InvalidData ? error.message : 'the data nests too deeply'
    const reason = `not valid ${FORMAT_TITLES[format]}: ${problem}`
    throw new CompileError({
      ...diagnosticAt('invalid-data', new Source(name, '').span(0), reason),
      frame: '',
    })
  }
}

export function encodeBinary(
  value: unknown,
  format: BinaryFormat,
  options: DepthOptions,
): Uint8Array {
  const codec = CODECS[format]
  const out = new ByteWriter(codec.littleEndian)
  encodeValue(value, codec.encoder(out), format, options)
  return out.finish()
}
