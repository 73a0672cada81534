import type { Code, Details } from '../../diagnostics/catalogue.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import type { Source, Span } from '../../diagnostics/source.js'
import type { Config } from '../options.js'
import type * as ast from './ast.js'
import { keywordOf } from './dialect.js'
import { operatorHintAt } from './operator-hints.js'
import { positionText, type Segment, type Token } from './scan.js'

/** What the parsing of one template shares. */
export interface Parsing {
  source: Source
  config: Config
  report: Report
  tree: ast.Template
  depth: number
}

const MOST_ARGUMENTS = 1000

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** Reads the tokens of one tag. */
export class Cursor {
  #index = 0

  constructor(
    readonly parsing: Parsing,
    readonly tag: Segment,
  ) {}

  get span(): Span {
    return this.spanOf(this.tag)
  }

  spanOf({ start, end }: { start: number; end: number }): Span {
    return this.parsing.source.span(start, end)
  }

  /** From `start` to the end of the last token taken. */
  spanFrom(start: number): Span {
    return this.parsing.source.span(start, this.tag.tokens[this.#index - 1]?.end)
  }

  peek(ahead = 0): Token {
    const { tokens } = this.tag
    return tokens[this.#index + ahead] ?? (tokens.at(-1) as Token)
  }

  /** The keyword or symbol ahead, or else the empty string. */
  word(ahead = 0): string {
    const { kind, text } = this.peek(ahead)
    return kind === 'name' ? keywordOf(text, this.parsing.config) : kind === 'symbol' ? text : ''
  }

  next(): Token {
    const token = this.peek()
    if (token.kind !== 'end') this.#index++
    return token
  }

  accept(word: string): boolean {
    return this.word() === word && !!this.next()
  }

  expect(word: string): void {
    if (!this.accept(word)) this.unexpected(`'${word}'`)
  }

  take(kind: Token['kind'], expected: string): Token {
    return this.peek().kind === kind ? this.next() : this.unexpected(expected)
  }

  string(expected: string): string {
    const token = this.take('string', expected)
    return token.text
      .slice(1, -1)
      .replace(/\\(u[\da-fA-F]{4}|.)/gs, (sequence, letter: string, at: number) => {
        if (letter.length > 1) return String.fromCharCode(Number.parseInt(letter.slice(1), 16))
        const span = this.parsing.source.span(token.start + 1 + at, token.start + 3 + at)
        return /["'\\/]/.test(letter)
          ? letter
          : (ESCAPES[letter] ?? this.fail('invalid-literal', span, ['escape', sequence]))
      })
  }

  /** Items with commas between them, up to and including `close`. */
  list<T>(close: string, read: () => T): T[] {
    const items: T[] = []
    while (!this.accept(close)) {
      // Engines pass arguments on the stack.
      if (close === ')' && items.length === MOST_ARGUMENTS)
        this.unexpected(`')' after ${MOST_ARGUMENTS} arguments`)
      items.push(read())
      if (!this.accept(',') && this.word() !== close) this.unexpected(`',' or '${close}'`)
    }
    return items
  }

  end(): void {
    const { kind, start } = this.tag
    if (this.peek().kind === 'end') return
    if (kind === 'line') this.unexpected('the end of the line')
    const close = this.parsing.config[kind as 'statement'][1]
    this.unexpected(
      `'${close}' to close the tag opened at ${positionText(this.parsing.source, start)}`,
    )
  }

  unexpected(expected: string): never {
    const token = this.peek()
    const { kind, text, start } = token
    if (/^["']$/.test(text))
      this.fail('unclosed', this.spanOf(token), [
        'string',
        positionText(this.parsing.source, start),
        text,
      ])
    const found =
      kind === 'end' && this.tag.kind === 'line' ? 'the end of the line' : `'${text.slice(0, 40)}'`
    const hint =
      kind === 'end' && text[0] === '}' && expected.endsWith("'}'")
        ? 'put a space between braces that do not close the tag'
        : operatorHintAt(this.parsing.source.text, start)
    return this.fail('unexpected-token', this.spanOf(token), [expected, found], hint)
  }

  /** A line statement that does not parse is most often a Markdown heading. */
  fail<C extends Code>(code: C, span: Span, details: Details<C>, hint?: string): never {
    const { lineStatement } = this.parsing.config
    const heading = `a line that starts with '${lineStatement}' is a statement: for a heading, set lineStatement: false`
    return fail(
      code,
      span,
      details,
      this.tag.kind === 'line' ? [hint, heading].filter(Boolean).join(' Or ') : hint,
    )
  }

  /** Goes one level deeper. The caller restores `parsing.depth`. */
  deepen(): void {
    const { nesting } = this.parsing.config.limits
    if (++this.parsing.depth <= nesting) return
    fail('limit-exceeded', this.spanOf(this.peek()), [
      'the template nests too deeply',
      nesting,
      'nesting',
    ])
  }
}
