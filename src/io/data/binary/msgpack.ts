// MessagePack. Most types come in several widths, whose first bytes are consecutive.
import { type Encoder, Unsupported, utf8Size } from '../encoder.js'
import { type ByteReader, hexByte, MapBuilder, type Width } from './reader.js'
import { type ByteWriter, floatWidth, signedWidth, unsignedWidth } from './writer.js'

/** The first byte of each family, in the order of the specification. */
const FIRST = {
  fixmap: 0x80,
  fixarray: 0x90,
  fixstr: 0xa0,
  nil: 0xc0,
  false: 0xc2,
  true: 0xc3,
  bin8: 0xc4,
  ext8: 0xc7,
  float32: 0xca,
  uint8: 0xcc,
  int8: 0xd0,
  fixext1: 0xd4,
  str8: 0xd9,
  array16: 0xdc,
  map16: 0xde,
  negativeFixint: 0xe0,
}

const TIMESTAMP = -1

export class MsgpackDecoder {
  readonly #reader: ByteReader

  constructor(reader: ByteReader) {
    this.#reader = reader
  }

  document(): unknown {
    const reader = this.#reader
    const first = reader.byte()
    if (first < FIRST.fixmap) return first
    if (first < FIRST.fixarray) return this.#map(first - FIRST.fixmap)
    if (first < FIRST.fixstr) return this.#array(first - FIRST.fixarray)
    if (first < FIRST.array16) return this.#scalar(first, reader.at - 1)
    if (first < FIRST.map16) return this.#array(this.#length(first - FIRST.array16 + 1))
    if (first < FIRST.negativeFixint) return this.#map(this.#length(first - FIRST.map16 + 1))
    return first - 256
  }

  #scalar(first: number, start: number): unknown {
    const reader = this.#reader
    if (first < FIRST.nil) return reader.text(first - FIRST.fixstr, start)
    if (first === FIRST.nil) return null
    if (first < FIRST.false) return reader.fail(hexByte(first), 'is never used', start)
    if (first < FIRST.bin8) return first === FIRST.true
    if (first < FIRST.ext8) return reader.bytesValue(reader.slice(this.#length(first - FIRST.bin8)))
    if (first < FIRST.float32) return this.#extension(this.#length(first - FIRST.ext8), start)
    if (first < FIRST.uint8) return reader.float(first === FIRST.float32 ? 4 : 8)
    if (first < FIRST.int8) return reader.unsigned((1 << (first - FIRST.uint8)) as Width)
    if (first < FIRST.fixext1) return reader.signed((1 << (first - FIRST.int8)) as Width)
    if (first < FIRST.str8) return this.#extension(1 << (first - FIRST.fixext1), start)
    return reader.text(this.#length(first - FIRST.str8), start)
  }

  #length(log2Width: number): number {
    return Number(this.#reader.unsigned((1 << log2Width) as Width))
  }

  #array(length: number): unknown[] {
    this.#reader.require(length)
    const items: unknown[] = []
    while (items.length < length) items.push(this.document())
    return items
  }

  #map(length: number): unknown {
    this.#reader.require(2 * length)
    const map = new MapBuilder(this.#reader)
    for (let count = 0; count < length; count++)
      map.add(this.#reader.at, this.document(), this.document())
    return map.object
  }

  #extension(size: number, start: number): unknown {
    const reader = this.#reader
    const type = reader.signed(1)
    const data = reader.slice(size)
    const date = type === TIMESTAMP ? this.#timestamp(data, start) : undefined
    return date ?? { type, data: reader.bytesValue(data) }
  }

  #timestamp(data: Buffer, start: number): unknown {
    const reader = this.#reader
    if (data.length === 4) return reader.dateValue(data.readUInt32BE() * 1000)
    if (data.length === 12)
      return reader.dateValue(Number(data.readBigInt64BE(4)) * 1000, data.readUInt32BE())
    if (data.length !== 8) reader.fail('the timestamp', 'must have 4, 8 or 12 bytes', start)
    // 30 bits of nanoseconds come before 34 bits of seconds.
    const bits = data.readBigUInt64BE()
    return reader.dateValue(Number(BigInt.asUintN(34, bits)) * 1000, Number(bits >> 34n))
  }
}

export function msgpackEncoder(out: ByteWriter): Encoder {
  /** Writes the member of a family that has `width`. `family` is its first byte for one byte. */
  function sized(family: number, value: number | bigint, width: Width | undefined): void {
    if (!width) throw new Unsupported('an integer of more than 64 bits')
    out.byte(family + Math.log2(width))
    out.integer(value, width)
  }

  function container(fixed: number, first16: number, size: number): void {
    if (size < 16) out.byte(fixed + size)
    else sized(first16 - 1, size, size < 2 ** 16 ? 2 : 4)
  }

  function string(text: string): void {
    const size = utf8Size(text)
    if (size < 32) out.byte(FIRST.fixstr + size)
    else sized(FIRST.str8, size, unsignedWidth(size))
    out.text(text, size)
  }

  return {
    null: () => out.byte(FIRST.nil),
    boolean: (value) => out.byte(value ? FIRST.true : FIRST.false),
    integer(value) {
      if (value >= -32 && value < 128) out.integer(value, 1)
      else if (value > 0) sized(FIRST.uint8, value, unsignedWidth(value))
      else sized(FIRST.int8, value, signedWidth(value))
    },
    float(value) {
      const width = floatWidth(value)
      out.byte(FIRST.float32 + (width === 4 ? 0 : 1))
      out.float(value, width)
    },
    string,
    bytes(value) {
      sized(FIRST.bin8, value.length, unsignedWidth(value.length))
      out.bytes(value)
    },
    date(value) {
      const seconds = Math.floor(value.getTime() / 1000)
      sized(FIRST.ext8, 12, 1)
      out.integer(TIMESTAMP, 1)
      out.integer((value.getTime() - seconds * 1000) * 1e6, 4)
      out.integer(seconds, 8)
    },
    startArray: (size) => container(FIRST.fixarray, FIRST.array16, size),
    startObject: (size) => container(FIRST.fixmap, FIRST.map16, size),
    key: string,
  }
}
