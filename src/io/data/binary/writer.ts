import type { Width } from './reader.js'

/** A buffer that grows as bytes are appended. */
export class ByteWriter {
  length = 0
  #buffer = Buffer.alloc(256)
  #view = new DataView(this.#buffer.buffer)

  constructor(readonly littleEndian = false) {}

  /** Appends room for `size` bytes and returns its offset. This may replace the buffer. */
  #reserve(size: number): number {
    const at = this.length
    this.length += size
    if (this.length > this.#buffer.length) {
      const larger = Buffer.alloc(Math.max(this.length, 2 * this.#buffer.length))
      this.#buffer.copy(larger, 0, 0, at)
      this.#buffer = larger
      this.#view = new DataView(larger.buffer)
    }
    return at
  }

  byte(byte: number): void {
    const at = this.#reserve(1)
    this.#buffer[at] = byte
  }

  bytes(bytes: Uint8Array): void {
    const at = this.#reserve(bytes.length)
    this.#buffer.set(bytes, at)
  }

  /** Appends UTF-8. A caller that has already measured the text passes its size. */
  text(text: string, size = Buffer.byteLength(text)): void {
    const at = this.#reserve(size)
    this.#buffer.write(text, at, size)
  }

  /** Appends a signed or an unsigned integer, which must fit the width. */
  integer(integer: number | bigint, width: Width): void {
    this.integerAt(this.#reserve(width), integer, width)
  }

  integerAt(at: number, integer: number | bigint, width: Width): void {
    if (width === 8) this.#view.setBigUint64(at, BigInt(integer), this.littleEndian)
    else if (width === 4) this.#view.setUint32(at, Number(integer), this.littleEndian)
    else if (width === 2) this.#view.setUint16(at, Number(integer), this.littleEndian)
    else this.#view.setUint8(at, Number(integer))
  }

  float(number: number, width: 4 | 8): void {
    const at = this.#reserve(width)
    if (width === 4) this.#view.setFloat32(at, number, this.littleEndian)
    else this.#view.setFloat64(at, number, this.littleEndian)
  }

  finish(): Uint8Array {
    return new Uint8Array(this.#buffer.subarray(0, this.length))
  }
}

/** Returns the fewest bytes that hold an unsigned integer, or `undefined` if 8 are too few. */
export function unsignedWidth(integer: number | bigint): Width | undefined {
  if (integer < 2 ** 16) return integer < 2 ** 8 ? 1 : 2
  if (integer < 2 ** 32) return 4
  return integer < 2 ** 64 ? 8 : undefined
}

/** Returns the fewest bytes that hold a signed integer, or `undefined` if 8 are too few. */
export const signedWidth = (integer: number | bigint): Width | undefined =>
  ([1, 2, 4, 8] as const).find(
    (width) => integer >= -(2 ** (8 * width - 1)) && integer < 2 ** (8 * width - 1),
  )

/** Returns 4 if single precision holds the number exactly, and otherwise 8. */
export const floatWidth = (number: number): 4 | 8 =>
  Object.is(Math.fround(number), number) ? 4 : 8
