import { type Position, Source } from '../compiler/diagnostics/source.js'

/** A part of a file that is too long to hold. Its lines and columns are those of the whole file. */
export class Excerpt extends Source {
  constructor(
    name: string,
    text: string,
    readonly linesBefore: number,
    /** How much of its first line the excerpt lacks. */
    readonly columnsBefore = 0,
  ) {
    super(name, text)
  }

  override position(offset: number): Position {
    const { line, column } = super.position(offset)
    return { line: line + this.linesBefore, column: column + (line === 1 ? this.columnsBefore : 0) }
  }

  /** A column that comes before the excerpt gives the excerpt's start. */
  override offset(position: Position): number {
    const line = position.line - this.linesBefore
    const column = Math.max(1, position.column - (line === 1 ? this.columnsBefore : 0))
    return super.offset({ line, column })
  }

  override line(line: number): string {
    return super.line(line - this.linesBefore)
  }
}
