import { isText, type Text } from '../template/kinds.js'
import { checkCount, type SourceLocation } from '../template/location.js'
import { Markup, markup } from '../template/markup.js'
import { jinjaSlice } from './access.js'
import { jinjaAdd, pyAsFloat, pyRepeat } from './arithmetic.js'
import { jinjaIsEscaped, jinjaPrintEscaped, pyFitted } from './escape.js'
import { jinjaLength, jinjaTruth } from './iteration.js'
import { jinjaPrint, pyJoined, pyLike } from './print.js'
import { pyCapitalize, pyLines, pyPad, pyReplace, pyStrip } from './strings.js'
import { pyAsIndex, pyAsText, pyInvalid } from './types.js'

export const jinjaUpper = (location: SourceLocation, value: unknown): Text =>
  pyLike(value, jinjaPrint(location, value).toUpperCase())

export const jinjaLower = (location: SourceLocation, value: unknown): Text =>
  pyLike(value, jinjaPrint(location, value).toLowerCase())

export const jinjaCapitalize = (location: SourceLocation, value: unknown): Text =>
  pyLike(value, pyCapitalize(jinjaPrint(location, value)))

/** Unlike with the method `title`, a word starts only after white space, a hyphen or a bracket. */
export function jinjaTitle(location: SourceLocation, value: unknown): string {
  const text = jinjaPrint(location, value)
  checkCount(text.length, location)
  return text.replace(
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are white space in Python
    /([^-({[<\p{White_Space}\x1c-\x1f])([^-({[<\p{White_Space}\x1c-\x1f]*)/gu,
    (_, first, rest) => first.toUpperCase() + rest.toLowerCase(),
  )
}

export const jinjaTrim = (location: SourceLocation, value: unknown, chars?: unknown): Text =>
  pyLike(value, pyStrip(location, jinjaPrint(location, value), chars, true, true))

export const jinjaCenter = (location: SourceLocation, value: unknown, width: unknown = 80): Text =>
  pyLike(value, pyPad(location, jinjaPrint(location, value), width, ' ', 'center'))

export function jinjaReplace(
  location: SourceLocation,
  value: unknown,
  old: unknown,
  fresh: unknown,
  count: unknown,
  autoescape: boolean,
): Text {
  const isHtml = autoescape && [value, old, fresh].some((each) => jinjaIsEscaped(location, each))
  const print = isHtml ? jinjaPrintEscaped : jinjaPrint
  const sought = jinjaPrint(location, old)
  const text = pyReplace(
    location,
    print(location, value),
    sought,
    print(location, fresh),
    count ?? -1,
  )
  return isHtml ? markup(text) : text
}

export function jinjaIndent(
  location: SourceLocation,
  value: unknown,
  width: unknown = 4,
  first?: unknown,
  blank?: unknown,
): Text {
  const margin = isText(width) ? `${width}` : pyRepeat(location, ' ', pyAsIndex(location, width))
  const indentsBlank = jinjaTruth(location, blank)
  const lines = pyLines(location, `${pyAsText(location, value)}\n`)
  let index = 0
  const text = pyJoined(location, lines, '\n', (line) =>
    (index++ ? line || indentsBlank : jinjaTruth(location, first)) ? margin + line : line,
  )
  return pyLike(value, text)
}

export function jinjaTruncate(
  location: SourceLocation,
  value: unknown,
  length: unknown = 255,
  killwords?: unknown,
  end: unknown = '...',
  leeway?: unknown,
): unknown {
  const most = pyAsFloat(location, length)
  const slack = pyAsFloat(location, leeway ?? 5)
  const room = most - jinjaLength(location, end)
  if (room < 0) pyInvalid(location, "'length' is less than the length of 'end'")
  if (slack < 0) pyInvalid(location, "'leeway' is negative")
  if (jinjaLength(location, value) <= most + slack) return value
  pyAsIndex(location, length)
  const start = jinjaSlice(location, value, null, room, null)
  if (jinjaTruth(location, killwords)) return jinjaAdd(location, start, end)
  const text = pyAsText(location, start)
  const space = text.lastIndexOf(' ')
  return jinjaAdd(location, space < 0 ? start : pyLike(start, text.slice(0, space)), end)
}

export function jinjaWordcount(location: SourceLocation, value: unknown): number {
  let count = 0
  for (const _ of jinjaPrint(location, value).matchAll(/[\p{L}\p{N}_]+/gu)) count++
  return count
}

/** Where Python's `textwrap` may end a line: at white space, after a hyphen, and around a dash. */
function pyBreakPattern(): RegExp {
  const word = '[\\p{L}\\p{N}_]'
  const letter = '[\\p{L}\\p{Nl}\\p{No}_]'
  const beforeDash = `(?<=${word}|[!"'&.,?])`
  const hyphen = `-(?<=${letter}{2}-|${letter}-${letter}-)(?=${letter}-?${letter})`
  const wordEnd = `${hyphen}|(?=[\\t-\\r ]|$)|${beforeDash}(?=--+${word})`
  return new RegExp(`[\\t-\\r ]+|${beforeDash}--+(?=${word})|[^\\t-\\r ]+?(?:${wordEnd})`, 'gu')
}

function pyWrap(
  location: SourceLocation,
  chunks: string[][],
  width: number,
  breaksWords: boolean,
  breaksAtHyphens: boolean,
): string[] {
  const isBlank = (chunk?: string[]) =>
    chunk && !pyStrip(location, chunk.join(''), null, true, false)
  const lines: string[] = []
  let at = 0
  /** How much of the chunk at `at` is on earlier lines. */
  let taken = 0
  const take = (count: number) => (chunks[at] as string[]).slice(taken, taken + count)
  const left = () => (chunks[at]?.length ?? Infinity) - taken
  const advance = () => {
    at++
    taken = 0
  }
  while (at < chunks.length) {
    if (lines.length > 0 && isBlank(take(1)) && isBlank(take(Infinity))) advance()
    const line: string[][] = []
    let room = width
    for (; left() <= room; advance()) {
      room -= left()
      line.push(take(Infinity))
    }
    if (at < chunks.length && left() > width) {
      if (breaksWords) {
        const part = take(room)
        const hyphen = breaksAtHyphens ? part.lastIndexOf('-') : -1
        if (hyphen > 0 && part.slice(0, hyphen).some((char) => char !== '-'))
          part.length = hyphen + 1
        line.push(part)
        taken += part.length
      } else if (line.length === 0) {
        line.push(take(Infinity))
        advance()
      }
    }
    if (isBlank(line.at(-1))) line.pop()
    if (line.length > 0) lines.push(line.flat().join(''))
  }
  return lines
}

export function jinjaWordwrap(
  location: SourceLocation,
  value: unknown,
  width: unknown = 79,
  breakLongWords?: unknown,
  wrapstring?: unknown,
  breakOnHyphens?: unknown,
): Text {
  const text = pyAsText(location, value)
  checkCount(text.length, location)
  const newline = pyAsText(location, wrapstring ?? '\n')
  const pattern = breakOnHyphens === true ? pyBreakPattern() : /[\t-\r ]+|[^\t-\r ]+/g
  const wrapped = pyJoined(location, pyLines(location, text), newline, (paragraph) => {
    const columns = pyAsIndex(location, width)
    if (columns <= 0) pyInvalid(location, 'the width must be positive')
    const chunks = (paragraph.match(pattern) ?? []).map((chunk) => [...chunk])
    const lines = pyWrap(
      location,
      chunks,
      columns,
      jinjaTruth(location, breakLongWords),
      jinjaTruth(location, breakOnHyphens),
    )
    return pyJoined(location, lines, newline, (line) => pyFitted(location, wrapstring, line))
  })
  return wrapstring instanceof Markup ? markup(wrapped) : wrapped
}
