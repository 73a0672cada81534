import { fail } from '../../../diagnostics/diagnostic.js'
import type { Report } from '../../../diagnostics/report.js'
import type { Source } from '../../../diagnostics/source.js'
import { didYouMean } from '../../../diagnostics/suggest.js'
import { entry } from '../../../shared/collections.js'
import type { Dialect } from '../../dialects/dialect.js'
import type { Config } from '../../options.js'
import { readSchemaComment } from '../comments.js'
import { positionText } from '../scan.js'
import type * as ast from './ast.js'
import { Cursor } from './cursor.js'
import type { ExpressionParser } from './expressions.js'
import { JinjaExpressionParser } from './jinja-expressions.js'
import { tokenize } from './lexer.js'
import { NunjucksExpressionParser } from './nunjucks-expressions.js'
import { parseTransparent, STATEMENTS, type TagParser } from './statements.js'
import type { Token } from './tokens.js'

/** The words that continue or end a statement. */
const CLOSER = /^(?:elif|elseif|else|case|default|end\w+)$/

/** The tags of extensions and of asynchronous rendering, which no dialect has. */
const UNSUPPORTED = /^(?:trans|debug|asyncEach|asyncAll|ifAsync)$/

/**
 * Parses a template of the Jinja family.
 *
 *   {% if a %}x{% endif %}   →   { kind: 'if', branches: [{ test: a, body: [x] }], otherwise: [] }
 */
export function parseTemplate(
  source: Source,
  config: Config,
  dialect: Dialect,
  report: Report,
): ast.Template {
  return new Parser(source, config, dialect, report).parse()
}

class Parser implements TagParser {
  readonly cursor: Cursor
  readonly expressions: ExpressionParser
  readonly tree: ast.Template
  readonly isJinja: boolean
  readonly enclosing: string[] = []

  constructor(
    source: Source,
    config: Config,
    readonly dialect: Dialect,
    readonly report: Report,
  ) {
    this.isJinja = dialect.family === 'jinja'
    this.cursor = new Cursor(tokenize(source, config, dialect.family), config.limits.nesting)
    this.expressions = new (this.isJinja ? JinjaExpressionParser : NunjucksExpressionParser)(
      this.cursor,
    )
    const [blocks, assigned, tags] = [new Map(), new Set<string>(), new Set<string>()]
    const { attributes } = this.cursor
    this.tree = { source, body: [], blocks, assigned, attributes, tags, schema: undefined }
  }

  parse(): ast.Template {
    this.tree.body = this.#statements()
    const { kind, text, span } = this.cursor.peek()
    if (kind !== 'end')
      fail('misplaced-statement', span, [text, 'in the statement that it belongs to'])
    return this.tree
  }

  body(opener: Token, ...words: string[]): { body: ast.Statement[]; word: string } {
    const { cursor } = this
    if (this.isJinja) cursor.skip(':')
    cursor.close()
    this.enclosing.push(opener.text)
    const body = cursor.nested(() => this.#statements())
    this.enclosing.pop()
    if (cursor.at(...words)) return { body, word: cursor.next().text }
    const last = words.at(-1) as string
    const [what, opened] = [`'${last.slice(3)}'`, positionText(this.tree.source, opener.span.start)]
    if (cursor.peek().kind === 'end') fail('unclosed', opener.span, [what, opened, last])
    return cursor.unexpected(`'${last}' to close the ${what} opened at ${opened}`)
  }

  /** Parses up to the end of the template, or to a word that continues or ends a statement. */
  #statements(): ast.Statement[] {
    const { cursor } = this
    const body: ast.Statement[] = []
    for (;;) {
      const { kind, text, span } = cursor.next()
      if (kind === 'text') body.push({ kind, text, span })
      else if (kind === 'comment') this.#comment(cursor.peek(-1))
      else if (kind === 'open-expression') {
        const value = this.expressions.value()
        cursor.close()
        body.push({ kind: 'print', value, span: value.span })
      } else if (kind === 'end' || CLOSER.test(cursor.peek().text)) return body
      else body.push(...[this.#statement()].flat())
    }
  }

  #statement(): ast.Statement | ast.Statement[] {
    const opener = this.cursor.take('name', 'a statement')
    const { text: word, span } = opener
    const { family, transparentTags = [] } = this.dialect
    const parse = transparentTags.includes(word)
      ? parseTransparent
      : entry(STATEMENTS[family], word)
    this.tree.tags.add(word)
    if (/^(?:macro|import|from)$/.test(word) && this.enclosing.includes('macro'))
      this.tree.definesInMacros = true
    if (parse) return parse(this, opener)
    if (UNSUPPORTED.test(word)) fail('unsupported-feature', span, [`the tag '${word}'`])
    return fail(
      'unknown-statement',
      span,
      [word],
      didYouMean(word, Object.keys(STATEMENTS[family])),
    )
  }

  #comment({ text, span }: Token): void {
    const schema = readSchemaComment(text, span, this.report)
    if (schema && this.tree.schema) fail('duplicate-definition', span, ['comment', 'schema'])
    this.tree.schema ??= schema
  }
}
