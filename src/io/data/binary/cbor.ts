// CBOR, RFC 8949.
import { isJsonContainer } from '../../../json/members.js'
import { type Encoder, utf8Size } from '../encoder.js'
import { exactInteger, float } from '../scalars.js'
import { ByteReader, hexByte, MapBuilder, type Width } from './reader.js'
import { type ByteWriter, floatWidth, unsignedWidth } from './writer.js'

const MAJOR = { unsigned: 0, negative: 1, bytes: 2, text: 3, array: 4, map: 5, tag: 6, simple: 7 }
const INDEFINITE = 31
const BREAK = 0xff

const TAG = {
  dateText: 0,
  epochSeconds: 1,
  bignum: 2,
  negativeBignum: 3,
  decimalFraction: 4,
  bigfloat: 5,
  shareable: 28,
  sharedReference: 29,
  firstTypedArray: 64,
  lastTypedArray: 87,
  // The library cbor-x writes objects as records by default.
  recordDefinitions: 0xdffe,
  inlineRecord: 0xdfff,
}

/** The content of these tags is an index into a table, so ignoring the tag would misread it. */
const UNSUPPORTED_TAGS: Record<number, string> = {
  25: 'string references',
  51: 'packed values',
  113: 'packed values',
  57337: 'bundled strings',
}

export class CborDecoder {
  readonly #reader: ByteReader
  readonly #shared: unknown[] = []
  /** The keys of each kind of record, by its tag. */
  readonly #records = new Map<number, unknown[]>()

  constructor(reader: ByteReader) {
    this.#reader = reader
  }

  document(): unknown {
    this.#shared.length = 0
    return this.#item()
  }

  #item(): unknown {
    const reader = this.#reader
    const start = reader.at
    const first = reader.byte()
    const major = first >> 5
    if (major === MAJOR.array) return this.#array(this.#length(first, 1))
    if (major === MAJOR.map) return this.#map(this.#length(first, 2))
    if (major === MAJOR.text) return this.#text(first, start)
    if (major === MAJOR.bytes) return reader.bytesValue(this.#bytes(first))
    if (major === MAJOR.simple) return this.#simple(first)
    const argument = this.#argument(first)
    if (major === MAJOR.tag) return this.#tagged(Number(argument), start)
    if (major === MAJOR.unsigned) return argument
    return argument < 2 ** 32 ? -1 - Number(argument) : exactInteger(-1n - BigInt(argument))
  }

  #argument(first: number): number | bigint {
    const info = first & 31
    if (info < 24) return info
    return info < 28 ? this.#reader.unsigned((1 << (info - 24)) as Width) : this.#unexpected(first)
  }

  #unexpected(first: number): never {
    return this.#reader.fail(hexByte(first), 'is not allowed there', this.#reader.at - 1)
  }

  /** Returns `undefined` for an indefinite length. Each element takes at least `unit` bytes. */
  #length(first: number, unit: number): number | undefined {
    if ((first & 31) === INDEFINITE) return undefined
    const length = Number(this.#argument(first))
    this.#reader.require(length * unit)
    return length
  }

  #hasMore(count: number, length: number | undefined): boolean {
    return length === undefined ? !this.#reader.accept(BREAK) : count < length
  }

  #array(length: number | undefined): unknown[] {
    const items: unknown[] = []
    while (this.#hasMore(items.length, length)) items.push(this.#item())
    return items
  }

  #map(length: number | undefined): unknown {
    const map = new MapBuilder(this.#reader)
    for (let count = 0; this.#hasMore(count, length); count++)
      map.add(this.#reader.at, this.#item(), this.#item())
    return map.object
  }

  /** Reads a string, which is either whole or in chunks of its own major type. */
  #chunks<T>(first: number, read: (size: number) => T): T[] {
    const length = this.#length(first, 1)
    if (length !== undefined) return [read(length)]
    const chunks: T[] = []
    for (let next = this.#reader.byte(); next !== BREAK; next = this.#reader.byte()) {
      if (next >> 5 !== first >> 5) this.#unexpected(next)
      chunks.push(read(Number(this.#argument(next))))
    }
    return chunks
  }

  #text(first: number, start: number): string {
    if ((first & 31) !== INDEFINITE) return this.#reader.text(Number(this.#argument(first)), start)
    return this.#chunks(first, (size) => this.#reader.text(size, start)).join('')
  }

  #bytes(first: number): Buffer {
    return Buffer.concat(this.#chunks(first, (size) => this.#reader.slice(size)))
  }

  #simple(first: number): unknown {
    const info = first & 31
    if (info >= 25 && info <= 27) return this.#reader.float((1 << (info - 24)) as 2 | 4 | 8)
    const value = this.#argument(first)
    if (info === 24 && value < 32) this.#unexpected(Number(value))
    if (value === 20 || value === 21) return value === 21
    return value === 22 || value === 23 ? null : `simple(${value})`
  }

  /** A tag that is not known here, or whose content does not fit it, stands for its content. */
  #tagged(tag: number, start: number): unknown {
    const reader = this.#reader
    const unsupported = UNSUPPORTED_TAGS[tag]
    if (unsupported) reader.fail('the tag', `needs ${unsupported}, which are not supported`, start)
    if (tag === TAG.shareable) {
      const index = this.#shared.push(undefined) - 1
      this.#shared[index] = this.#item()
      return this.#shared[index]
    }
    const major = reader.peek() >> 5
    if (major === MAJOR.bytes) return this.#taggedBytes(tag, this.#bytes(reader.byte()), start)
    const isRecord = tag === TAG.inlineRecord || tag === TAG.recordDefinitions
    if (major === MAJOR.array && (isRecord || this.#records.has(tag)))
      return this.#record(tag, start)
    const content = this.#item()
    if (tag === TAG.sharedReference) return this.#sharedValue(Number(content), start)
    if (tag === TAG.dateText) return dateFromText(content, reader) ?? content
    if (tag === TAG.epochSeconds) return dateFromSeconds(content, reader) ?? content
    if (tag === TAG.decimalFraction || tag === TAG.bigfloat)
      return scaledNumber(tag, content, reader) ?? content
    return content
  }

  /** Sharing arrays and maps would allow cycles and exponential growth. */
  #sharedValue(index: number, start: number): unknown {
    const value = this.#shared[index]
    if (value !== undefined && !isJsonContainer(value)) return value
    const problem = 'is not supported: shared references may stand only for earlier scalars'
    return this.#reader.fail('the reference', problem, start)
  }

  #taggedBytes(tag: number, bytes: Buffer, start: number): unknown {
    const reader = this.#reader
    if (tag === TAG.bignum || tag === TAG.negativeBignum) {
      const hex = bytes.toString('hex').replace(/^0+/, '')
      reader.checkDigits(Math.floor(hex.length * Math.log10(16)), start)
      const magnitude = BigInt(`0x0${hex}`)
      return exactInteger(tag === TAG.bignum ? magnitude : -1n - magnitude)
    }
    // The first typed array is one of plain bytes.
    if (tag <= TAG.firstTypedArray || tag > TAG.lastTypedArray) return reader.bytesValue(bytes)
    return typedArray(tag, bytes, reader, start)
  }

  /** Reads `[tag, keys, ...values]`, `[tag, ...lists of keys, value]` or just the values. */
  #record(tag: number, start: number): unknown {
    const length = this.#length(this.#reader.byte(), 1)
    const malformed = () => this.#reader.fail('the record', 'is malformed', start)
    if (length === undefined) return malformed()
    const define = (id: number) => {
      const keys = this.#item()
      this.#records.set(id, Array.isArray(keys) ? keys : malformed())
      return id
    }
    if (tag === TAG.recordDefinitions) {
      const firstId = Number(this.#item())
      for (let index = 0; index < length - 2; index++) define(firstId + index)
      return length < 2 ? malformed() : this.#item()
    }
    const isInline = tag === TAG.inlineRecord
    const keys = this.#records.get(isInline ? define(Number(this.#item())) : tag)
    if (keys?.length !== length - (isInline ? 2 : 0)) return malformed()
    const map = new MapBuilder(this.#reader)
    for (const key of keys) map.add(start, key, this.#item())
    return map.object
  }
}

function dateFromText(text: unknown, reader: ByteReader): unknown {
  const pattern = /^([+-]?\d{4,6}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/
  const [, time, fraction = '', zone] = (typeof text === 'string' && pattern.exec(text)) || []
  if (!time) return undefined
  return reader.dateValue(Date.parse(time + zone), Number(fraction.padEnd(9, '0')))
}

function dateFromSeconds(content: unknown, reader: ByteReader): unknown {
  if (typeof content !== 'number' && !(content instanceof Number)) return undefined
  const seconds = Number(content)
  const milliseconds = Math.round(seconds * 1000)
  if (milliseconds / 1000 === seconds) return reader.dateValue(milliseconds)
  // A double holds the dates of this era to the microsecond, and further digits are noise.
  const whole = Math.floor(seconds)
  return reader.dateValue(whole * 1000, Math.round((seconds - whole) * 1e6) * 1000)
}

/** `[exponent, mantissa]` is rounded to a double, as a number in JSON text is. */
function scaledNumber(tag: number, content: unknown, reader: ByteReader): unknown {
  const isWhole = (part: unknown) => typeof part === 'bigint' || Number.isInteger(part)
  if (!Array.isArray(content) || content.length !== 2 || !content.every(isWhole)) return undefined
  const [exponent, mantissa] = content
  const number =
    tag === TAG.bigfloat
      ? Number(mantissa) * 2 ** Number(exponent)
      : Number(`${mantissa}e${exponent}`)
  return float(number, reader.options.floats)
}

/** RFC 8746. The tag's low five bits are: float, signed, little-endian, and two for the width. */
function typedArray(tag: number, bytes: Buffer, outer: ByteReader, start: number): unknown[] {
  const isFloat = (tag & 16) !== 0
  const width = (isFloat ? 2 : 1) << (tag & 3)
  if (width > 8) outer.fail('the typed array', 'has 128-bit floats, which are not supported', start)
  if (bytes.length % width !== 0) outer.fail('the typed array', 'ends inside a number', start)
  const reader = new ByteReader(bytes, outer.options, (tag & 4) !== 0)
  return Array.from({ length: bytes.length / width }, () => {
    if (isFloat) return reader.float(width as 2 | 4 | 8)
    return tag & 8 ? reader.signed(width as Width) : reader.unsigned(width as Width)
  })
}

export function cborEncoder(out: ByteWriter): Encoder {
  function head(major: number, argument: number | bigint): void {
    const width = unsignedWidth(argument) ?? 8
    out.byte((major << 5) | (argument < 24 ? Number(argument) : 24 + Math.log2(width)))
    if (argument >= 24) out.integer(argument, width)
  }

  function string(text: string): void {
    const size = utf8Size(text)
    head(MAJOR.text, size)
    out.text(text, size)
  }

  function bytes(content: Uint8Array): void {
    head(MAJOR.bytes, content.length)
    out.bytes(content)
  }

  return {
    null: () => head(MAJOR.simple, 22),
    boolean: (value) => head(MAJOR.simple, value ? 21 : 20),
    integer(value) {
      const magnitude = value < 0 ? -1n - BigInt(value) : value
      if (unsignedWidth(magnitude))
        return head(value < 0 ? MAJOR.negative : MAJOR.unsigned, magnitude)
      const hex = magnitude.toString(16)
      head(MAJOR.tag, value < 0 ? TAG.negativeBignum : TAG.bignum)
      bytes(Buffer.from(hex.length % 2 ? `0${hex}` : hex, 'hex'))
    },
    float(value) {
      const width = floatWidth(value)
      out.byte(width === 4 ? 0xfa : 0xfb)
      out.float(value, width)
    },
    string,
    bytes,
    date(value) {
      head(MAJOR.tag, TAG.dateText)
      string(value.toISOString())
    },
    startArray: (size) => head(MAJOR.array, size),
    startObject: (size) => head(MAJOR.map, size),
    key: string,
  }
}
