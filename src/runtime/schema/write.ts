// The writers of JSON values that generated code calls. Each gives up on a value of another type.

import { MAX_DEPTH } from '../../json/depth.js'
import { keysInOrder } from '../../json/key-order.js'
import {
  giveUp,
  growOutput,
  LONG_STRING,
  output,
  writeAscii,
  writeCodePoint,
  writeDigits,
  writeFourDigits,
  writeNatively,
} from '../output.js'
import { isObject, isStackOverflow, type JsonObject } from '../values.js'
import { specialBytes } from './characters.js'
import { writeFraction, writeLongInteger } from './decimals.js'
import { tooDeep } from './depth.js'
import { jsonValue } from './projection.js'
import { BOOLEAN, FRACTION, INTEGER, isWide, kindOf, NULL, STRING } from './types.js'

const QUOTE = 34
const BACKSLASH = 92
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON escapes exactly these
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/

type Key = string | number | undefined

/** Writes what the value's `toJSON` returns. A caller that has applied it passes no key. */
const writeJsonOf = (write: typeof writeString, at: number, value: unknown, key: Key): number =>
  key === undefined ? giveUp() : write(at, jsonValue(value, key))

export function writeString(at: number, text: unknown, key?: Key): number {
  if (typeof text !== 'string') return writeJsonOf(writeString, at, text, key)
  const { length } = text
  if (length >= LONG_STRING) return writeLongString(at, text)
  if (at + length > output.room) growOutput(at + length)
  const { bytes, view } = output
  bytes[at++] = QUOTE
  let i = 0
  for (; i + 3 < length; i += 4) {
    const first = text.charCodeAt(i)
    const second = text.charCodeAt(i + 1)
    const third = text.charCodeAt(i + 2)
    const fourth = text.charCodeAt(i + 3)
    const word = first | (second << 8) | (third << 16) | (fourth << 24)
    if ((first | second | third | fourth) > 127 || specialBytes(word) !== 0) break
    view.setInt32(at + i, word, true)
  }
  for (; i < length; i++) {
    const code = text.charCodeAt(i)
    if (code < 32 || code > 127 || code === QUOTE || code === BACKSLASH)
      return writeRestOfString(at + i, text, i)
    bytes[at + i] = code
  }
  bytes[at + length] = QUOTE
  return at + length + 1
}

/** From this length on, the engine also escapes a string faster than a loop does. */
const VERY_LONG_STRING = 1024

function writeLongString(at: number, text: string): number {
  const special = text.search(NEEDS_ESCAPE)
  if (special < 0) return writeByte(writeNatively(writeByte(at, QUOTE), text), QUOTE)
  return text.length >= VERY_LONG_STRING && text.charCodeAt(special) < 128
    ? writeNatively(at, JSON.stringify(text))
    : writeRestOfString(writeByte(at, QUOTE), text, 0)
}

/** The letters that escape the control characters 8 to 13. The vertical tab has none. */
const ESCAPE_LETTERS = 'btn fr'

function writeRestOfString(at: number, text: string, from: number): number {
  if (at + 6 * text.length > output.room) growOutput(at + 6 * text.length)
  const { bytes } = output
  for (let i = from; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code >= 32 && code < 128) {
      if (code === QUOTE || code === BACKSLASH) bytes[at++] = BACKSLASH
      bytes[at++] = code
    } else if (code >= 8 && code <= 13 && code !== 11) {
      bytes[at++] = BACKSLASH
      bytes[at++] = ESCAPE_LETTERS.charCodeAt(code - 8)
    } else if (code > 127 && (code & 0xf800) !== 0xd800) at = writeCodePoint(at, code)
    else if ((text.codePointAt(i) as number) > 0xffff)
      at = writeCodePoint(at, text.codePointAt(i++) as number)
    else at = writeAscii(at, `\\u${code.toString(16).padStart(4, '0')}`)
  }
  bytes[at] = QUOTE
  return at + 1
}

export function writeByte(at: number, byte: number): number {
  if (at > output.room) growOutput(at)
  output.bytes[at] = byte
  return at + 1
}

export function writeInteger(at: number, value: unknown, key?: Key): number {
  if (typeof value === 'number' && (value | 0) === value && value >= 0)
    return writeDigits(at, value)
  return Number.isInteger(value) || (key === undefined && isWide(value))
    ? writeNumber(at, value)
    : writeJsonOf(writeInteger, at, value, key)
}

export function writeNumber(at: number, value: unknown, key?: Key): number {
  if (typeof value !== 'number')
    return key === undefined && isWide(value)
      ? writeAny(at, value)
      : writeJsonOf(writeNumber, at, value, key)
  const size = Math.abs(value)
  // A number of at most 15 digits is its own shortest form, so no search for that is needed.
  const scaled = Math.floor(size * 1e6 + 0.5)
  if (!(size < 1e9 && scaled / 1e6 === size)) return writeLongNumber(at, value)
  const whole = size | 0
  at = writeDigits(value < 0 ? writeByte(at, 45) : at, whole)
  if (whole === size) return at
  const millionths = (scaled - whole * 1e6) | 0
  const high = (millionths / 1e3) | 0
  // Each group is written with a leading zero, which the group before it or the point replaces.
  let end = writeFourDigits(at + 3, millionths - high * 1e3)
  writeFourDigits(at, high)
  const { bytes } = output
  bytes[at] = 46
  while (bytes[end - 1] === 48) end--
  return end
}

function writeLongNumber(at: number, value: number): number {
  if (!Number.isFinite(value)) return giveUp()
  const size = Math.abs(value)
  const start = value < 0 ? writeByte(at, 45) : at
  const end = Number.isInteger(size) ? writeLongInteger(start, size) : writeFraction(start, size)
  if (end >= 0) return end
  if (at > output.room) growOutput(at)
  return writeAscii(at, `${value}`)
}

export function writeBoolean(at: number, value: unknown, key?: Key): number {
  if (typeof value !== 'boolean') return writeJsonOf(writeBoolean, at, value, key)
  if (at > output.room) growOutput(at)
  // These are the bytes of `true`, and of `fals` before the `e`.
  output.view.setInt32(at, value ? 0x65757274 : 0x736c6166, true)
  output.bytes[at + 4] = 101
  return value ? at + 4 : at + 5
}

/** Writes a value of one of `kinds`. An array or an object is written whole. */
export function writeOfKinds(at: number, value: unknown, kinds: number): number {
  const kind = kindOf(value)
  if (!(kind & kinds)) return giveUp()
  if (kind === STRING) return writeString(at, value)
  if (kind === INTEGER || kind === FRACTION) return writeNumber(at, value)
  if (at > output.room) growOutput(at)
  return kind === NULL || kind === BOOLEAN ? writeAscii(at, `${value}`) : writeAny(at, value)
}

const writeAny = (at: number, value: unknown): number => writeNatively(at, wholeJson(value))

/** Every entry is written with a comma before it. The first comma becomes the opening bracket. */
export function closeContainer(start: number, at: number, open: number): number {
  const end = writeByte(at === start ? at + 1 : at, open + 2)
  output.bytes[start] = open
  return end
}

export const writeKey = (at: number, key: string): number =>
  writeByte(writeString(writeByte(at, 44), key), 58)

/** Like `JSON.stringify`, but a bigint is exact, and cyclic data is a `DepthError`. */
export function wholeJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? 'null'
  } catch (error) {
    if (!(error instanceof TypeError || isStackOverflow(error))) throw error
    return orderedJson(value, 0)
  }
}

/** Writes JSON with keys in their recorded order. `toJSON` has been applied to `value` itself. */
export function orderedJson(value: unknown, depth: number): string {
  if (typeof value === 'bigint') return `${value}`
  if (!isObject(value) && !Array.isArray(value)) return JSON.stringify(value) ?? 'null'
  if (depth > MAX_DEPTH) throw tooDeep(MAX_DEPTH)
  const isArray = Array.isArray(value)
  const parts: string[] = []
  for (const key of isArray ? value.keys() : keysInOrder(value)) {
    const child = jsonValue((value as JsonObject)[key], key)
    if (isArray) parts.push(orderedJson(child, depth + 1))
    else if (child !== undefined)
      parts.push(`${JSON.stringify(key)}:${orderedJson(child, depth + 1)}`)
  }
  return isArray ? `[${parts.join()}]` : `{${parts.join()}}`
}
