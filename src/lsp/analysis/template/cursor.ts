import type { TemplateDocument, TextRange } from '../document.js'
import { type CallRole, type Dialect, dialectOf } from './dialect.js'
import { findTags, linkOf, type Tag } from './tags.js'

/** What kind of name belongs at the cursor. A `binding` is a new name, as after `for`. */
export type Role =
  | 'file'
  | 'statement'
  | 'block'
  | 'import'
  | 'binding'
  | 'string'
  | 'property'
  | 'name'
  | Exclude<CallRole, 'function'>

/** A position inside a tag. The range is the word there, which may be empty. */
export interface Cursor extends TextRange {
  document: TemplateDocument
  dialect: Dialect
  tags: Tag[]
  tag: Tag
  role: Role
  word: string
  /** The tag's content on either side of the word. */
  before: string
  after: string
  /** The quote and the brackets that are open before the word, outermost first. */
  open: string[]
}

export function cursorAt(document: TemplateDocument, offset: number): Cursor | undefined {
  const { text } = document
  const dialect = dialectOf(document)
  const tags = findTags(text, dialect)
  const tag = tags.findLast(({ contentStart }) => contentStart <= offset)
  if (!tag) return undefined
  const { content, contentStart } = tag
  const at = offset - contentStart
  if (at > content.length) return undefined

  const link = linkOf(tag)
  const isInLink = link && link.start <= offset && offset <= link.start + link.name.length
  if (tag.kind === 'comment' && !isInLink) return undefined
  const { start, end } = isInLink
    ? { start: link.start, end: Math.max(link.end, offset) }
    : wordAround(tag, at, dialect)
  const before = content.slice(0, start - contentStart)
  const open = openDelimiters(before)
  const role = isInLink ? 'file' : roleAfter(before, tag, open)
  const [word, after] = [text.slice(start, end), content.slice(end - contentStart)]
  return { document, dialect, tags, tag, role, start, end, word, before, after, open }
}

function wordAround({ content, contentStart }: Tag, at: number, dialect: Dialect): TextRange {
  const lengthOfName = (characters: string[]) => {
    const other = characters.findIndex((each) => !dialect.nameCharacter.test(each))
    return characters.slice(0, other < 0 ? undefined : other).join('').length
  }
  let start = at - lengthOfName([...content.slice(0, at)].reverse())
  // A name can contain a hyphen, but a leading one is a minus sign.
  while (start < at && content[start] === '-') start++
  return {
    start: contentStart + start,
    end: contentStart + at + lengthOfName([...content.slice(at)]),
  }
}

export const isQuote = (character: string | undefined): boolean =>
  character === '"' || character === "'"

function openDelimiters(code: string): string[] {
  const open: string[] = []
  for (const [token] of code.matchAll(/\\.|["'()[\]{}]/gs)) {
    if (isQuote(open.at(-1))) {
      if (token === open.at(-1)) open.pop()
    } else if (')]}'.includes(token)) open.pop()
    else if (token.length === 1) open.push(token)
  }
  return open
}

function roleAfter(before: string, { kind, word }: Tag, open: string[]): Role {
  if (isQuote(open.at(-1))) return 'string'
  if (kind !== 'expression' && before.trim() === '') return 'statement'
  const isSecondWord = /^\s*\w+\s+$/.test(before)
  const code = before.trimEnd()
  if (/^(?:end)?block$/.test(word)) return 'block'
  if (word === 'from' && !/\bas$/.test(code)) return 'import'
  const isBinding =
    word === 'import' ||
    word === 'from' ||
    (word === 'for' && !/\sin\b/i.test(before)) ||
    (word === 'set' && !/[=|]/.test(before)) ||
    (word === 'macro' && !/=[^,]*$/.test(before))
  if (isBinding) return 'binding'
  if (code.endsWith('|') || (word === 'filter' && isSecondWord)) return 'filter'
  if (/\sis(?:\s+not)?\s+$/.test(before)) return 'test'
  return before.endsWith('.') ? 'property' : 'name'
}

/** For a cursor at `ns.name`, the name before the dot. */
export const namespaceAt = ({ before }: Cursor): string | undefined =>
  /(?<![\p{L}\p{N}_.])([\p{L}\p{N}_]+)\.$/u.exec(before)?.[1]
