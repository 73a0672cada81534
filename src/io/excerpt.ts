import { type Position, Source } from '../compiler/diagnostics/source.js'

/** Whole lines out of a file that is too long to hold. Messages count them as the file does. */
export class Excerpt extends Source {
  constructor(
    name: string,
    text: string,
    readonly linesBefore: number,
  ) {
    super(name, text)
  }

  override position(offset: number): Position {
    const { line, column } = super.position(offset)
    return { line: line + this.linesBefore, column }
  }

  override offset({ line, column }: Position): number {
    return super.offset({ line: line - this.linesBefore, column })
  }

  override line(line: number): string {
    return super.line(line - this.linesBefore)
  }
}
