import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { CompileError, diagnosticAt } from '../compiler/diagnostics/diagnostic.js'
import { type Span, withoutBom } from '../compiler/diagnostics/source.js'
import { createChunkDecoder, type DecodedChunk } from '../json/chunk-decoder.js'
import { detectUtf16, SAMPLE_SIZE } from './detect-utf16.js'
import { Excerpt } from './excerpt.js'
import { FileError, onFile } from './file-error.js'

export function readText(path: string, encoding?: string): string {
  return onFile('read', path, () => decodeText(readFileSync(path), path, encoding))
}

/** Returns the text without its byte-order mark. Invalid bytes are an error at their place. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
  return withoutBom(decodeStrictly(bytes, name, detectEncoding(bytes, name, encoding)))
}

/**
 * A byte-order mark decides first, then the encoding that the user gave. Otherwise the text is
 * UTF-16 if it looks so, and UTF-8 if not.
 */
export function detectEncoding(bytes: Uint8Array, name: string, given?: string): string {
  const startsWith = (...mark: number[]) => mark.every((byte, index) => bytes[index] === byte)
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff) || isUnmarkedUtf32(bytes)) {
    throw new FileError('unknown-encoding', name, `'${name}' is in UTF-32`, 'save it as UTF-8')
  }
  if (startsWith(0xef, 0xbb, 0xbf)) return 'utf-8'
  if (startsWith(0xff, 0xfe)) return 'utf-16le'
  if (startsWith(0xfe, 0xff)) return 'utf-16be'
  if (given === undefined) return detectUtf16(bytes) ?? 'utf-8'
  try {
    return new TextDecoder(given).encoding
  } catch {
    const hint = 'use a name such as utf-8, utf-16le, windows-1252 or shift_jis'
    throw new FileError('unknown-encoding', name, `'${given}' is not a known encoding`, hint)
  }
}

/** Whether the first two characters each take four bytes, three of which are zero. */
function isUnmarkedUtf32(bytes: Uint8Array): boolean {
  const zeros = Array.from(bytes.subarray(0, 8), (byte) => (byte ? 'x' : '0')).join('')
  return zeros === 'x000x000' || zeros === '000x000x'
}

// Decoders are always used as streams, or some releases of Node read windows-1252 as Latin-1.
function decodeWhole(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true })
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

/** Decodes whole lines of a file, which come after `linesBefore` others. */
export function decodeStrictly(
  bytes: Uint8Array,
  name: string,
  encoding: string,
  linesBefore = 0,
): string {
  if (encoding === 'utf-8' && isUtf8(bytes))
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
  try {
    return decodeWhole(bytes, encoding, true)
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
  }
  const offset = withoutBom(textBeforeError(bytes, encoding)).length
  const source = new Excerpt(name, withoutBom(decodeWhole(bytes, encoding, false)), linesBefore)
  throw invalidEncoding(source.span(offset, offset + 1), encoding)
}

function textBeforeError(bytes: Uint8Array, encoding: string): string {
  const decode = createChunkDecoder(encoding)
  const step = 65_536
  let text = ''
  for (let at = 0, isValid = true; isValid && at < bytes.length; at += step) {
    const chunk = decode(bytes.subarray(at, at + step))
    text += chunk.text
    isValid = chunk.isValid
  }
  return text
}

export function invalidEncoding(span: Span, encoding: string): CompileError {
  const reason = `the bytes here are not valid ${encoding.toUpperCase()}`
  const hint =
    'save the file as UTF-8, or name its encoding with --encoding ' +
    "(the option 'encoding'), such as windows-1252"
  return new CompileError(diagnosticAt('invalid-encoding', span, reason, hint))
}

/** Decodes a file as its bytes arrive. The caller must stop at a chunk that is not valid. */
export async function* decodeChunks(
  chunks: AsyncIterable<Buffer>,
  name: string,
  given?: string,
): AsyncGenerator<DecodedChunk & { encoding: string }> {
  let encoding = ''
  let decode: ReturnType<typeof createChunkDecoder> | undefined
  for await (const bytes of startingWithSample(chunks)) {
    if (decode) yield { ...decode(bytes), encoding }
    else {
      encoding = detectEncoding(bytes, name, given)
      decode = createChunkDecoder(encoding)
      const { text, isValid } = decode(bytes)
      yield { text: withoutBom(text), isValid, encoding }
    }
  }
  if (decode) yield { ...decode(), encoding }
}

/** Joins the first chunks until they are enough to tell the encoding. */
async function* startingWithSample(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let sample: Buffer | undefined = Buffer.alloc(0)
  for await (const chunk of chunks) {
    if (sample) {
      sample = Buffer.concat([sample, chunk])
      if (sample.length < SAMPLE_SIZE) continue
    }
    yield sample ?? chunk
    sample = undefined
  }
  if (sample) yield sample
}
