import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { CompileError, diagnosticAt } from '../compiler/diagnostics/diagnostic.js'
import { withoutBom } from '../compiler/diagnostics/source.js'
import { Excerpt } from './excerpt.js'
import { FileError, onFile } from './file-error.js'

/** How much of a file is looked at to tell its encoding. */
export const SAMPLE_SIZE = 4096

export function readText(path: string, encoding?: string): string {
  return onFile('read', path, () => decodeText(readFileSync(path), path, encoding))
}

/** The text without its byte-order mark. Bytes that the encoding does not allow are an error at their place. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
  return withoutBom(decodeStrictly(bytes, name, detectEncoding(bytes, name, encoding)))
}

/** What a byte-order mark says, else what the user says, else UTF-16 where zeros show it, else UTF-8. */
export function detectEncoding(bytes: Uint8Array, name: string, given?: string): string {
  const startsWith = (...mark: number[]) => mark.every((byte, index) => bytes[index] === byte)
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new FileError('unknown-encoding', name, `'${name}' is in UTF-32`, 'save it as UTF-8')
  }
  if (startsWith(0xef, 0xbb, 0xbf)) return 'utf-8'
  if (startsWith(0xff, 0xfe)) return 'utf-16le'
  if (startsWith(0xfe, 0xff)) return 'utf-16be'
  if (given === undefined) return unmarkedUtf16(bytes) ?? 'utf-8'
  try {
    return new TextDecoder(given).encoding
  } catch {
    const hint = 'use a name such as utf-8, utf-16le, windows-1252 or shift_jis'
    throw new FileError('unknown-encoding', name, `'${given}' is not a known encoding`, hint)
  }
}

/** In UTF-16, each ASCII character has a zero on the same side. Text in other encodings has next to none. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const size = Math.min(bytes.length, SAMPLE_SIZE)
  let balance = 0
  for (let at = 0; at + 1 < size; at += 2)
    balance += Number(bytes[at + 1] === 0) - Number(bytes[at] === 0)
  if (size % 2 === 1 || Math.abs(balance) <= size / 8) return undefined
  return balance > 0 ? 'utf-16le' : 'utf-16be'
}

// Decoders are always used as streams: otherwise some releases of Node read windows-1252 as Latin-1.
const STREAM = { stream: true }
const decoderOf = (encoding: string, fatal = true) =>
  new TextDecoder(encoding, { fatal, ignoreBOM: true })

export function decodeStrictly(
  bytes: Uint8Array,
  name: string,
  encoding: string,
  linesBefore = 0,
): string {
  if (encoding === 'utf-8' && isUtf8(bytes))
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
  try {
    const decoder = decoderOf(encoding)
    return decoder.decode(bytes, STREAM) + decoder.decode()
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
  }
  const offset = withoutBom(textBeforeFault(bytes, encoding)).length
  const lenient = decoderOf(encoding, false)
  const source = new Excerpt(
    name,
    withoutBom(lenient.decode(bytes, STREAM) + lenient.decode()),
    linesBefore,
  )
  const reason = `the bytes here are not valid ${encoding.toUpperCase()}`
  const hint =
    "save the file as UTF-8, or name its encoding with --encoding (the option 'encoding'), such as windows-1252"
  throw new CompileError(
    diagnosticAt('invalid-encoding', source.span(offset, offset + 1), reason, hint),
  )
}

/** A decoder does not say where it failed, so it is fed in long steps, and then byte by byte. */
function textBeforeFault(bytes: Uint8Array, encoding: string): string {
  let text = ''
  let sound = 0
  for (const step of [65_536, 1]) {
    const decoder = decoderOf(encoding)
    text = decoder.decode(bytes.subarray(0, sound), STREAM)
    try {
      for (; sound < bytes.length; sound += step)
        text += decoder.decode(bytes.subarray(sound, sound + step), STREAM)
    } catch {
      // The fault is within this step.
    }
  }
  return text
}
