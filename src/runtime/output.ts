// Writes UTF-8 straight into one reused buffer, which avoids building and flattening a string.
// Each writer takes the position to write at, and returns the position after what it wrote.

const INITIAL_SIZE = 16384
/** A larger buffer is released after use. */
const MAX_KEPT_SIZE = 1 << 22
/** Writers may run this far past the room that they reserved. */
const SLACK = 64

export const output = {
  bytes: undefined as unknown as Uint8Array,
  view: undefined as unknown as DataView,
  /** The size of the buffer, less the slack. It is negative until there is a buffer. */
  room: -1,
  isBusy: false,
  /** The last lone high surrogate and the position after it, in case its partner comes next. */
  high: 0,
  highEnd: -1,
}

/** Thrown by a fast path that meets something it does not handle. The general path then runs. */
export const GAVE_UP: object = {}

export function giveUp(): never {
  throw GAVE_UP
}

function useBuffer(bytes: Uint8Array): void {
  output.bytes = bytes
  output.view = new DataView(bytes.buffer)
  output.room = bytes.length - SLACK
}

/** Enlarges the buffer so that it has room up to `end`. */
export function growOutput(end: number): void {
  const larger = new Uint8Array(Math.max(end + SLACK, 2 * output.bytes.length))
  larger.set(output.bytes)
  useBuffer(larger)
}

/**
 * Runs `write` on the buffer, and passes the bytes to `finish`. A getter or a user's function may
 * start another output meanwhile, which then gets a buffer of its own.
 */
export function withOutput<T>(
  write: (value: unknown, context: unknown) => number,
  finish: (bytes: Uint8Array, length: number) => T,
  value: unknown,
  context?: unknown,
): T {
  const outer = output.isBusy && { ...output }
  if (outer || output.room < 0) useBuffer(new Uint8Array(outer ? 1024 : INITIAL_SIZE))
  output.isBusy = true
  output.highEnd = -1
  try {
    const length = write(value, context)
    return finish(output.bytes, length)
  } finally {
    output.isBusy = false
    if (outer) Object.assign(output, outer)
    else if (output.room > MAX_KEPT_SIZE) useBuffer(new Uint8Array(INITIAL_SIZE))
  }
}

export const copyOfBytes = (bytes: Uint8Array, length: number): Uint8Array => bytes.slice(0, length)

let utf8Encoder: InstanceType<typeof TextEncoder> | undefined

export function toUtf8(text: string): Uint8Array {
  utf8Encoder ??= new TextEncoder()
  return utf8Encoder.encode(text)
}

/** Constant text, encoded once. Eight bytes make a double, and UTF-8 never spells a NaN. */
export interface PackedText {
  bytes: Uint8Array
  length: number
  words: number[]
  /** The first two words, for `writeShortText`. */
  first: number
  second: number
}

/** Longer text is copied natively, and not word by word. */
const MAX_PACKED = 192

export function packText(text: string): PackedText {
  const bytes = toUtf8(text)
  const padded = new Uint8Array(bytes.length > MAX_PACKED ? 0 : (bytes.length + 7) & ~7)
  padded.set(bytes.subarray(0, padded.length))
  const view = new DataView(padded.buffer)
  // The array starts with a fraction, so that the engine stores all such arrays as doubles.
  const words = [0.5]
  for (let i = 0; i < padded.length; i += 8) words[i >> 3] = view.getFloat64(i, true)
  return { bytes, length: bytes.length, words, first: words[0] as number, second: words[1] ?? 0.5 }
}

export function writeText(at: number, text: PackedText): number {
  const { length, words } = text
  if (at + length > output.room) growOutput(at + length)
  if (length > MAX_PACKED) output.bytes.set(text.bytes, at)
  else {
    const { view } = output
    for (let i = 0; i < words.length; i++) view.setFloat64(at + 8 * i, words[i] as number, true)
  }
  return at + length
}

/** The longest text, in bytes, that `writeShortText` takes. */
export const SHORT_TEXT = 16

/** It needs no loop, and is small enough for the engine to inline many times in one function. */
export function writeShortText(at: number, text: PackedText): number {
  if (at > output.room) growOutput(at)
  const { view } = output
  view.setFloat64(at, text.first, true)
  view.setFloat64(at + 8, text.second, true)
  return at + text.length
}

/** Writes a short ASCII string, such as a number. There must be room for it. */
export function writeAscii(at: number, text: string): number {
  const { bytes } = output
  for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i)
  return at
}

/** The digits of an integer below 10,000, one in each byte. It divides by multiplying. */
function fourDigits(value: number): number {
  const hundreds = (value * 5243) >> 19
  const pairs = hundreds | ((value - hundreds * 100) << 16)
  const tens = ((pairs * 103) >> 10) & 0xf000f
  return tens | ((pairs - tens * 10) << 8)
}

const ZEROS = 0x30303030

/** Writes an integer from 0 to 2^31 - 1. */
export function writeDigits(at: number, value: number): number {
  if (value >= 1e4) {
    const high = (value / 1e4) | 0
    return writeFourDigits(writeDigits(at, high), value - high * 1e4)
  }
  if (at > output.room) growOutput(at)
  const length = 1 + +(value > 9) + +(value > 99) + +(value > 999)
  output.view.setInt32(at, (fourDigits(value) | ZEROS) >> (32 - 8 * length), true)
  return at + length
}

/** Writes an integer below 10,000 with its leading zeros. There must be room for it. */
export function writeFourDigits(at: number, value: number): number {
  output.view.setInt32(at, fourDigits(value | 0) | ZEROS, true)
  return at + 4
}

/** Writes a character above ASCII. There must be room for it. */
export function writeCodePoint(at: number, code: number): number {
  const { bytes } = output
  if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6)
  else {
    if (code < 0x10000) bytes[at++] = 0xe0 | (code >> 12)
    else {
      bytes[at++] = 0xf0 | (code >> 18)
      bytes[at++] = 0x80 | ((code >> 12) & 63)
    }
    bytes[at++] = 0x80 | ((code >> 6) & 63)
  }
  bytes[at] = 0x80 | (code & 63)
  return at + 1
}

/** From this length on, the engine's own encoder is faster than a loop. */
export const LONG_STRING = 96

/** Writes text through the engine's encoder. A lone surrogate becomes U+FFFD. */
export function writeNatively(at: number, text: string): number {
  if (at + 3 * text.length > output.room) growOutput(at + 3 * text.length)
  utf8Encoder ??= new TextEncoder()
  return at + utf8Encoder.encodeInto(text, output.bytes.subarray(at)).written
}
