import { fail } from '../../../diagnostics/diagnostic.js'
import type { Span } from '../../../diagnostics/source.js'
import type { Token } from './tokens.js'

/** A position in a template's tokens. */
export class Cursor {
  /** Each use of a name so far, in order. Macros and loops look here for their special names. */
  readonly mentions: { name: string; isRead: boolean }[] = []
  /** The names that follow a dot. */
  readonly attributes = new Set<string>()
  #index = 0
  #depth = 0

  constructor(
    private readonly tokens: Token[],
    private readonly maxDepth: number,
  ) {}

  peek(ahead = 0): Token {
    return (this.tokens[this.#index + ahead] ?? this.tokens.at(-1)) as Token
  }

  next(): Token {
    const token = this.peek()
    if (token.kind !== 'end') this.#index++
    return token
  }

  /** Whether the next token is one of these words or operators. */
  at(...texts: string[]): boolean {
    return texts.some((text) => this.isAhead(0, text))
  }

  isAhead(ahead: number, text: string): boolean {
    const token = this.peek(ahead)
    return token.text === text && (token.kind === 'name' || token.kind === 'operator')
  }

  /** Takes this sequence of words or operators, if all of it comes next. */
  skip(...texts: string[]): boolean {
    const matches = texts.every((text, i) => this.isAhead(i, text))
    if (matches) this.#index += texts.length
    return matches
  }

  expect(text: string): void {
    if (!this.skip(text)) this.unexpected(`'${text}'`)
  }

  take(kind: Token['kind'], expected: string): Token {
    return this.peek().kind === kind ? this.next() : this.unexpected(expected)
  }

  get isAtClose(): boolean {
    return this.peek().kind === 'close'
  }

  close(): void {
    this.take('close', 'the end of the tag')
  }

  /** Parses items with commas between them, and takes the bracket `close` after them. */
  list<T>(close: string, parseItem: () => T): T[] {
    const items: T[] = []
    while (!this.skip(close)) {
      items.push(parseItem())
      if (!this.at(close) && !this.skip(',')) this.unexpected(`',' or '${close}'`)
    }
    return items
  }

  /** The span from the start of `first` to the end of the last token taken. */
  since({ span }: { span: Span }): Span {
    return span.source.span(span.start, Math.max(span.start, this.peek(-1).span.end))
  }

  /** Runs `parse` one level deeper, so that no template can exhaust the stack. */
  nested<T>(parse: () => T): T {
    if (++this.#depth > this.maxDepth) {
      const what = 'the template nests too deeply'
      fail('limit-exceeded', this.peek().span, [what, this.maxDepth, 'nesting'])
    }
    const result = parse()
    this.#depth--
    return result
  }

  unexpected(expected: string, hint?: string): never {
    const { kind, text, span } = this.peek()
    const found =
      kind === 'end'
        ? 'the end of the template'
        : kind === 'close'
          ? 'the end of the tag'
          : `'${text.slice(0, 40)}'`
    return fail('unexpected-token', span, [expected, found], hint)
  }
}
