import { countCodePoints } from '../values.js'
import { escaped } from './escape.js'
import { asCount, asString, isNumeric, type Text } from './kinds.js'
import { checkCount, checkLength, type SourceLocation } from './location.js'
import { charactersOf, Markup, markup } from './markup.js'
import { printed } from './print.js'

/** `~`. Markup stays markup, and what joins it is escaped. */
export function concat(a: unknown, b: unknown, location: SourceLocation): Text {
  const isMarkup = a instanceof Markup || b instanceof Markup
  const text = isMarkup
    ? escaped(a, location) + escaped(b, location)
    : printed(a, location) + printed(b, location)
  checkLength(text.length, location)
  return isMarkup ? markup(text) : text
}

/** Returns `text` as markup if `original` is markup. */
const like = (original: unknown, text: string): Text =>
  original instanceof Markup ? markup(text) : text

/** Prepares a string for insertion into `original`, escaping it if that is markup. */
const fitted = (original: unknown, part: unknown, location: SourceLocation): string =>
  original instanceof Markup
    ? escaped(like(part, asString(part, location)), location)
    : asString(part, location)

export function upper(value: unknown, location: SourceLocation): Text {
  const text = asString(value, location).toUpperCase()
  return value instanceof Markup
    ? markup(text.replace(/&(?:AMP|LT|GT|QUOT|APOS|NBSP);/g, lowerCase))
    : text
}

const lowerCase = (text: string) => text.toLowerCase()

export const lower = (value: unknown, location: SourceLocation): Text =>
  like(value, lowerCase(asString(value, location)))
export const trim = (value: unknown, location: SourceLocation): Text =>
  like(value, asString(value, location).trim())

export function capitalize(value: unknown, location: SourceLocation): Text {
  const text = asString(value, location)
  const [initial = ''] = text
  return like(value, initial.toUpperCase() + lowerCase(text.slice(initial.length)))
}

export function replaceText(
  text: string,
  old: string,
  fresh: string,
  location: SourceLocation,
): string {
  let done = ''
  let parts: string[] = []
  let from = 0
  for (let at = old ? text.indexOf(old) : -1; at >= 0; at = text.indexOf(old, from)) {
    parts.push(text.slice(from, at), fresh)
    from = at + old.length
    if (parts.length * (fresh.length + 1) < 65536) continue
    done += parts.join('')
    parts = []
    checkLength(done.length, location)
  }
  return done + parts.join('') + text.slice(from)
}

/** If any part is markup, so is the result, and the other parts are escaped. */
export function replace(
  value: unknown,
  old: unknown,
  fresh: unknown,
  location: SourceLocation,
): Text {
  const model = [value, old, fresh].find((part) => part instanceof Markup)
  const textOf = (part: unknown) => fitted(model, part, location)
  return like(model, replaceText(textOf(value), textOf(old), textOf(fresh), location))
}

export const stringOf = (value: unknown, location: SourceLocation): Text =>
  like(value, printed(value, location))

/** Splits at white space if there is no separator, and into characters if it is empty. */
export function split(value: unknown, separator: unknown, location: SourceLocation): Text[] {
  const text = asString(value, location)
  const by = separator === undefined ? undefined : fitted(value, separator, location)
  let count = by === '' ? countCodePoints(text) : by ? 1 : 0
  if (by === undefined) for (const word = /\S+/g; word.test(text); ) count++
  else if (by)
    for (let at = text.indexOf(by); at >= 0; at = text.indexOf(by, at + by.length)) count++
  checkCount(count, location)
  if (!(value instanceof Markup))
    return by === undefined ? (text.match(/\S+/g) ?? []) : by === '' ? [...text] : text.split(by)
  if (!by) return (by === '' ? charactersOf(value) : (text.match(/\S+/g) ?? [])).map(markup)
  // A separator such as ';' must not cut an entity in two.
  const parts = ['']
  for (const [i, piece] of text.split(by.includes('&') ? /(?!)/ : /(&#?\w{1,32};)/).entries()) {
    const [first, ...others] = i % 2 === 1 ? [piece] : piece.split(by)
    parts[parts.length - 1] += first as string
    for (const other of others) parts.push(other)
  }
  return parts.map(markup)
}

/** The offset that lies `count` characters after the offset `from`. */
function advance(text: string, from: number, count: number): number {
  let at = from
  for (let i = 0; i < count && at < text.length; i++)
    at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1
  return at
}

/** Counts in characters. A negative start counts from the end. */
export function substring(
  value: unknown,
  start: unknown,
  length: unknown,
  location: SourceLocation,
): Text {
  const text = asString(value, location)
  const index = asCount(start, location)
  if (value instanceof Markup) {
    const count = length === undefined ? undefined : Math.max(0, asCount(length, location))
    return markup(charactersOf(value).slice(index).slice(0, count).join(''))
  }
  const from = advance(text, 0, index < 0 ? countCodePoints(text) + index : index)
  return text.slice(
    from,
    length === undefined ? undefined : advance(text, from, asCount(length, location)),
  )
}

/**
 * Pads on the left, or on the right for a negative width. Numbers get zeros, and the rest spaces.
 */
export function pad(value: unknown, width: unknown, fill: unknown, location: SourceLocation): Text {
  const text = printed(value, location)
  const size = asCount(width, location)
  const zeros = isNumeric(value) && size > 0
  const given = fill === undefined ? (zeros ? '0' : ' ') : printed(fill, location)
  const [filler = ''] = fill instanceof Markup ? charactersOf(fill) : given
  checkLength(Math.abs(size), location)
  const length = value instanceof Markup ? charactersOf(value).length : countCodePoints(text)
  const padding = filler.repeat(Math.max(0, Math.abs(size) - length))
  if (zeros && filler === '0' && text[0] === '-') return `-${padding}${text.slice(1)}`
  const parts = [like(value, text), like(fill, padding)]
  return size < 0 ? concat(parts[0], parts[1], location) : concat(parts[1], parts[0], location)
}

/** Indents each line but the first and the empty ones, by a number of spaces or by a string. */
export function indent(
  value: unknown,
  by: unknown,
  first: unknown,
  location: SourceLocation,
): Text {
  const width =
    by === undefined ? 4 : isNumeric(by) ? Math.max(0, asCount(by, location)) : undefined
  checkLength(width ?? 0, location)
  const model = by instanceof Markup ? by : value
  const prefix = width === undefined ? fitted(model, by, location) : ' '.repeat(width)
  const text = fitted(model, value, location)
  let result = first === true && /^[^\r\n]/.test(text) ? prefix : ''
  let from = 0
  let lines = 0
  for (const { index } of text.matchAll(/\n(?=[^\r\n])/g)) {
    result += text.slice(from, index + 1) + prefix
    from = index + 1
    checkLength(result.length, location)
    checkCount(++lines, location)
  }
  return like(model, result + text.slice(from))
}

/** If only one of the two is markup, the other is escaped first, so that both are HTML. */
export function containsText(text: unknown, part: unknown, location: SourceLocation): boolean {
  const isMarkup = text instanceof Markup || part instanceof Markup
  const read = (value: unknown) =>
    isMarkup && !(value instanceof Markup)
      ? escaped(asString(value, location), location)
      : asString(value, location)
  return read(text).includes(read(part))
}
