// The writers that a template's `encode` calls.

import {
  copyOfBytes,
  GAVE_UP,
  giveUp,
  growOutput,
  LONG_STRING,
  output,
  toUtf8,
  withOutput,
  writeAscii,
  writeCodePoint,
  writeDigits,
  writeNatively,
} from '../output.js'
import { writeNumber } from '../schema/write.js'
import { escaped } from './escape.js'
import { OUTPUT_LIMIT, type SourceLocation } from './location.js'
import { printed } from './print.js'

type Render<T> = (data?: unknown, context?: unknown) => T

/** Runs `write`. If the output may be past its limit, `render` decides, and gives the error. */
export function renderBytes(
  write: Render<number>,
  render: Render<string>,
  data: unknown,
  context: unknown,
): Uint8Array {
  try {
    return withOutput(write, copyOfBytes, data, context)
  } catch (error) {
    if (error !== GAVE_UP) throw error
    return toUtf8(render(data, context))
  }
}

/** Gives a module's default export an `encode` that costs a bundle almost nothing. */
export const withEncode = (render: Render<string>): Render<string> =>
  Object.assign(render, { encode: (...values: []) => new TextEncoder().encode(render(...values)) })

export function writePrinted(at: number, value: unknown, location: SourceLocation): number {
  if (typeof value === 'string') return writeUnescaped(at, value)
  if (typeof value !== 'number') return writeUnescaped(at, printed(value, location))
  if ((value | 0) === value && value >= 0) return writeDigits(at, value)
  // In this range, templates and JSON write numbers alike.
  return value >= 1e-4 && value < 1e9
    ? writeNumber(at, value)
    : writeUnescaped(at, printed(value, location))
}

export function writeEscaped(at: number, value: unknown, location: SourceLocation): number {
  if (typeof value === 'number') return writePrinted(at, value, location)
  if (typeof value !== 'string' || value.length >= LONG_STRING)
    return writeUnescaped(at, escaped(value, location))
  if (at + 6 * value.length > output.room) growOutput(at + 6 * value.length)
  const { bytes } = output
  for (let i = 0; i < value.length; i++) {
    const code = value.charCodeAt(i)
    if (code > 127) at = writeCodeUnit(at, code)
    else if (code > 62 || code < 34) bytes[at++] = code
    else if (code === 38) at = writeAscii(at, '&amp;')
    else if (code === 60) at = writeAscii(at, '&lt;')
    else if (code === 62) at = writeAscii(at, '&gt;')
    else if (code === 34) at = writeAscii(at, '&quot;')
    else if (code === 39) at = writeAscii(at, '&apos;')
    else bytes[at++] = code
  }
  return at
}

function writeUnescaped(at: number, text: string): number {
  const { length } = text
  if (length >= LONG_STRING) {
    if (at + length > OUTPUT_LIMIT) giveUp()
    const isWhole = !isSurrogate(text.charCodeAt(0)) && !isSurrogate(text.charCodeAt(length - 1))
    if (isWhole) return writeNatively(at, text)
  }
  if (at + 3 * length > output.room) growOutput(at + 3 * length)
  const { bytes, view } = output
  let i = 0
  for (; i + 3 < length; i += 4, at += 4) {
    const even = text.charCodeAt(i) | (text.charCodeAt(i + 2) << 16)
    const odd = text.charCodeAt(i + 1) | (text.charCodeAt(i + 3) << 16)
    if ((even | odd) & 0xff80ff80) break
    view.setInt32(at, even | (odd << 8), true)
  }
  for (; i < length; i++) {
    const code = text.charCodeAt(i)
    if (code < 128) bytes[at++] = code
    else at = writeCodeUnit(at, code)
  }
  return at
}

const isSurrogate = (code: number) => (code & 0xf800) === 0xd800

/** A high surrogate is written as U+FFFD, and replaced if its partner comes right after it. */
function writeCodeUnit(at: number, code: number): number {
  if (!isSurrogate(code)) return writeCodePoint(at, code)
  if (code >= 0xdc00 && at === output.highEnd)
    return writeCodePoint(at - 3, 0x10000 + ((output.high & 1023) << 10) + (code & 1023))
  if (code < 0xdc00) {
    output.high = code
    output.highEnd = at + 3
  }
  return writeCodePoint(at, 0xfffd)
}
