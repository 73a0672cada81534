// The operations on text that both filters and methods use.

import type { SourceLocation } from '../template/location.js'
import { checkCount } from '../template/location.js'
import { pyRepeat } from './arithmetic.js'
import { pyCharacters } from './iteration.js'
import { pyJoined } from './print.js'
import { pyAsIndex, pyAsText } from './types.js'

/** Python's white space, unlike JavaScript's, has U+001C to U+001F and U+0085, and lacks U+FEFF. */
export const isPySpace = (code: number): boolean =>
  code < 127
    ? (code > 27 && code < 33) || (code > 8 && code < 14)
    : /\p{White_Space}/u.test(String.fromCharCode(code))

/** `chars` lists the characters to remove. Without it, white space is removed. */
export function pyStrip(
  location: SourceLocation,
  text: string,
  chars: unknown,
  left: boolean,
  right: boolean,
): string {
  const set = chars == null ? undefined : pyAsText(location, chars)
  let from = 0
  let to = text.length
  while (left && from < to && isPyStripped(text, from, set)) from++
  while (right && from < to && isPyStripped(text, to - 1, set)) to--
  return text.slice(from, to)
}

/** Each half of a surrogate pair stands for the whole character. */
function isPyStripped(text: string, at: number, set: string | undefined): boolean {
  if (set === undefined) return isPySpace(text.charCodeAt(at))
  const start = at > 0 && (text.codePointAt(at - 1) as number) > 0xffff ? at - 1 : at
  return set.includes(String.fromCodePoint(text.codePointAt(start) as number))
}

/** Splits at no more than `count` separators, unless `count` is negative. */
export function pySplit(
  location: SourceLocation,
  text: string,
  separator: string,
  count: number,
): string[] {
  const parts: string[] = []
  let from = 0
  for (let at = text.indexOf(separator); at >= 0 && parts.length !== count; ) {
    checkCount(parts.push(text.slice(from, at)), location)
    from = at + separator.length
    at = text.indexOf(separator, from)
  }
  parts.push(text.slice(from))
  return parts
}

export function pyReplace(
  location: SourceLocation,
  text: string,
  old: string,
  fresh: string,
  limit: unknown,
): string {
  const count = pyAsIndex(location, limit)
  if (!old) checkCount(text.length, location)
  else if (!text.includes(old)) return text
  const parts = old ? pySplit(location, text, old, count) : ['', ...text, '']
  if (!old && count >= 0 && count < parts.length) parts.push(parts.splice(count).join(''))
  return pyJoined(location, parts, fresh, (part) => part)
}

export function pyLines(location: SourceLocation, text: string, keepEnds?: boolean): string[] {
  const lines: string[] = []
  let from = 0
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends lines at these
  for (const { 0: end, index } of text.matchAll(/\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/g)) {
    checkCount(lines.push(text.slice(from, keepEnds ? index + end.length : index)), location)
    from = index + end.length
  }
  if (from < text.length) lines.push(text.slice(from))
  return lines
}

/** A character's title case, which for a few letters is not its upper case. */
export function pyTitleCase(char: string): string {
  const code = char.charCodeAt(0)
  const at = (offset: number) => String.fromCharCode(offset)
  if (/[ა-ჿ]/.test(char)) return char
  if (/[Ǆ-ǌ]/.test(char)) return at(code - ((code - 0x1c4) % 3) + 1)
  if (/[Ǳ-ǳ]/.test(char)) return 'ǲ'
  if (/[ᾀ-ᾯ]/.test(char)) return at(code | 8)
  if (/[\u1fb3\u1fbc\u1fc3\u1fcc\u1ff3\u1ffc]/.test(char)) return at((code & ~15) | 12)
  const [first = '', ...rest] = char.toUpperCase()
  const tail = rest.join('')
  return first + (char === 'ŉ' ? tail : tail.replace('Ι', '\u0345').toLowerCase())
}

/** The whole text is lowered at once, because a final sigma depends on what is before it. */
export function pyCapitalize(text: string): string {
  const [first = ''] = text
  return pyTitleCase(first) + text.toLowerCase().slice(first.toLowerCase().length)
}

export function pyPad(
  location: SourceLocation,
  text: string,
  given: unknown,
  fill: string,
  side: 'left' | 'center' | 'right',
): string {
  const width = pyAsIndex(location, given)
  const room = Math.max(width - pyCharacters(text).length, 0)
  const half = Math.floor(room / 2) + (room & width & 1)
  const before = side === 'center' ? half : side === 'left' ? 0 : room
  return pyRepeat(location, fill, before) + text + pyRepeat(location, fill, room - before)
}

export const isPyLower = (text: string): boolean =>
  /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text)

export const isPyUpper = (text: string): boolean =>
  /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text)
