import { readJson } from './read.js'
import { endOfJsonString, skipJsonSpace } from './scan.js'
import type { ParseOptions } from './tokens.js'

export { JsonSyntaxError } from './syntax-error.js'
export type { ParseOptions } from './tokens.js'

/**
 * Like `JSON.parse`, but integers past 2^53 become `bigint`, and errors name their cause and place.
 *
 * @example
 * parseJson('{"id": 9007199254740993}') // { id: 9007199254740993n }
 */
export function parseJson(text: string, options: ParseOptions = {}): unknown {
  if (typeof text !== 'string')
    throw new TypeError(`expected JSON text as a string, found ${typeof text}`)
  const start = text[0] === '\ufeff' ? 1 : 0
  const json = text.slice(start)
  if (!(options.floats && (mayLoseFloats(json) || mayLoseKeyOrder(json)))) {
    try {
      const value: unknown = JSON.parse(json)
      const hasRepeats = options.onDuplicateKey && countWrittenKeys(json) > countParsedKeys(value)
      if (!hasRepeats && isExact(value, json)) return value
    } catch {
      // The full parser reads comments and any depth, and explains an error.
    }
  }
  return readJson(text, start, options)
}

/** Whether no integer was rounded. Each test can show that, and the cheapest goes first. */
function isExact(value: unknown, json: string): boolean {
  // A text of a few long strings has far fewer values than characters.
  if (json.length > 2048 && searchForUnsafe(value, json.length >> 8) >= 0) return true
  return (
    !hasSixteenDigits(json) || searchForUnsafe(value, json.length) >= 0 || !LONG_INTEGER.test(json)
  )
}

/** Digits count only between the punctuation around a value, which leaves out those in strings. */
const LONG_INTEGER = /\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d(?<=(?:^|[:,[])\s*-?\d{16})\d*\s*(?:[,\]}]|$)/

/** Any run of 16 digits includes a 16th character, so most of the text need not be read. */
function hasSixteenDigits(json: string): boolean {
  for (let end = 15; end < json.length; end += 16) {
    const start = end - 16
    while (end > start && (json.charCodeAt(end) - 48) >>> 0 < 10) end--
    if (end === start) return true
  }
  return false
}

/**
 * Visits at most `budget` values, and returns how many more it could have. The result is negative
 * if it ran out, or if a number is past 2^53.
 */
function searchForUnsafe(value: unknown, budget: number): number {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER ? -1 : budget - 1
  let left = budget - 1
  if (Array.isArray(value))
    for (let i = 0; i < value.length && left >= 0; i++) left = searchForUnsafe(value[i], left)
  else if (typeof value === 'object' && value !== null)
    for (const key in value) {
      if (left < 0) break
      left = searchForUnsafe((value as Record<string, unknown>)[key], left)
    }
  return left
}

/** Whether `JSON.parse` may turn `3.0` into `3`. A false alarm only costs time. */
function mayLoseFloats(json: string): boolean {
  const float = /\d[.eE](?<=(?:^|[:,[])\s*(-?\d+.))([\d+eE-]+)\s*(?=[,\]}]|$)/g
  for (let match = float.exec(json); match; match = float.exec(json)) {
    if (Number.isInteger(Number(`${match[1]}${match[2]}`))) return true
  }
  return false
}

/** Whether a key may be all digits, in which case `JSON.parse` moves it to the front. */
function mayLoseKeyOrder(json: string): boolean {
  return /"(?:\d|\\u003\d)[\d\\u]*"\s*:/.test(json)
}

function countWrittenKeys(json: string): number {
  let count = 0
  for (let at = json.indexOf('"'); at >= 0; at = json.indexOf('"', at)) {
    at = skipJsonSpace(json, endOfJsonString(json, at))
    if (json[at] === ':') count++
  }
  return count
}

/** The count is lower than that of `countWrittenKeys` exactly when a key was repeated. */
function countParsedKeys(root: unknown): number {
  let count = 0
  const pending: object[] = []
  for (let next: object | undefined = { root }; next; next = pending.pop()) {
    const children: unknown[] = Array.isArray(next) ? next : Object.values(next)
    if (children !== next) count += children.length
    for (const child of children) if (typeof child === 'object' && child) pending.push(child)
  }
  return count - 1
}
