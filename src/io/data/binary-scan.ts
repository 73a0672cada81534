import { isUtf8 } from 'node:buffer'

/** The start of an item. `amount` counts the bytes of text and other data, and the members of arrays and maps. */
type Head = [kind: 'text' | 'data' | 'array' | 'map', size: number, amount: number]
type HeadReader = (bytes: Buffer, at: number) => Head

/**
 * Refuses what the decoders would mishandle: they replace bytes that are not UTF-8, and they make room for whatever
 * length an array claims. Each item takes a byte at least, so no more can be owed than there are bytes left.
 */
export function scanItems(bytes: Buffer, readHead: HeadReader): void {
  let owed = 0
  for (let at = 0; at < bytes.length; ) {
    const [kind, size, amount] = readHead(bytes, at)
    const children = kind === 'array' ? amount : kind === 'map' ? 2 * amount : 0
    const end = at + size + (children > 0 ? 0 : amount)
    owed = Math.max(0, owed - 1) + children
    if (end + owed > bytes.length)
      throw new Error(`the data is cut short, as the item at byte ${at} shows`)
    if (kind === 'text' && !isUtf8(bytes.subarray(at + size, end))) {
      throw new Error(`the string at byte ${at} is not valid UTF-8`)
    }
    at = end
  }
}

/** The big-endian number of `width` bytes after the first byte of an item. */
const numberAfter = (bytes: Buffer, at: number, width: number) =>
  bytes.subarray(at + 1, at + 1 + width).reduce((number, byte) => number * 256 + byte, 0)

const CBOR_KINDS = { 2: 'data', 3: 'text', 4: 'array', 5: 'map' } as const

export const cborHead: HeadReader = (bytes, at) => {
  const first = bytes[at] as number
  const kind = CBOR_KINDS[(first >> 5) as 2]
  const info = first & 31
  const width = info >= 24 && info <= 27 ? 2 ** (info - 24) : 0
  // Past 27, the length is left open.
  return kind
    ? [kind, 1 + width, info < 24 ? info : numberAfter(bytes, at, width)]
    : ['data', 1 + width, 0]
}

/** For the first bytes from 0xc4 to 0xdf: the kind, the width of the length, and the bytes that follow regardless. */
const MSGPACK_HEADS: [Head[0], number, number][] = [
  ...[1, 2, 4].map((width) => ['data', width, 0]), // bin
  ...[1, 2, 4].map((width) => ['data', width, 1]), // ext
  ...[4, 8, 1, 2, 4, 8, 1, 2, 4, 8].map((size) => ['data', 0, size]), // float, uint, int
  ...[1, 2, 4, 8, 16].map((size) => ['data', 0, size + 1]), // fixext
  ...[1, 2, 4].map((width) => ['text', width, 0]),
  ...['array', 'map'].flatMap((kind) => [2, 4].map((width) => [kind, width, 0])),
] as never

export const msgpackHead: HeadReader = (bytes, at) => {
  const first = bytes[at] as number
  if (first >> 4 === 0x8) return ['map', 1, first & 15]
  if (first >> 4 === 0x9) return ['array', 1, first & 15]
  if (first >> 5 === 0b101) return ['text', 1, first & 31]
  const [kind, width, fixed] = MSGPACK_HEADS[first - 0xc4] ?? ['data', 0, 0]
  return [kind, 1 + width + fixed, numberAfter(bytes, at, width)]
}
