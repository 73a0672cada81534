import type { TextRange } from '../document.js'
import type { Dialect } from './dialect.js'

export interface Tag extends TextRange {
  kind: 'expression' | 'statement' | 'comment' | 'line'
  /** The text between the delimiters, without the signs that control white space. */
  content: string
  contentStart: number
  /** A statement's first word, such as `for`. It is empty for other tags. */
  word: string
  isClosed: boolean
}

const literally = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** A string on one line. A quote that is not closed on its line is probably being typed. */
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/.source

/**
 * Finds a template's tags. Unlike the compiler's scanner it accepts any text: a tag that is not
 * closed ends where the next one starts.
 */
export function findTags(text: string, dialect: Dialect): Tag[] {
  const { syntax } = dialect
  const kinds = (['expression', 'statement', 'comment'] as const).toSorted(
    (a, b) => syntax[b][0].length - syntax[a][0].length,
  )
  const lineOpener = syntax.lineStatement ? `(?<![^\\n])${literally(syntax.lineStatement)}` : '(?!)'
  const opener = [...kinds.map((kind) => literally(syntax[kind][0])), lineOpener].join('|')
  const closer = (kind: (typeof kinds)[number]) => `(?<closer>[-+]?${literally(syntax[kind][1])})`
  const inCode = (close: string) => new RegExp(`(?<string>${STRING})|${close}|${opener}`, 'g')
  const endings = {
    expression: inCode(closer('expression')),
    statement: inCode(closer('statement')),
    comment: new RegExp(closer('comment'), 'g'),
    line: /(?<closer>(?=\r?\n|$))/g,
  }
  const anyOpener = new RegExp(opener, 'g')
  const endOfRaw = new RegExp(`(?:${opener})(?=[-+]?\\s*[eE]nd(?:[rR]aw|verbatim)\\b)`, 'g')

  const tags: Tag[] = []
  for (let open = search(anyOpener, text, 0); open; ) {
    const { index: start, 0: delimiter } = open
    const kind = kinds.find((each) => syntax[each][0] === delimiter) ?? 'line'
    const inside = start + delimiter.length
    const contentStart = inside + Number(kind !== 'line' && /[-+]/.test(text.charAt(inside)))
    let close = search(endings[kind], text, contentStart)
    while (close?.groups?.string) close = search(endings[kind], text, close.index + close[0].length)
    const content = text.slice(contentStart, close?.index)
    const closing = close?.groups?.closer
    const end = contentStart + content.length + (closing?.length ?? 0)
    const isStatement = kind === 'statement' || kind === 'line'
    const word = isStatement ? dialect.keywordOf(/^\s*(\w*)/.exec(content)?.[1] ?? '') : ''
    tags.push({ kind, start, end, content, contentStart, word, isClosed: closing !== undefined })
    open = search(word === 'raw' || word === 'verbatim' ? endOfRaw : anyOpener, text, end)
  }
  return tags
}

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from
  return pattern.exec(text)
}

/** Whether the statement needs an end tag. `set` needs one only if it captures output. */
export const opensBlock = (
  { word, content }: Pick<Tag, 'word' | 'content'>,
  dialect: Dialect,
): boolean =>
  dialect.statements.includes(`end${word}`) && !(word === 'set' && /^[^|]*=/.test(content))

/** The statements that are still open after `tags`, outermost first. */
export function openBlocks(tags: Tag[], dialect: Dialect): Tag[] {
  const open: Tag[] = []
  for (const tag of tags) {
    const closed = open.findLastIndex(({ word }) => tag.word === `end${word}`)
    if (closed >= 0) open.length = closed
    else if (opensBlock(tag, dialect)) open.push(tag)
  }
  return open
}

/** The file that the tag names: a template, or the schema in a `{# schema "…" #}` comment. */
export function linkOf(tag: Tag): ({ name: string } & TextRange) | undefined {
  const isLink =
    tag.kind === 'comment'
      ? /^\s*schema\s/.test(tag.content)
      : /^(?:include|extends|import|from)$/.test(tag.word)
  const [, head, name] = (isLink && /^(\s*\w+\s*["'])([^"'\r\n]*)/.exec(tag.content)) || []
  if (head === undefined || name === undefined) return undefined
  const start = tag.contentStart + head.length
  return { name, start, end: start + name.trimEnd().length }
}
