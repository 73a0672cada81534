/** The text of a chunk. If the chunk has invalid bytes, this is the text that comes before them. */
export interface DecodedChunk {
  text: string
  isValid: boolean
}

/**
 * Returns a function that decodes bytes which may be split anywhere. Call it with no argument at
 * the end of the input. A byte-order mark stays in the text.
 */
export function createChunkDecoder(encoding: string): (bytes?: Uint8Array) => DecodedChunk {
  // A decoder does not say where it failed, and it cannot be rewound. So a second one follows a
  // chunk behind, and takes the failed chunk byte by byte.
  const leader = new TextDecoder(encoding, { fatal: true, ignoreBOM: true })
  const follower = new TextDecoder(encoding, { fatal: true, ignoreBOM: true })

  function textBeforeError(bytes: Uint8Array): string {
    let text = ''
    try {
      for (const byte of bytes) text += follower.decode(Uint8Array.of(byte), { stream: true })
    } catch {
      // This is the invalid byte.
    }
    return text
  }

  return (bytes) => {
    const options = { stream: bytes !== undefined }
    try {
      const text = leader.decode(bytes, options)
      follower.decode(bytes, options)
      return { text, isValid: true }
    } catch (error) {
      if (!(error instanceof TypeError)) throw error
      return { text: bytes ? textBeforeError(bytes) : '', isValid: false }
    }
  }
}
