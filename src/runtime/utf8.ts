let utf8Decoder: InstanceType<typeof TextDecoder> | undefined

/** Decodes UTF-8, keeping a byte-order mark. Invalid bytes throw a `TypeError`. */
export function fromUtf8(bytes: Uint8Array): string {
  utf8Decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  return utf8Decoder.decode(bytes)
}

type Slice = (this: Uint8Array, from: number, to: number) => string
let utf8Slice: Slice | undefined

function findUtf8Slice(): Slice {
  const node = (globalThis as { Buffer?: { prototype: { utf8Slice?: Slice } } }).Buffer
  return (
    ('process' in globalThis && node?.prototype.utf8Slice) ||
    function (from, to) {
      return fromUtf8(this.subarray(from, to))
    }
  )
}

/**
 * Decodes the first `length` bytes, by Node's own method if there is one, which has less overhead.
 * Invalid bytes then become U+FFFD instead of throwing.
 */
export function textOfBytes(bytes: Uint8Array, length: number): string {
  utf8Slice ??= findUtf8Slice()
  return utf8Slice.call(bytes, 0, length)
}
