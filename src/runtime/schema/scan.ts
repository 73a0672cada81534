// The readers that a generated scanner calls. They run over the text's UTF-8 bytes, which can be
// compared four at a time, and take strings from the text itself. On anything unexpected they give
// up, and the general parser then gives the value or the error.

import { parseJson } from '../../json/parse.js'
import {
  GAVE_UP,
  giveUp,
  growOutput,
  output,
  toUtf8,
  withOutput,
  writeNatively,
} from '../output.js'
import { isStackOverflow, type JsonObject } from '../values.js'
import { specialBytes } from './characters.js'
import { nearestQuotient, POWERS_OF_TEN, valueOfFourDigits } from './decimals.js'
import { isPolluted } from './objects.js'

const input = {
  text: '',
  bytes: undefined as unknown as Uint8Array,
  view: undefined as unknown as DataView,
  at: 0,
  /** How many more bytes than UTF-16 code units lie before `at`. */
  surplus: 0,
  /** A copy of part of the text, and the offset at which it starts. See `textBetween`. */
  window: '',
  windowStart: 0,
  /** Roughly how many bytes were no faster to read than with `JSON.parse`. */
  slowBytes: 0,
  /** The key that `nextKey` last found and that its table does not have. */
  otherKey: '',
}

/** Deeper data is left to the general path, which knows the real limit. */
const MAX_SCANNED_DEPTH = 64
const WINDOW_LENGTH = 1024
/** What one call of a native function costs, in bytes of fast scanning. */
const CALL_COST = 24

/** The same for each key that is passed over. Sparse objects also have many shapes to build. */
const SEARCH_COST = 16

/** A generated scanner, and how well it has been paying. */
export interface Scanner {
  read(): unknown
  /** How many texts go straight to the general path before the scanner is tried again. */
  skip: number
  /** The next `skip`. It doubles each time that the scanner does not pay. */
  penalty: number
}

export const newScanner = (read: () => unknown): Scanner => ({ read, skip: 0, penalty: 0 })

/** Returns the checked value of `text`, or `undefined` if the general path must decide. */
export function scan(scanner: Scanner, text: string, source: string | Uint8Array): unknown {
  // A custom format may parse other text while a scan is under way.
  if (scanner.skip-- > 0 || input.text !== '' || isPolluted()) return undefined
  let value: unknown
  try {
    const length = withOutput(
      loadInput,
      (_, end) => {
        value = scanner.read()
        if (peek() !== 0 || input.at !== end) giveUp()
        return end
      },
      text,
      source,
    )
    if (input.slowBytes < length / 2) scanner.penalty = 0
  } catch (error) {
    value = undefined
    if (error !== GAVE_UP && !isStackOverflow(error)) throw error
  } finally {
    input.text = input.window = input.otherKey = ''
    input.bytes = input.view = undefined as never
    scanner.skip = scanner.penalty
    scanner.penalty = Math.min(2 * scanner.penalty + 1, 255)
  }
  return value
}

/** Copies the bytes into the shared buffer, with zeros after them that stop every loop. */
function loadInput(text: unknown, source: unknown): number {
  let length: number
  if (typeof source === 'string') length = writeNatively(0, source)
  else {
    length = (source as Uint8Array).length
    if (length > output.room) growOutput(length)
    output.bytes.set(source as Uint8Array)
  }
  input.text = text as string
  input.bytes = output.bytes
  input.view = output.view
  input.view.setFloat64(length, 0)
  input.at = input.surplus = input.windowStart = 0
  input.slowBytes = CALL_COST / 2
  return length
}

/** Skips white space, and returns the next byte. */
export function peek(): number {
  const byte = input.bytes[input.at] as number
  return byte > 32 ? byte : peekAfterSpace()
}

function peekAfterSpace(): number {
  const { bytes } = input
  let { at } = input
  let byte = bytes[at] as number
  while (byte === 32 || byte === 10 || byte === 13 || byte === 9) byte = bytes[++at] as number
  input.at = at
  return byte
}

/** Reads the opening bracket `open`, and returns whether the container has any entry. */
export function openContainer(open: number, depth: number): boolean {
  if (peek() !== open || depth > MAX_SCANNED_DEPTH) giveUp()
  input.at++
  if (peek() !== open + 2) return true
  input.at++
  return false
}

/** Reads a comma or the bracket `close`, and returns whether another entry follows. */
export function hasMoreEntries(close: number): boolean {
  const byte = peek()
  input.at++
  return byte === 44 || (byte !== close && giveUp())
}

/** The declared keys of an object. It learns their usual order, so any fixed order is fast. */
export interface KeyTable {
  indexes: Map<string, number>
  /** For each key, the length of `"key":` in bytes, and then those bytes as 32-bit words. */
  spellings: number[][]
  /** For each key, and last for the start of the object, the key that followed it most recently. */
  successors: number[]
  searchCost: number
}

/** The keys of a union's other branches are passed over, but that is no sign of sparse data. */
export function keyTable(names: string[], isUnion?: boolean): KeyTable {
  const spell = (name: string) => {
    // A key that is not ASCII is matched as a string, which keeps `surplus` right.
    if (!/^[ -~]+$/.test(name)) return [4, -1]
    const bytes = toUtf8(`${JSON.stringify(name)}:`)
    const view = new DataView(bytes.buffer, bytes.byteOffset)
    const words = [bytes.length]
    for (let i = 0; i < bytes.length; i += 4)
      words.push(view.getInt32(Math.min(i, bytes.length - 4), true))
    return words
  }
  return {
    indexes: new Map(names.map((name, index) => [name, index])),
    spellings: names.map(spell),
    successors: [...names.map((_, index) => (index + 1) % names.length), 0],
    searchCost: isUnion ? 0 : SEARCH_COST,
  }
}

/** Moves past the key if it is next. The last word overlaps the one before, so needs no mask. */
function acceptKey(spelling: number[]): boolean {
  const { view, at } = input
  const last = spelling.length - 1
  for (let i = 1; i < last; i++)
    if (view.getInt32(at + 4 * i - 4, true) !== spelling[i]) return false
  const end = at + (spelling[0] as number)
  if (view.getInt32(end - 4, true) !== spelling[last]) return false
  input.at = end
  return true
}

/** Reads a key and its colon. Returns its index, or the number of keys if it is not declared. */
export function nextKey(table: KeyTable, previous: number): number {
  peek()
  const expected = table.successors[previous] as number
  return acceptKey(table.spellings[expected] as number[]) ? expected : findKeyIn(table, previous)
}

function findKeyIn(table: KeyTable, previous: number): number {
  const { indexes, spellings, successors, searchCost } = table
  const count = spellings.length
  let found = -1
  for (let step = 1; found < 0 && step <= count && step <= 24; step++) {
    const index = (previous + step) % count
    if (acceptKey(spellings[index] as number[])) found = index
    else if (step > 1) input.slowBytes += searchCost
  }
  if (found < 0) {
    const key = readString()
    if (peek() !== 58) giveUp()
    input.at++
    input.slowBytes += key.length + CALL_COST
    input.otherKey = key
    found = indexes.get(key) ?? count
  }
  if (found < count) successors[previous] = found
  return found
}

export const otherKey = (): string => input.otherKey

/**
 * Engines make a substring of 13 characters or more a view that keeps the whole text alive. So
 * such strings are taken from a copy of a small part of the text.
 */
function textBetween(from: number, to: number): string {
  const { text } = input
  if (to - from < 13 || text.length <= WINDOW_LENGTH) return text.slice(from, to)
  // `JSON.parse` reads a long string faster, above all one that is not ASCII.
  if (to - from > WINDOW_LENGTH) input.slowBytes += 2 * (to - from)
  if (to - from > text.length / 4) return text.slice(from, to)
  if (to > input.windowStart + input.window.length) {
    // Reading a joined string copies its parts.
    input.window = ` ${text.slice(from, Math.max(to, from + WINDOW_LENGTH))}`
    input.windowStart = from - 1
  }
  return input.window.slice(from - input.windowStart, to - input.windowStart)
}

export function readString(): string {
  if (peek() !== 34) giveUp()
  const { view, bytes, surplus } = input
  const start = input.at + 1
  let at = start
  for (; ; at += 4) {
    const marks = specialBytes(view.getInt32(at, true))
    if (marks === 0) continue
    at += (31 - Math.clz32(marks & -marks)) >> 3
    break
  }
  if (bytes[at] !== 34) return readRestOfString(start, at)
  input.at = at + 1
  return textBetween(start - surplus, at - surplus)
}

function readRestOfString(start: number, from: number): string {
  const { bytes } = input
  const first = start - input.surplus
  let { surplus } = input
  let at = from
  let hasEscapes = false
  for (let byte = bytes[at] as number; byte !== 34; byte = bytes[++at] as number) {
    if (byte > 127) surplus += byte < 0xc0 ? 1 : byte < 0xf0 ? 0 : -1
    else if (byte < 32) giveUp()
    else if (byte === 92) {
      hasEscapes = true
      if ((bytes[++at] as number) < 32) giveUp()
    }
  }
  input.at = at + 1
  input.surplus = surplus
  return hasEscapes
    ? (parseNatively(first - 1, at + 1 - surplus, JSON.parse) as string)
    : textBetween(first, at - surplus)
}

function parseNatively(from: number, to: number, parse: (text: string) => unknown): unknown {
  input.slowBytes += to - from + CALL_COST
  try {
    return parse(input.text.slice(from, to))
  } catch {
    return giveUp()
  }
}

/** Reads a finite number, or a bigint for an integer past 2^53. */
export function readNumber(): number | bigint {
  const isNegative = peek() === 45
  const { bytes } = input
  const first = isNegative ? input.at + 1 : input.at
  let at = first
  let digits = 0
  let byte = bytes[at] as number
  for (; byte >= 48 && byte <= 57; byte = bytes[++at] as number) digits = digits * 10 + (byte - 48)
  if (at === first || (bytes[first] === 48 && at > first + 1)) giveUp()
  const point = at
  if (byte === 46) {
    for (at++; digits < 1e11; at += 4) {
      const group = valueOfFourDigits(input.view.getInt32(at, true))
      if (group < 0) break
      digits = digits * 1e4 + group
    }
    for (byte = bytes[at] as number; byte >= 48 && byte <= 57; byte = bytes[++at] as number) {
      if (digits >= 1e14) return readLongFraction(isNegative, digits, point, at)
      digits = digits * 10 + (byte - 48)
    }
    if (at === point + 1) giveUp()
  }
  if (digits >= 1e15 || at - point > 23 || (byte | 32) === 101)
    return readLongNumber(at, at === point)
  input.at = at
  // Up to 15 digits and a power of ten are exact doubles, so their quotient is correctly rounded.
  const size = at === point ? digits : digits / (POWERS_OF_TEN[at - point - 1] as number)
  return isNegative ? -size : size
}

/** Reads on from `from`, in a fraction whose digits so far are `head`. */
function readLongFraction(isNegative: boolean, head: number, point: number, from: number) {
  const { bytes } = input
  let at = from
  let tail = 0
  let byte = bytes[at] as number
  for (; byte >= 48 && byte <= 57; byte = bytes[++at] as number) tail = tail * 10 + (byte - 48)
  if (head >= 1e15 || at - from > 7 || at - point > 23 || (byte | 32) === 101)
    return readLongNumber(at, false)
  const scale = POWERS_OF_TEN[at - from] as number
  const size = nearestQuotient(head, scale, tail, POWERS_OF_TEN[at - point - 1] as number)
  if (Number.isNaN(size)) return readLongNumber(at, false)
  input.at = at
  return isNegative ? -size : size
}

function readLongNumber(end: number, isWhole: boolean): number | bigint {
  const { bytes, surplus } = input
  let at = end
  if (((bytes[at] as number) | 32) === 101) {
    at += bytes[at + 1] === 43 || bytes[at + 1] === 45 ? 2 : 1
    while ((bytes[at] as number) >= 48 && (bytes[at] as number) <= 57) at++
  }
  const token = input.text.slice(input.at - surplus, at - surplus)
  const number = Number(token)
  input.at = at
  input.slowBytes += token.length
  if (!Number.isFinite(number)) giveUp()
  return isWhole && at === end && !Number.isSafeInteger(number) ? BigInt(token) : number
}

export function readBoolean(): boolean {
  const isTrue = peek() === 116
  if (isTrue) acceptWord(0x65757274)
  else if (input.bytes[input.at++] === 102) acceptWord(0x65736c61)
  else giveUp()
  return isTrue
}

/** Moves past four letters: `true`, `null`, or the end of `false`. */
function acceptWord(word: number): void {
  if (input.view.getInt32(input.at, true) !== word) giveUp()
  input.at += 4
}

/** Reads any value. An array or an object goes to the general parser. */
export function readValue(depth: number): unknown {
  const byte = peek()
  if (byte === 34) return readString()
  if (byte === 116 || byte === 102) return readBoolean()
  if (byte === 91 || byte === 123) return readContainer(depth)
  if (byte !== 110) return readNumber()
  acceptWord(0x6c6c756e)
  return null
}

/** Finds the container's end by its brackets alone. The general parser checks all the rest. */
function readContainer(depth: number): unknown {
  const { bytes } = input
  const first = input.at - input.surplus
  let { at, surplus } = input
  let level = 0
  let isInString = false
  do {
    const byte = bytes[at++] as number
    if (byte > 127) surplus += byte < 0xc0 ? 1 : byte < 0xf0 ? 0 : -1
    else if (byte === 34) isInString = !isInString
    else if (byte === 0) giveUp()
    else if (isInString) at += byte === 92 ? 1 : 0
    else if ((byte | 32) === 123) level += depth + level > MAX_SCANNED_DEPTH ? giveUp() : 1
    else if ((byte | 32) === 125) level--
  } while (level > 0)
  input.at = at
  input.surplus = surplus
  return parseNatively(first, at - surplus, parseJson)
}

/** A constructor of plain objects. The engine learns their size, which it cannot do for `{}`. */
export function plainConstructor(): new () => JsonObject {
  function Plain() {}
  Plain.prototype = Object.prototype
  return Plain as never
}
