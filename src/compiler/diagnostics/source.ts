export interface Position {
  line: number
  column: number
}

/** A stretch of a source, by offsets in UTF-16 code units. */
export interface Span {
  source: Source
  start: number
  end: number
}

/** A source text, with the file name that messages show for it. */
export class Source {
  #lineStarts: number[] | undefined

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  span(start: number, end = start): Span {
    return { source: this, start, end }
  }

  /** Lines and columns count from 1. */
  position(offset: number): Position {
    const starts = this.#starts()
    let low = 0
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1
      if ((starts[middle] as number) <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 }
  }

  offset({ line, column }: Position): number {
    return (this.#starts()[line - 1] ?? this.text.length) + column - 1
  }

  /** The text of a line, without its line end. */
  line(line: number): string {
    const starts = this.#starts()
    const text = this.text.slice(starts[line - 1], starts[line])
    // Search only the end: a minified file is one long line, and every error in it asks for it.
    return text.slice(0, text.length - (/\r?\n$|\r$/.exec(text.slice(-2))?.[0].length ?? 0))
  }

  #starts(): number[] {
    this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ]
    return this.#lineStarts
  }
}

export const withoutBom = (text: string): string =>
  text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
