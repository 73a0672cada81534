import { checkLength, raise, type SourceLocation } from '../template/location.js'
import { Markup, markup } from '../template/markup.js'
import { withinLimit } from '../template/rendering.js'
import { nunjucksAttribute, nunjucksEntries, nunjucksMember } from './access.js'
import { nunjucksEscapeText } from './print.js'
import {
  nunjucksAsString,
  nunjucksJoined,
  nunjucksLike,
  nunjucksNumber,
  nunjucksOrEmpty,
  nunjucksPresent,
  nunjucksText,
  nunjucksTruth,
  nunjucksUnboxed,
} from './values.js'

const nunjucksAsText = (location: SourceLocation, value: unknown): string =>
  typeof value === 'string' ? value : nunjucksAsString(location, nunjucksOrEmpty(value))

/** A numeric argument, for which every false value means the default. */
const nunjucksNumberOr = (location: SourceLocation, value: unknown, usual: number): number =>
  nunjucksTruth(location, value) ? nunjucksNumber(location, value) : usual

function nunjucksSpaces(location: SourceLocation, count: number): string {
  checkLength(count, location)
  return count > 0 ? ' '.repeat(Math.ceil(count)) : ''
}

export const nunjucksSafe = (location: SourceLocation, value: unknown): Markup =>
  value instanceof Markup ? value : markup(nunjucksText(location, value ?? ''))

export const nunjucksEscape = (location: SourceLocation, value: unknown): Markup =>
  value instanceof Markup ? value : nunjucksForceEscape(location, value)

export const nunjucksForceEscape = (location: SourceLocation, value: unknown): Markup =>
  markup(nunjucksEscapeText(location, nunjucksText(location, value ?? '')))

export const nunjucksString = (location: SourceLocation, value: unknown): string | Markup =>
  value instanceof Markup ? value : nunjucksText(location, nunjucksPresent(location, value))

export const nunjucksLower = (location: SourceLocation, value: unknown): string =>
  withinLimit(nunjucksAsText(location, value).toLowerCase(), location)

export const nunjucksUpper = (location: SourceLocation, value: unknown): string =>
  withinLimit(nunjucksAsText(location, value).toUpperCase(), location)

function nunjucksCapitalized(word: string): string {
  const lower = word.toLowerCase()
  return lower.charAt(0).toUpperCase() + lower.slice(1)
}

export const nunjucksCapitalize = (location: SourceLocation, value: unknown): string | Markup =>
  nunjucksLike(value, nunjucksCapitalized(nunjucksAsText(location, value)))

export const nunjucksTitle = (location: SourceLocation, value: unknown): string | Markup =>
  nunjucksLike(value, nunjucksAsText(location, value).split(' ').map(nunjucksCapitalized).join(' '))

export const nunjucksTrim = (location: SourceLocation, value: unknown): string | Markup =>
  typeof value === 'string' ? value.trim() : markup(nunjucksAsString(location, value).trim())

export function nunjucksCenter(location: SourceLocation, value: unknown, width: unknown): unknown {
  const content = nunjucksOrEmpty(value)
  const length = nunjucksNumber(location, nunjucksAttribute(location, content, 'length'))
  const room = nunjucksNumberOr(location, width, 80) - length
  if (room <= 0) return content
  const before = nunjucksSpaces(location, room / 2 - (room % 2))
  const text = before + nunjucksText(location, content) + nunjucksSpaces(location, room / 2)
  return nunjucksLike(value, withinLimit(text, location))
}

export function nunjucksIndent(
  location: SourceLocation,
  value: unknown,
  width: unknown,
  indentsFirst: unknown,
): string | Markup {
  if (nunjucksOrEmpty(value) === '') return ''
  const text = nunjucksAsString(location, value)
  const margin = nunjucksSpaces(location, nunjucksNumberOr(location, width, 4))
  const first = nunjucksTruth(location, indentsFirst) ? margin : ''
  // The lines are counted only if the result could be huge.
  if (margin.length * text.length > 1e6)
    checkLength(margin.length * (text.length - text.replace(/\n/g, '').length), location)
  return nunjucksLike(value, withinLimit(first + nunjucksWithMargin(text, margin), location))
}

/**
 * Joining the lines is faster than replacing, but keeps a piece for each until the text is read.
 */
function nunjucksWithMargin(text: string, margin: string): string {
  const lineStart = `\n${margin}`
  if (text.length > 16384) return text.replace(/\n/g, lineStart)
  let result = ''
  let from = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', from)) {
    result += text.slice(from, at) + lineStart
    from = at + 1
  }
  return result + text.slice(from)
}

export function nunjucksNl2br(location: SourceLocation, value: unknown): string | Markup {
  const text = nunjucksAsString(location, value ?? '').replace(/\r?\n/g, '<br />\n')
  return nunjucksLike(value, withinLimit(text, location))
}

/**
 * Runs `replace`, which is JavaScript's `replace` or `replaceAll` on `text`. Where the result could
 * be huge, a dry run first checks the length that it has at least.
 */
export function nunjucksReplaceMatches(
  location: SourceLocation,
  text: string,
  replacement: string,
  replace: (replacement: string | ((match: string) => string)) => string,
): string {
  if (replacement.length * (text.length + 1) > 4096) {
    const count = (pattern: RegExp): number => replacement.match(pattern)?.length ?? 0
    const literal = replacement.replace(/\$(?:[$&`']|\d\d?|<[^>]*>)/g, '').length
    const [wholes, contexts] = [count(/\$&/g), count(/\$[`']/g)]
    let length = 0
    let matches = 0
    replace((match) => {
      length += literal + wholes * match.length + contexts * matches++
      checkLength(length, location)
      return ''
    })
  }
  return withinLimit(replace(replacement), location)
}

export function nunjucksReplace(
  location: SourceLocation,
  value: unknown,
  old: unknown,
  replacement: unknown,
  maxCount: unknown = -1,
): unknown {
  const added = nunjucksText(location, replacement)
  if (old instanceof RegExp) {
    const text = nunjucksAsString(location, value)
    return nunjucksReplaceMatches(location, text, added, (by) => text.replace(old, by as string))
  }
  const isPlain = (each: unknown): boolean =>
    typeof each === 'string' || typeof nunjucksUnboxed(each) === 'number'
  if (!isPlain(old) || !(isPlain(value) || value instanceof Markup)) return value
  const text = String(value)
  const sought = String(old)
  if (sought === '') {
    const inner = nunjucksJoined(location, text.split(''), replacement === undefined ? ',' : added)
    return nunjucksLike(value, withinLimit(added + inner + added, location))
  }
  let left = nunjucksUnboxed(maxCount) === -1 ? Infinity : nunjucksNumber(location, maxCount)
  let result = ''
  let from = 0
  for (let at = text.indexOf(sought); at !== -1 && left-- > 0; at = text.indexOf(sought, from)) {
    result += text.slice(from, at) + added
    checkLength(result.length, location)
    from = at + sought.length
  }
  if (from === 0 && value instanceof Markup) return value
  return nunjucksLike(value, withinLimit(result + text.slice(from), location))
}

export function nunjucksStripTags(
  location: SourceLocation,
  value: unknown,
  keepsLines: unknown,
): string | Markup {
  const text = nunjucksAsText(location, value)
    .replace(/<!--.*?-->|<\/?[a-z][a-z\d]*\b[^>]*>/gis, '')
    .trim()
  const tidy = nunjucksTruth(location, keepsLines)
    ? text
        .replace(/ +/g, ' ')
        .replace(/^ | $/gm, '')
        .replaceAll('\r\n', '\n')
        .replace(/\n{3,}/g, '\n\n')
    : text.replace(/\s+/g, ' ')
  return nunjucksLike(value, tidy)
}

export function nunjucksTruncate(
  location: SourceLocation,
  value: unknown,
  length: unknown,
  cutsWords: unknown,
  end: unknown,
): unknown {
  const content = nunjucksOrEmpty(value)
  const limit = nunjucksNumberOr(location, length, 255)
  if (nunjucksNumber(location, nunjucksAttribute(location, content, 'length')) <= limit)
    return content
  const text = nunjucksAsString(location, content)
  const space = nunjucksTruth(location, cutsWords) ? -1 : text.lastIndexOf(' ', limit)
  const kept = text.substring(0, space === -1 ? limit : space)
  return nunjucksLike(value, withinLimit(kept + nunjucksText(location, end ?? '...'), location))
}

export const nunjucksWordCount = (location: SourceLocation, value: unknown): number | null =>
  nunjucksTruth(location, value)
    ? (nunjucksAsString(location, value).match(/\w+/g)?.length ?? null)
    : null

export function nunjucksUrlEncode(location: SourceLocation, value: unknown): string {
  const encode = (part: unknown): string => {
    const text = nunjucksText(location, part)
    if (/\p{Surrogate}/u.test(text))
      raise('wrong-type', 'a URL cannot hold half of a surrogate pair', location)
    return withinLimit(encodeURIComponent(text), location)
  }
  if (typeof value === 'string') return encode(value)
  let query = ''
  for (const pair of Array.isArray(value) ? value : nunjucksEntries(value)) {
    const [name, content] = [0, 1].map((index) => encode(nunjucksMember(location, pair, index)))
    query = withinLimit(`${query}${query && '&'}${name}=${content}`, location)
  }
  return query
}

export function nunjucksUrlize(
  location: SourceLocation,
  value: unknown,
  length: unknown,
  nofollow: unknown,
): string {
  const rel = nofollow === true ? ' rel="nofollow"' : ''
  const shown =
    length === undefined || Number.isNaN(length) ? Infinity : nunjucksNumber(location, length)
  const linked = nunjucksAsString(location, value).replace(/\S+/g, (word) => {
    // The punctuation around an address is dropped with it.
    const address = word.replace(/^(?:[(<]|&lt;)/, '').replace(/(?:[.,)]|&gt;)$/, '')
    const link = (scheme: string): string =>
      `<a href="${scheme}${address}"${rel}>${address.substring(0, shown)}</a>`
    if (/^https?:\/\//.test(address)) return link('')
    if (address.startsWith('www.')) return link('http://')
    if (/^[\w!#$%&'*+./=?^`{|}~-]+@[a-z\d-]+(?:\.[a-z\d-]+)+$/i.test(address))
      return `<a href="mailto:${address}">${address}</a>`
    return /\.(?:com|net|org)(?:[:/]|$)/.test(address) ? link('http://') : word
  })
  return withinLimit(linked, location)
}
