let utf8Decoder: InstanceType<typeof TextDecoder> | undefined

/** Decodes UTF-8, keeping a byte-order mark. Invalid bytes throw a `TypeError`. */
export function fromUtf8(bytes: Uint8Array): string {
  utf8Decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  return utf8Decoder.decode(bytes)
}

/** Decodes the first `length` bytes, which must be valid. Node's own method has less overhead. */
export function textOfBytes(bytes: Uint8Array, length: number): string {
  const node = (
    globalThis as { Buffer?: { prototype: { utf8Slice?(from: number, to: number): string } } }
  ).Buffer
  const isNative = node?.prototype.utf8Slice && 'process' in globalThis
  return isNative
    ? (node.prototype.utf8Slice?.call(bytes, 0, length) as string)
    : fromUtf8(bytes.subarray(0, length))
}
