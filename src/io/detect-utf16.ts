import { isUtf8 } from 'node:buffer'

/** How much of a file is examined to tell its encoding. */
export const SAMPLE_SIZE = 4096

/** What real text hardly ever has: control characters, private characters and decoding errors. */
const NOISE = /[^\t-\r -~\u00a0-\udfff\uf900-\ufffc]/g
const ASCII = /[\t-\r -~]/g
const ALPHABETS = /[\u00a0-\u1fff\u3000-\u30ff]/g
/** The common characters of Chinese, Japanese and Korean. */
const CJK = /[\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff9f]/g

const isControl = (byte: number) => byte < 0x09 || (byte > 0x0d && byte < 0x20)

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0

/**
 * Recognises UTF-16 that has no byte-order mark, in any script. Such text has control bytes: zeros
 * beside its ASCII characters, and the high bytes of most alphabets. Text in UTF-8 or in a legacy
 * encoding may have a stray one too, so more evidence is needed.
 */
export function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const sample = bytes.subarray(0, SAMPLE_SIZE)
  if (sample.length % 2 === 1 || !sample.some(isControl)) return undefined
  const asUtf8 = new TextDecoder().decode(sample, { stream: true })
  const little = readAs('utf-16le', sample)
  const big = readAs('utf-16be', sample)
  const { encoding, text, noise } = big.score > little.score ? big : little
  const isMuchAscii = count(text, ASCII) > sample.length / 8
  const isFarFromUtf8 = !isUtf8(sample) && count(asUtf8, NOISE) > sample.length / 8
  const isText = noise <= text.length / 100
  return isMuchAscii || (isText && (isFarFromUtf8 || isOneAlphabet(text))) ? encoding : undefined
}

/** The score says how much the sample looks like text in this byte order. */
function readAs<E extends string>(encoding: E, sample: Uint8Array) {
  const text = new TextDecoder(encoding).decode(sample, { stream: true })
  const noise = count(text, NOISE)
  // Swapping the bytes of any character often gives a CJK one, so those count least.
  const score = 3 * (count(text, ASCII) - noise) + 2 * count(text, ALPHABETS) + count(text, CJK)
  return { encoding, text, noise, score }
}

/** Whether most characters are Latin, or lie in one block of an alphabet or of Japanese kana. */
function isOneAlphabet(text: string): boolean {
  const blocks = Array.from(text, (char) => char.charCodeAt(0) >> 8)
  const alphabets = new Set(blocks.filter((block) => block < 0x20 || block === 0x30))
  return [...alphabets].some(
    (alphabet) =>
      blocks.filter((block) => block === alphabet || block === 0).length >= 0.75 * blocks.length,
  )
}
