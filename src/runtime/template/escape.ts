import { checkLength, type SourceLocation } from './location.js'
import { Markup } from './markup.js'
import { printed } from './print.js'

const SPECIAL = /[&<>"']/

/** A value as `{{ }}` writes it under `autoescape`. */
export const escaped = (value: unknown, location: SourceLocation): string =>
  typeof value === 'string' && !SPECIAL.test(value) ? value : escapedOther(value, location)

function escapedOther(value: unknown, location: SourceLocation): string {
  if (typeof value === 'string') return withEntities(value, '&apos;', location)
  return typeof value !== 'object' || value instanceof Markup
    ? printed(value, location)
    : escaped(printed(value, location), location)
}

const NEXT_SPECIAL = /[&<>"']/g

/** A regular expression finds the next character sooner than a loop does. */
function withEntities(text: string, apostrophe: string, location: SourceLocation): string {
  if (text.length > 4096)
    return inPieces(text, (piece) => withEntities(piece, apostrophe, location), location)
  let result = ''
  let from = 0
  for (NEXT_SPECIAL.lastIndex = 0; NEXT_SPECIAL.test(text); from = NEXT_SPECIAL.lastIndex) {
    const at = NEXT_SPECIAL.lastIndex - 1
    const char = text[at]
    const entity =
      char === '&'
        ? '&amp;'
        : char === '<'
          ? '&lt;'
          : char === '>'
            ? '&gt;'
            : char === '"'
              ? '&quot;'
              : apostrophe
    result += text.slice(from, at) + entity
  }
  return result + text.slice(from)
}

/** A text in pieces of bounded length, none of which ends inside a character. */
export function* piecesOf(text: string): Generator<string> {
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = from + ((text.codePointAt(from + 4095) as number) > 0xffff ? 4095 : 4096)
    yield text.slice(from, to)
  }
}

/**
 * Applies a change that may lengthen a text piece by piece, and so meets the limit before memory
 * runs out.
 */
export function inPieces(
  text: string,
  change: (piece: string) => string,
  location: SourceLocation,
): string {
  let result = ''
  for (const piece of piecesOf(text)) {
    result += flattened(change(piece))
    checkLength(result.length, location)
  }
  return result
}

/**
 * Engines keep a joined string as a tree of its parts, many times its size, until something reads
 * it.
 */
export function flattened(text: string): string {
  Number(text)
  return text
}

/** jinjar's escaping, which leaves the apostrophe. */
export const escapedAsJinjar = (value: unknown, location: SourceLocation): string =>
  withEntities(printed(value, location), "'", location)
