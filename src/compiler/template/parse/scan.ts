import { fail } from '../../diagnostics/diagnostic.js'
import type { Source } from '../../diagnostics/source.js'
import type { Syntax } from '../options.js'

export interface Token {
  /** `end` is the tag's closing delimiter. Any character that starts no other token is a symbol. */
  kind: 'name' | 'member' | 'number' | 'string' | 'symbol' | 'end'
  text: string
  start: number
  end: number
}

export type TagKind = 'expression' | 'statement' | 'comment' | 'line'

/** A whole tag, or text without the white space that tags remove. */
export interface Segment {
  kind: 'text' | TagKind
  start: number
  end: number
  tokens: Token[]
}

const TOKEN_KINDS = ['name', 'member', 'number', 'string', 'symbol'] as const
const TOKEN =
  /([\p{L}_@$][\p{L}\p{M}\p{N}_./-]*)|(\.[\p{L}\p{N}_@$][\p{L}\p{M}\p{N}_./-]*)|(\d[\d.]*(?:[eE][+-]?\d*)?)|("[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*')|([=!<>]=|.)/suy

const literally = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

export const positionText = (source: Source, offset: number): string =>
  Object.values(source.position(offset)).join(':')

/** Splits a template into text and tags lazily, so that the first error in it is reported first. */
export function* scan(source: Source, syntax: Syntax): Generator<Segment> {
  const { text } = source
  // Where one delimiter starts with another, the longer is meant.
  const kinds = (['expression', 'statement', 'comment'] as const).toSorted(
    (a, b) => syntax[b][0].length - syntax[a][0].length,
  )
  const lineOpen = syntax.lineStatement
    ? `(?<![^\\n\\r])${literally(syntax.lineStatement)}`
    : '(?!)'
  const anyTag = new RegExp(
    [...kinds.map((kind) => literally(syntax[kind][0])), lineOpen]
      .map((each) => `(${each})`)
      .join('|'),
    'g',
  )
  const [open, close] = syntax.statement.map(literally)
  const endOfRaw = new RegExp(
    `(?=${open}[-+]?\\s*[eE]nd[rR]aw\\s*-?${close}|${lineOpen}[ \\t]*[eE]nd[rR]aw\\b)`,
    'g',
  )
  let position = 0
  let isRaw = false
  while (position < text.length) {
    endOfRaw.lastIndex = position
    anyTag.lastIndex = isRaw ? (endOfRaw.exec(text)?.index ?? text.length) : position
    const match = anyTag.exec(text)
    if (!match) {
      yield { kind: 'text', start: position, end: text.length, tokens: [] }
      return
    }
    const kind = kinds[match.findIndex((group, i) => i > 0 && group !== undefined) - 1] ?? 'line'
    const inside = match.index + match[0].length
    const sign = text[inside]
    const isSigned = kind !== 'line' && (sign === '-' || (sign === '+' && kind === 'statement'))
    const strips = isSigned
      ? sign === '-'
      : syntax.lstripBlocks && (kind === 'statement' || kind === 'comment')
    const end = strips ? withoutIndent(text, position, match.index) : match.index
    if (end > position) yield { kind: 'text', start: position, end, tokens: [] }
    const tag = scanTag(source, syntax, kind, match.index, inside + Number(isSigned))
    yield tag
    isRaw =
      (kind === 'statement' || kind === 'line') &&
      tag.tokens.length === 2 &&
      /^[rR]aw$/.test(tag.tokens[0]?.text ?? '')
    position = afterTag(text, tag, syntax)
  }
}

/** Where the text ends without its last line, if that holds only spaces and tabs. */
function withoutIndent(text: string, start: number, end: number): number {
  let at = end
  while (at > start && (text[at - 1] === ' ' || text[at - 1] === '\t')) at--
  return at === start || text[at - 1] === '\n' || text[at - 1] === '\r' ? at : end
}

function afterTag(text: string, { kind, end, tokens }: Segment, syntax: Syntax): number {
  if (kind === 'line') return end
  const trims = tokens.at(-1)?.text !== syntax[kind as 'comment'][1]
  const trimsLine =
    kind === 'comment' ? trims || syntax.trimBlocks : kind === 'statement' && syntax.trimBlocks
  const space =
    trims && kind !== 'comment' ? /[ \t\r\n]*/y : trimsLine ? /[ \t]*\r?\n?/y : undefined
  if (!space) return end
  space.lastIndex = end
  return end + (space.exec(text)?.[0].length ?? 0)
}

function scanTag(
  source: Source,
  syntax: Syntax,
  kind: TagKind,
  start: number,
  inside: number,
): Segment {
  const { text } = source
  const close = kind === 'line' ? '\n' : syntax[kind][1]
  const tokens: Token[] = []
  const add = (tokenKind: Token['kind'], from: number, end: number) =>
    tokens.push({ kind: tokenKind, text: text.slice(from, end), start: from, end })
  const closed = (from: number, end: number): Segment => {
    add('end', from, end)
    return { kind, start, end, tokens }
  }
  if (kind === 'comment') {
    const at = text.indexOf(close, inside)
    const from = text[at - 1] === '-' ? at - 1 : at
    add('string', inside, Math.max(inside, from))
    if (at >= 0) return closed(from, at + close.length)
  } else {
    for (let at = inside; at < text.length; ) {
      if (kind !== 'line' && text[at] === '-' && text.startsWith(close, at + 1))
        return closed(at, at + 1 + close.length)
      const isLoneReturn = kind === 'line' && text[at] === '\r' && text[at + 1] !== '\n'
      if (isLoneReturn || text.startsWith(close, at)) return closed(at, at + close.length)
      if (' \t\r\n\u00a0'.includes(text[at] as string)) {
        at++
        continue
      }
      TOKEN.lastIndex = at
      const match = TOKEN.exec(text) as RegExpExecArray
      add(
        TOKEN_KINDS[
          match.findIndex((group, i) => i > 0 && group !== undefined) - 1
        ] as Token['kind'],
        at,
        TOKEN.lastIndex,
      )
      // An unclosed quote is an error. Stop here: searching again for each later one would be
      // quadratic.
      if (/^["']$/.test(match[0])) return closed(text.length, text.length)
      at = TOKEN.lastIndex
    }
    if (kind === 'line') return closed(text.length, text.length)
  }
  const what = kind === 'comment' ? kind : 'tag'
  return fail('unclosed', source.span(start, inside), [what, positionText(source, start), close])
}
