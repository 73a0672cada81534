import { isUtf8 } from 'node:buffer'
import { isJsonContainer, type JsonObject, setInOrder } from '../../../json/members.js'
import { exactInteger, float, toBase64 } from '../scalars.js'

export interface BinaryOptions {
  /** Keeps `3.0` apart from `3`, as a boxed `Number`. */
  floats?: boolean
  /** Returns the bytes and dates of binary formats as `Uint8Array` and `Date`, not as text. */
  native?: boolean
  /** The most digits that an integer may have. Default: 10,000. */
  maxIntegerDigits?: number
  /** How many items UBJSON arrays that store only a count may stand for. Default: 1,000,000. */
  maxImpliedValues?: number
}

/** What is wrong with the input. The caller adds the names of the file and the format. */
export class InvalidData extends Error {}

export type Width = 1 | 2 | 4 | 8

/** A cursor over bytes. Each read checks first that the input is long enough. */
export class ByteReader {
  at = 0
  readonly #view: DataView

  constructor(
    readonly input: Buffer,
    readonly options: BinaryOptions,
    readonly littleEndian = false,
  ) {
    this.#view = new DataView(input.buffer, input.byteOffset, input.length)
  }

  get isAtEnd(): boolean {
    return this.at === this.input.length
  }

  fail(what: string, problem: string, offset = this.at): never {
    throw new InvalidData(`${what} at byte ${offset} ${problem}`)
  }

  /** Refuses a length that the rest of the input cannot hold, before anything is allocated. */
  require(size: number): void {
    const left = this.input.length - this.at
    if (size <= left) return
    const needed = size === 1 ? 'another byte' : `at least ${size} bytes`
    throw new InvalidData(`the data is cut short: it needs ${needed} at byte ${this.at}`)
  }

  /** Moves past `size` bytes, and returns the offset at which they start. */
  #advance(size: number): number {
    this.require(size)
    this.at += size
    return this.at - size
  }

  peek(): number {
    this.require(1)
    return this.input[this.at] as number
  }

  byte(): number {
    return this.input[this.#advance(1)] as number
  }

  /** Moves past the next byte if it is `byte`. */
  accept(byte: number): boolean {
    if (this.peek() !== byte) return false
    this.at++
    return true
  }

  slice(size: number): Buffer {
    return this.input.subarray(this.#advance(size), this.at)
  }

  unsigned(width: Width): number | bigint {
    const at = this.#advance(width)
    if (width === 8) return exactInteger(this.#view.getBigUint64(at, this.littleEndian))
    return this.littleEndian ? this.input.readUIntLE(at, width) : this.input.readUIntBE(at, width)
  }

  signed(width: Width): number | bigint {
    const at = this.#advance(width)
    if (width === 8) return exactInteger(this.#view.getBigInt64(at, this.littleEndian))
    return this.littleEndian ? this.input.readIntLE(at, width) : this.input.readIntBE(at, width)
  }

  float(width: 2 | 4 | 8): unknown {
    const at = this.#advance(width)
    const number =
      width === 8
        ? this.#view.getFloat64(at, this.littleEndian)
        : width === 4
          ? this.#view.getFloat32(at, this.littleEndian)
          : halfToNumber(this.#view.getUint16(at, this.littleEndian))
    return float(number, this.options.floats)
  }

  text(size: number, itemStart: number): string {
    const at = this.#advance(size)
    const text = this.input.toString('utf8', at, this.at)
    if (text.includes('\ufffd') && !isUtf8(this.input.subarray(at, this.at)))
      this.fail('the string', 'is not valid UTF-8', itemStart)
    return text
  }

  /** Returns the value that stands for a string of bytes. */
  bytesValue(bytes: Uint8Array): string | Uint8Array {
    return this.options.native ? new Uint8Array(bytes) : toBase64(bytes)
  }

  /**
   * Returns the value that stands for a moment since 1970, or `undefined` if it is outside the
   * range of `Date`. A moment between two milliseconds is always text, which keeps its digits.
   */
  dateValue(milliseconds: number, nanoseconds = 0): string | Date | undefined {
    const date = new Date(milliseconds + Math.floor(nanoseconds / 1e6))
    if (Number.isNaN(date.getTime())) return undefined
    const rest = nanoseconds % 1e6
    if (rest === 0) return this.options.native ? date : date.toISOString()
    const digits = String(rest).padStart(6, '0').replace(/000$/, '')
    return date.toISOString().replace('Z', `${digits}Z`)
  }

  checkDigits(digits: number, itemStart: number): void {
    const { maxIntegerDigits = 10_000 } = this.options
    if (digits <= maxIntegerDigits) return
    const problem = `has more than ${maxIntegerDigits} digits (the limit is maxIntegerDigits)`
    this.fail('the integer', problem, itemStart)
  }
}

function halfToNumber(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1
  const exponent = (bits >> 10) & 0x1f
  const fraction = bits & 0x3ff
  if (exponent === 0) return sign * fraction * 2 ** -24
  if (exponent === 0x1f) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY
  return sign * (0x400 + fraction) * 2 ** (exponent - 25)
}

export const hexByte = (byte: number): string => `0x${byte.toString(16).padStart(2, '0')}`

/** Builds an object from a map whose keys may be of any type, as in CBOR and MessagePack. */
export class MapBuilder {
  readonly object: JsonObject = {}
  /** The names that stand for keys other than strings. */
  #converted: Set<string> | undefined

  constructor(readonly reader: ByteReader) {}

  add(keyStart: number, key: unknown, value: unknown): void {
    const isConverted = typeof key !== 'string'
    const name = isConverted ? this.#nameOf(key, keyStart) : key
    // The keys 1 and "1" are different, so neither may replace the other.
    if (Object.hasOwn(this.object, name) && isConverted !== Boolean(this.#converted?.has(name)))
      this.reader.fail('the key', `and a key of another type both become '${name}'`, keyStart)
    if (isConverted) this.#converted = (this.#converted ?? new Set<string>()).add(name)
    setInOrder(this.object, name, value)
  }

  #nameOf(key: unknown, start: number): string {
    if (isJsonContainer(key)) this.reader.fail('the key', 'must be a string or a number', start)
    if (key instanceof Uint8Array) return toBase64(key)
    return key instanceof Date ? key.toISOString() : String(key)
  }
}
