const BATCH = 8192

/**
 * Collects text from many small pieces. A string built with `+=` keeps a node for each piece, which
 * takes ten times the memory of the text.
 */
export class TextBuffer {
  length = 0
  readonly #batches: string[] = []
  readonly #pieces: string[] = []

  write(text: string): void {
    this.length += text.length
    if (this.#pieces.push(text) === BATCH) this.#batches.push(this.#pieces.splice(0).join(''))
  }

  toString(): string {
    return [...this.#batches, this.#pieces.join('')].join('')
  }
}
