// BSON 1.1. A document is its size, a list of elements (type, name, value), and a zero byte.
import { type JsonObject, setInOrder } from '../../../json/members.js'
import { type Encoder, Unsupported, utf8Size } from '../encoder.js'
import { type ByteReader, hexByte } from './reader.js'
import { type ByteWriter, signedWidth } from './writer.js'

const TYPE = {
  double: 0x01,
  string: 0x02,
  document: 0x03,
  array: 0x04,
  binary: 0x05,
  undefined: 0x06,
  objectId: 0x07,
  boolean: 0x08,
  date: 0x09,
  null: 0x0a,
  regex: 0x0b,
  dbPointer: 0x0c,
  code: 0x0d,
  symbol: 0x0e,
  codeWithScope: 0x0f,
  int32: 0x10,
  timestamp: 0x11,
  int64: 0x12,
  decimal128: 0x13,
  maxKey: 0x7f,
  minKey: 0xff,
}

const SUBTYPE = { generic: 0, oldBinary: 2, uuid: 4 }

export class BsonDecoder {
  readonly #reader: ByteReader

  constructor(reader: ByteReader) {
    this.#reader = reader
  }

  document(): unknown {
    return this.#container({})
  }

  #container(container: JsonObject | unknown[]): unknown {
    const reader = this.#reader
    const start = reader.at
    const size = this.#size(5)
    reader.require(size - 4)
    for (let at = reader.at; !reader.accept(0); at = reader.at) {
      const type = reader.byte()
      const name = this.#cString()
      const value =
        type === TYPE.document || type === TYPE.array
          ? this.#container(type === TYPE.array ? [] : {})
          : this.#scalar(type, at)
      if (Array.isArray(container)) container.push(value)
      else setInOrder(container, name, value)
    }
    if (reader.at - start !== size)
      reader.fail('the document', `has ${reader.at - start} bytes, but claims ${size}`, start)
    return container
  }

  #scalar(type: number, start: number): unknown {
    const reader = this.#reader
    switch (type) {
      case TYPE.double:
        return reader.float(8)
      case TYPE.string:
      case TYPE.symbol:
        return this.#string()
      case TYPE.binary:
        return this.#binary()
      case TYPE.undefined:
      case TYPE.null:
        return null
      case TYPE.objectId:
        return reader.slice(12).toString('hex')
      case TYPE.boolean:
        if (reader.peek() > 1) reader.fail('the boolean', 'must be 0 or 1')
        return reader.byte() === 1
      case TYPE.date: {
        const milliseconds = reader.signed(8)
        return reader.dateValue(Number(milliseconds)) ?? milliseconds
      }
      case TYPE.regex:
        return `/${this.#cString()}/${this.#cString()}`
      case TYPE.dbPointer:
        return { $ref: this.#string(), $id: reader.slice(12).toString('hex') }
      case TYPE.code:
        return { code: this.#string() }
      case TYPE.codeWithScope:
        this.#size(14)
        return { code: this.#string(), scope: this.document() }
      case TYPE.int32:
        return reader.signed(4)
      case TYPE.timestamp:
        return reader.unsigned(8)
      case TYPE.int64:
        return reader.signed(8)
      case TYPE.decimal128:
        return decimalText(BigInt(reader.unsigned(8)) | (BigInt(reader.unsigned(8)) << 64n))
      case TYPE.maxKey:
        return 'MaxKey'
      case TYPE.minKey:
        return 'MinKey'
    }
    return reader.fail('the element', `has the unknown type ${hexByte(type)}`, start)
  }

  #size(least: number): number {
    const reader = this.#reader
    const size = Number(reader.signed(4))
    return size >= least ? size : reader.fail(`the size ${size}`, 'is too small', reader.at - 4)
  }

  #cString(): string {
    const { input, at } = this.#reader
    const end = input.indexOf(0, at)
    return this.#terminatedText((end < 0 ? input.length : end) - at, at)
  }

  #string(): string {
    const start = this.#reader.at
    return this.#terminatedText(this.#size(1) - 1, start)
  }

  #terminatedText(size: number, start: number): string {
    const text = this.#reader.text(size, start)
    if (!this.#reader.accept(0)) this.#reader.fail('the string', 'must end in a zero byte', start)
    return text
  }

  #binary(): unknown {
    const reader = this.#reader
    const size = this.#size(0)
    const subtype = reader.byte()
    const bytes = reader.slice(size)
    if (subtype === SUBTYPE.uuid && size === 16)
      return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
    const repeatsSize =
      subtype === SUBTYPE.oldBinary && size >= 4 && bytes.readInt32LE() === size - 4
    return reader.bytesValue(repeatsSize ? bytes.subarray(4) : bytes)
  }
}

/** Writes the bits of an IEEE 754 decimal128 as MongoDB does, keeping its trailing zeros. */
function decimalText(bits: bigint): string {
  const field = (low: number, size: number) => BigInt.asUintN(size, bits >> BigInt(low))
  const sign = field(127, 1) ? '-' : ''
  if (field(122, 5) === 0b11111n) return 'NaN'
  if (field(122, 5) === 0b11110n) return `${sign}Infinity`
  // A coefficient of more than 34 digits, as every one in the second form is, counts as zero.
  const isSecondForm = field(125, 2) === 0b11n
  const exponent = Number(field(isSecondForm ? 111 : 113, 14)) - 6176
  const digits = isSecondForm || field(0, 113) >= 10n ** 34n ? '0' : String(field(0, 113))
  const magnitude = exponent + digits.length - 1
  if (exponent > 0 || magnitude < -6) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : ''
    return `${sign}${digits[0]}${fraction}E${magnitude < 0 ? '' : '+'}${magnitude}`
  }
  if (exponent === 0) return sign + digits
  const padded = digits.padStart(1 - exponent, '0')
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`
}

export function bsonEncoder(out: ByteWriter): Encoder {
  /** Each open container: where its size goes and, for an array, the index of its next item. */
  const open: { start: number; nextIndex?: number }[] = []
  let nextKey = ''

  function element(type: number): void {
    const parent = open.at(-1)
    if (!parent) {
      if (type === TYPE.document) return
      throw new Unsupported('a document that is not an object')
    }
    out.byte(type)
    const name = parent.nextIndex === undefined ? nextKey : String(parent.nextIndex++)
    out.text(name, utf8Size(name))
    out.byte(0)
  }

  function start(type: number): void {
    element(type)
    open.push({ start: out.length, nextIndex: type === TYPE.array ? 0 : undefined })
    out.integer(0, 4)
  }

  function end(): void {
    const { start } = open.pop() as (typeof open)[number]
    out.byte(0)
    if (out.length - start >= 2 ** 31) throw new Unsupported('a document of 2 GiB or more')
    out.integerAt(start, out.length - start, 4)
  }

  return {
    null: () => element(TYPE.null),
    boolean(value) {
      element(TYPE.boolean)
      out.byte(Number(value))
    },
    integer(value) {
      const width = signedWidth(value)
      if (!width) throw new Unsupported('an integer outside the signed 64-bit range')
      element(width === 8 ? TYPE.int64 : TYPE.int32)
      out.integer(value, width === 8 ? 8 : 4)
    },
    float(value) {
      element(TYPE.double)
      out.float(value, 8)
    },
    string(value) {
      const size = utf8Size(value)
      element(TYPE.string)
      out.integer(size + 1, 4)
      out.text(value, size)
      out.byte(0)
    },
    bytes(value) {
      element(TYPE.binary)
      out.integer(value.length, 4)
      out.byte(SUBTYPE.generic)
      out.bytes(value)
    },
    date(value) {
      element(TYPE.date)
      out.integer(value.getTime(), 8)
    },
    startArray: () => start(TYPE.array),
    endArray: end,
    startObject: () => start(TYPE.document),
    endObject: end,
    key(key) {
      if (key.includes('\0')) throw new Unsupported('a key with the character U+0000')
      nextKey = key
    },
  }
}
