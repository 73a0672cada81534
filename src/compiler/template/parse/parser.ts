import { fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import type { Source } from '../../diagnostics/source.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import type { Config } from '../options.js'
import type * as ast from './ast.js'
import { readSchemaComment } from './comments.js'
import { Cursor } from './cursor.js'
import { parseExpression } from './expressions.js'
import { positionText, type Segment, scan } from './scan.js'
import { type BodyParser, CLOSERS, type Opener, STATEMENTS } from './statements.js'

export class Parser implements BodyParser {
  readonly tree: ast.Template
  /** The words of the statements that enclose the present one, outermost first. */
  readonly enclosing: string[] = []
  readonly #pieces: Iterator<Segment>
  depth = 0

  constructor(
    readonly source: Source,
    readonly config: Config,
    readonly report: Report,
  ) {
    this.#pieces = scan(source, config)
    const [blocks, macros, imports] = [new Map(), new Map(), new Map()]
    this.tree = {
      source,
      body: [],
      blocks,
      macros,
      imports,
      calls: [],
      setsLoop: false,
      schema: undefined,
    }
  }

  parse(): ast.Template {
    const { body, closer } = this.#tags()
    if (closer) {
      const word = closer.word()
      closer.fail('misplaced-statement', closer.span, [
        word,
        `after an open '${CLOSERS.get(word)}'`,
      ])
    }
    return Object.assign(this.tree, { body })
  }

  /**
   * Parses the body of `opener` up to one of `words`, the last of which ends the statement. The
   * returned cursor is just after that word.
   */
  body(
    opener: Opener,
    ...words: string[]
  ): { body: ast.Statement[]; word: string; cursor: Cursor } {
    opener.cursor.deepen()
    this.enclosing.push(opener.word)
    const { body, closer } = this.#tags()
    this.enclosing.pop()
    this.depth--
    const { tag, span } = opener.cursor
    const [what, opened, last] = [
      `'${opener.word}'`,
      positionText(this.source, tag.start),
      words.at(-1) as string,
    ]
    if (!closer) return opener.cursor.fail('unclosed', span, [what, opened, last])
    const word = closer.word()
    if (!words.includes(word))
      closer.unexpected(`'${last}' to close the ${what} opened at ${opened}`)
    closer.next()
    return { body, word, cursor: closer }
  }

  /** Parses the remaining body of `opener`, and the tag that ends it. */
  rest(opener: Opener, word: string): ast.Statement[] {
    const { body, cursor } = this.body(opener, word)
    cursor.end()
    return body
  }

  #tags(): { body: ast.Statement[]; closer?: Cursor } {
    const body: ast.Statement[] = []
    for (let next = this.#pieces.next(); !next.done; next = this.#pieces.next()) {
      const cursor = new Cursor(this, next.value)
      const { kind, start, end } = next.value
      if (kind === 'text')
        body.push({ kind, text: this.source.text.slice(start, end), span: cursor.span })
      else if (kind === 'comment') this.#comment(cursor)
      else if (kind === 'expression') {
        body.push({ kind: 'print', value: parseExpression(cursor), span: cursor.span })
        cursor.end()
      } else if (CLOSERS.has(cursor.word())) return { body, closer: cursor }
      else body.push(...this.#statement(cursor))
    }
    return { body }
  }

  #statement(cursor: Cursor): ast.Statement[] {
    const word = cursor.word()
    const token = cursor.take('name', 'a statement')
    const parse = STATEMENTS.get(word)
    if (parse) return parse(this, cursor)
    const hint = didYouMean(word, [...STATEMENTS.keys(), ...CLOSERS.keys()])
    return cursor.fail('unknown-statement', cursor.spanOf(token), [word], hint)
  }

  #comment(cursor: Cursor): void {
    const schema = readSchemaComment(cursor.peek().text, cursor.span, this.report)
    if (schema && this.tree.schema) fail('duplicate-definition', cursor.span, ['comment', 'schema'])
    this.tree.schema ??= schema
  }
}
