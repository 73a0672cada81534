import { CompileError } from '../../../compiler/diagnostics/diagnostic.js'
import { Source } from '../../../compiler/diagnostics/source.js'
import { type Cursor, isQuote } from './cursor.js'
import type { Dialect } from './dialect.js'
import { linkOf, opensBlock, type Tag } from './tags.js'

/** Replaces the word at the cursor, so that the place can be found again in the IR. */
export const PLACEHOLDER = 'precast_cursor_'

/** Each attempt compiles the template once, and gets past one error. */
const MAX_ATTEMPTS = 30

const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

/** A tag with the texts that may stand for it, best first. With none left, it is dropped. */
interface Piece {
  tag: Tag
  versions: Version[]
}

type Version = Pick<Tag, 'word' | 'content'> & { text: string }

/**
 * Makes a half-typed template compile, so that the type checker can tell what is at the cursor.
 *
 *   {% for user in users %}{{ upper(user.▮
 *   {% for user in users %}{{ upper(user.precast_cursor_ ) }}{% endfor %}
 *
 * It closes the cursor's tag and all blocks. Each time `compile` throws, the tag with the error is
 * simplified or dropped. This needs no grammar, so it serves every dialect.
 */
export function withRepairs<T>(cursor: Cursor, compile: (text: string) => T): T | undefined {
  const { document, dialect } = cursor
  const pieces = cursor.tags.map((tag): Piece => {
    if (tag === cursor.tag) return { tag, versions: versionsAtCursor(cursor) }
    const original = { ...tag, text: document.text.slice(tag.start, tag.end) }
    return {
      tag,
      versions: [...(tag.isClosed ? [original] : []), ...simplified(tag, 'x', dialect)],
    }
  })
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const { text, starts } = assemble(pieces, dialect)
    try {
      return compile(text)
    } catch (error) {
      if (!(error instanceof CompileError)) throw error
      const isHere = error.file === (document.options?.filename ?? '<template>')
      const offset = new Source('', text).offset(error)
      const culprit = isHere
        ? starts.findLast(({ start }) => start <= offset)?.piece
        : linkTo(error.file, pieces)
      if (!culprit || (culprit.tag === cursor.tag && culprit.versions.length === 1))
        return undefined
      culprit.versions.shift()
    }
  }
  return undefined
}

/** The tag that most likely leads to a broken file. */
function linkTo(file: string, pieces: Piece[]): Piece | undefined {
  const links = pieces.filter(({ tag, versions }) => versions.length > 0 && linkOf(tag))
  const namesFile = ({ tag }: Piece) =>
    file.endsWith(linkOf(tag)?.name.replace(/^[./]+|#.*/g, '') ?? '')
  return links.find(namesFile) ?? links.at(-1)
}

function versionOf(word: string, content: string, { syntax }: Dialect): Version {
  const [open, close] = word ? syntax.statement : syntax.expression
  return { word, content, text: `${open} ${content} ${close}` }
}

/** Keeps the structure of a condition or a loop, but replaces its expression. */
function simplified({ word, content }: Tag, expression: string, dialect: Dialect): Version[] {
  const head = /^\s*(?:if|elif|else\s*if|for\s.*?\sin)\b/is.exec(content)?.[0]
  return word && head ? [versionOf(word, `${head} ${expression}`, dialect)] : []
}

function versionsAtCursor({ tag, dialect, before, after, open }: Cursor): Version[] {
  const typed = before + PLACEHOLDER
  const closers = open.map((each) => (isQuote(each) ? each : ` ${CLOSING[each]}`)).reverse()
  const path = pathBefore(before) + PLACEHOLDER
  return [
    ...(tag.isClosed ? [versionOf(tag.word, typed + after, dialect)] : []),
    versionOf(tag.word, typed + closers.join(''), dialect),
    ...simplified(tag, path, dialect),
    versionOf('', path, dialect),
  ]
}

/** The path that the code ends with: `first(users).` in `replace(first(users).`. */
function pathBefore(code: string): string {
  let start = code.length
  for (let depth = 0; start > 0; start--) {
    const character = code.charAt(start - 1)
    if (')]'.includes(character)) depth++
    else if (depth > 0) depth -= Number('(['.includes(character))
    else if (!/[\p{L}\p{M}\p{N}\p{Cs}_@$.]/u.test(character)) break
  }
  return code.slice(start)
}

/** Joins the tags, adds the missing end tags and drops stray ones. The text between is left out. */
function assemble(pieces: Piece[], dialect: Dialect) {
  const starts: { start: number; piece: Piece }[] = []
  const open: string[] = []
  let text = ''
  const closeFrom = (depth: number) => {
    for (const word of open.splice(depth).reverse())
      text += `${versionOf(word, `end${word}`, dialect).text}\n`
  }
  for (const piece of pieces) {
    const [version] = piece.versions
    if (!version) continue
    if (version.word.startsWith('end')) {
      const depth = open.lastIndexOf(version.word.slice('end'.length))
      if (depth >= 0) closeFrom(depth)
      continue
    }
    starts.push({ start: text.length, piece })
    text += `${version.text}\n`
    if (opensBlock(version, dialect)) open.push(version.word)
  }
  closeFrom(0)
  return { text, starts }
}
