import { fail } from '../../../diagnostics/diagnostic.js'
import type { Source } from '../../../diagnostics/source.js'
import type { Dialect } from '../../dialects/dialect.js'
import type { Syntax } from '../../options.js'
import { positionText } from '../scan.js'
import {
  JINJA_VOCABULARY,
  NUNJUCKS_VOCABULARY,
  type Token,
  type Vocabulary,
  withUnixNewlines,
} from './tokens.js'

type TagKind = 'expression' | 'statement' | 'comment' | 'lineStatement' | 'lineComment'

const quoted = (text: string) => text.replace(/[$()*+.?[\\\]^{|}/-]/g, '\\$&')
const sticky = (pattern: string) => new RegExp(pattern, 'y')

/**
 * Splits a template into tokens, and applies whitespace control to its text.
 *
 *   a {{- b }}   →   text "a", open-expression, name b, close, end
 */
export function tokenize(source: Source, syntax: Syntax, family: Dialect['family']): Token[] {
  return new Lexer(source, syntax, family === 'jinja').run()
}

class Lexer {
  readonly #tokens: Token[] = []
  readonly #text: string
  readonly #vocabulary: Vocabulary
  readonly #spaces: RegExp
  readonly #rawStart: RegExp
  readonly #lineEnd: RegExp
  #at = 0
  /** Where the text after the last tag starts, before `-` removes any of it. */
  #textStart = 0

  constructor(
    readonly source: Source,
    readonly syntax: Syntax,
    readonly isJinja: boolean,
  ) {
    const { text } = source
    const dropped = isJinja && !syntax.keepTrailingNewline && /\r?\n$|\r$/.exec(text.slice(-2))
    this.#text = dropped ? text.slice(0, -dropped[0].length) : text
    this.#vocabulary = isJinja ? JINJA_VOCABULARY : NUNJUCKS_VOCABULARY
    const spaces = `${this.#vocabulary.space}*`
    const words = isJinja ? 'raw' : 'raw|verbatim'
    this.#spaces = sticky(spaces)
    this.#rawStart = sticky(`${spaces}(${words})${spaces}(-?)${quoted(syntax.statement[1])}`)
    this.#lineEnd = sticky(`${spaces}(?:[\\r\\n]|$)`)
  }

  run(): Token[] {
    const [pattern, kinds] = this.#openers()
    for (;;) {
      pattern.lastIndex = this.#at
      const opener = pattern.exec(this.#text)
      if (!opener) break
      const kind = kinds.find((_, i) => opener[i + 1] !== undefined) as TagKind
      const sign = opener.at(-1) as string
      const start = opener.index
      this.#pushText(start, sign, kind === 'statement' || (kind === 'comment' && this.isJinja))
      this.#at = start + opener[0].length
      if (kind === 'comment') this.#comment(start)
      else if (kind === 'lineComment') this.#match(/[^\r\n]*/y)
      else if (!(kind === 'statement' && this.#raw(start))) this.#tag(kind, start)
    }
    this.#pushText(this.#text.length, '', false)
    this.#push('end', this.#text.length, this.#text.length)
    return this.#tokens
  }

  /** A pattern with a group for each kind of tag, the longest first, and last one for its sign. */
  #openers(): [RegExp, TagKind[]] {
    const { expression, statement, comment, lineStatement, lineComment } = this.syntax
    const all: [TagKind, string | false, string][] = [
      ['expression', expression[0], ''],
      ['statement', statement[0], ''],
      ['comment', comment[0], ''],
      ['lineStatement', this.isJinja && lineStatement, '(?<![^\\r\\n])[ \\t\\v]*'],
      ['lineComment', this.isJinja && lineComment, '(?<![^\\S\\r\\n])[^\\S\\r\\n]*'],
    ]
    const used = all
      .flatMap(([kind, open, before]) => (open ? { kind, open, before } : []))
      .sort((a, b) => b.open.length - a.open.length)
    const groups = used.map(({ open, before }) => `(${before}${quoted(open)})`).join('|')
    const signs = this.isJinja ? '[-+]' : '-'
    return [new RegExp(`(?:${groups})(${signs}?)`, 'g'), used.map(({ kind }) => kind)]
  }

  /** Adds the text up to the tag at `tagStart`, less the whitespace that the tag removes. */
  #pushText(tagStart: number, sign: string, isBlock: boolean): void {
    const text = this.#text
    const isNewline = (i: number) => text[i] === '\n' || (this.isJinja && text[i] === '\r')
    let end = tagStart
    if (sign === '-') {
      while (end > this.#at && this.#isSpace(end - 1)) end--
    } else if (isBlock && sign === '' && this.syntax.lstripBlocks) {
      while (end > this.#at && this.#isSpace(end - 1) && !isNewline(end - 1)) end--
      if (end > 0 && !isNewline(end - 1)) end = tagStart
    }
    if (end <= this.#at) {
      if (!this.isJinja && this.#hadText(tagStart, isBlock)) this.#push('text', tagStart)
      return
    }
    const token = this.#push('text', this.#at, end)
    if (this.isJinja) token.text = withUnixNewlines(token.text)
  }

  /**
   * Whether there was text before `-` removed it. In Nunjucks such a text still counts as the body
   * of a `case`, which then does not fall through.
   */
  #hadText(tagStart: number, isBlock: boolean): boolean {
    const text = this.#text.slice(this.#textStart, tagStart)
    const isIndentation = this.#text[this.#textStart - 1] === '\n' && !text.includes('\n')
    return text !== '' && !(isBlock && this.syntax.lstripBlocks && isIndentation)
  }

  #comment(start: number): void {
    const close = this.syntax.comment[1]
    const end = this.#text.indexOf(close, this.#at)
    if (end < 0) this.#unclosed('comment', start, close)
    const sign = end > this.#at || !this.isJinja ? this.#signAt(end - 1) : ''
    const content = this.#text.slice(this.#at, end - sign.length)
    this.#at = end + close.length
    this.#push('comment', start, this.#at).text = content
    this.#skipAfterTag(sign, this.isJinja)
  }

  /** Reads a `raw` block if one starts here. Nunjucks lets them nest. */
  #raw(start: number): boolean {
    const [, word, sign] = this.#match(this.#rawStart) ?? []
    if (word === undefined) return false
    const [open, close] = this.syntax.statement.map(quoted)
    const spaces = this.#spaces.source
    const tags = this.isJinja
      ? new RegExp(`${open}([-+]?)${spaces}(end)raw${spaces}([-+]?)${close}`, 'g')
      : new RegExp(`${open}()${spaces}(end)?${word}${spaces}()${close}`, 'g')
    // Nunjucks takes no whitespace from the raw text itself, but from what follows the block.
    this.#skipAfterTag(this.isJinja ? (sign as string) : '', !this.isJinja)
    tags.lastIndex = this.#at
    for (let depth = 1; ; ) {
      const tag = tags.exec(this.#text) ?? this.#unclosed(`'${word}'`, start, `end${word}`)
      depth += tag[2] ? -1 : 1
      if (depth > 0) continue
      this.#pushText(tag.index, tag[1] as string, this.isJinja)
      this.#at = tags.lastIndex
      this.#skipAfterTag((this.isJinja ? tag[3] : sign) as string, this.isJinja)
      return true
    }
  }

  #tag(kind: 'expression' | 'statement' | 'lineStatement', start: number): void {
    this.#push(kind === 'expression' ? 'open-expression' : 'open-statement', start, this.#at)
    // Inside brackets, `}}` closes two dicts and not the tag.
    let brackets = 0
    while (brackets > 0 || !this.#close(kind)) {
      if (this.#match(this.#spaces)?.[0]) continue
      if (this.#at === this.#text.length)
        this.#unclosed('tag', start, kind === 'lineStatement' ? ')' : this.syntax[kind][1])
      const { text } = this.#token()
      if (/^[([{]$/.test(text)) brackets++
      else if (/^[)\]}]$/.test(text)) brackets--
    }
  }

  #close(kind: 'expression' | 'statement' | 'lineStatement'): boolean {
    const start = this.#at
    if (kind === 'lineStatement')
      return !!this.#match(this.#lineEnd) && !!this.#push('close', start)
    const close = this.syntax[kind][1]
    const given = this.#signAt(start)
    const sign = kind === 'expression' && given === '+' ? '' : given
    const isSigned = sign !== '' && this.#text.startsWith(close, start + 1)
    if (!isSigned && !this.#text.startsWith(close, start)) return false
    this.#at += close.length + (isSigned ? 1 : 0)
    this.#push('close', start, this.#at)
    const strips = isSigned && (this.isJinja || !this.#isBlockSet())
    this.#skipAfterTag(strips ? sign : '', kind === 'statement')
    return true
  }

  /** Whether the last tag is a `set` with a body, where Nunjucks ignores the sign in `-%}`. */
  #isBlockSet(): boolean {
    const start = this.#tokens.findLastIndex(({ kind }) => kind.startsWith('open-'))
    const [open, word, ...rest] = this.#tokens.slice(start)
    const hasValue = rest.some(({ text }) => text === '=')
    return open?.kind === 'open-statement' && word?.text === 'set' && !hasValue
  }

  #token(): Token {
    const start = this.#at
    for (const [kind, pattern, decode] of this.#vocabulary.rules) {
      if (!this.#match(pattern)) continue
      const token = this.#push(kind, start, this.#at)
      token.value = decode?.(token.text, token.span)
      return token
    }
    const found = String.fromCodePoint(this.#text.codePointAt(start) as number)
    if (found === '"' || found === "'") this.#unclosed('string', start, found)
    const span = this.source.span(start, start + found.length)
    return fail('unexpected-token', span, ['a name, a value or an operator', `'${found}'`])
  }

  #skipAfterTag(sign: string, isBlock: boolean): void {
    if (sign !== '+' && isBlock && this.syntax.trimBlocks)
      this.#match(this.isJinja ? /\r\n?|\n/y : /\r?\n/y)
    this.#textStart = this.#at
    if (sign === '-') this.#match(this.#spaces)
  }

  #signAt(index: number): string {
    const character = this.#text[index]
    return character === '-' || (character === '+' && this.isJinja) ? character : ''
  }

  #isSpace(index: number): boolean {
    this.#spaces.lastIndex = 0
    return !!this.#spaces.exec(this.#text[index] as string)?.[0]
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at
    const match = pattern.exec(this.#text)
    if (match) this.#at = pattern.lastIndex
    return match
  }

  #push(kind: Token['kind'], start: number, end = start): Token {
    const token = { kind, text: this.#text.slice(start, end), span: this.source.span(start, end) }
    this.#tokens.push(token)
    return token
  }

  #unclosed(what: string, start: number, expected: string): never {
    const span = this.source.span(start, start + 1)
    return fail('unclosed', span, [what, positionText(this.source, start), expected])
  }
}
