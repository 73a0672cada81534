import { unicodeEscape } from '../printable.js'
import { isNumeric, isText } from '../template/kinds.js'
import { checkDepth, checkLength, type SourceLocation } from '../template/location.js'
import { type Markup, markup } from '../template/markup.js'
import type { JsonObject } from '../values.js'
import { pyRepeat } from './arithmetic.js'
import { pySorted } from './compare.js'
import { pyHash, pyKeys } from './dicts.js'
import { jinjaTruth, jinjaUnpack } from './iteration.js'
import { jinjaPrint, pyNumberText } from './print.js'
import { isPyDict, isPyListOrTuple, pyAsIndex, pyAsText, pyMistyped } from './types.js'

interface PyJsonStyle {
  /** Matches what a string cannot hold as it is. */
  special: RegExp
  indent: string
  comma: string
  colon: string
  keysOf: (dict: JsonObject) => unknown[]
}

const PY_JSON_SPECIAL = /[^ !#-[\]-\ud7ff]/
const PY_ASCII_SPECIAL = /[^ !#-[\]-~]/

const pyJsonString = (text: string, { special }: PyJsonStyle) =>
  special === PY_ASCII_SPECIAL
    ? JSON.stringify(text).replace(/[^ -~]/g, unicodeEscape)
    : JSON.stringify(text)

/** Whether a string needs no escapes. For a word, a loop is quicker than a regular expression. */
function isPyPlainText(text: string, { special }: PyJsonStyle): boolean {
  let at = 0
  if (text.length < 16) while (at < text.length && (text.charCodeAt(at) - 95) >>> 0 < 28) at++
  return at === text.length || !special.test(text)
}

function pyJsonScalar(location: SourceLocation, value: unknown): string {
  if (value === null || typeof value === 'boolean') return `${value}`
  if (!isNumeric(value)) return pyMistyped(location, 'a value that JSON can hold', value)
  return Number.isFinite(Number(value)) ? pyNumberText(value) : `${value}`
}

/**
 * The JSON of keys that have been met, without and with the quote that opens a string after it. A
 * text of fewer, ready pieces is much quicker to build and to flatten, and most data has few keys.
 */
const pyKnownLabels = /* @__PURE__ */ new Map<unknown, string[]>()

function pyLabels(location: SourceLocation, key: unknown, style: PyJsonStyle): string[] {
  const known = style.colon === ': ' && pyKnownLabels.get(key)
  if (known) return known
  const label = pyJsonString(isText(key) ? `${key}` : pyJsonScalar(location, key), style)
  const labels = ['', '"'].map((quote) => [label, style.colon, quote].join(''))
  if (labels[0] === `"${key}": ` && /^[ -~]{1,40}$/.test(label)) {
    if (pyKnownLabels.size > 999) pyKnownLabels.clear()
    pyKnownLabels.set(key, labels)
  }
  return labels
}

/** Python's `json.dumps`, appended to `start`. `margin` is what starts a line at this depth. */
function pyDumps(
  location: SourceLocation,
  start: string,
  value: unknown,
  style: PyJsonStyle,
  margin: string,
  depth: number,
): string {
  const isDict = isPyDict(value)
  if (!isDict && !isPyListOrTuple(value)) {
    const isString = isText(value) || value instanceof Date
    return (
      start +
      (isString ? pyJsonString(jinjaPrint(location, value), style) : pyJsonScalar(location, value))
    )
  }
  checkDepth(depth, location)
  const parts = isDict ? style.keysOf(value) : value
  if (parts.length === 0) return start + (isDict ? '{}' : '[]')
  const inner = margin && margin + style.indent
  const comma = style.comma + inner
  const quoteAndComma = `"${comma}`
  let text = start
  let before = (isDict ? '{' : '[') + inner
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]
    const item = isDict ? value[pyHash(location, part)] : part
    const isPlain = typeof item === 'string' && isPyPlainText(item, style)
    text += before
    if (isDict) text += pyLabels(location, part, style)[+isPlain]
    else if (isPlain) text += '"'
    text = isPlain ? text + item : pyDumps(location, text, item, style, inner, depth + 1)
    before = isPlain ? quoteAndComma : comma
    checkLength(text.length, location)
  }
  return text + ((before === comma ? margin : `"${margin}`) + (isDict ? '}' : ']'))
}

/** The `tojson` of transformers, which is `json.dumps` without escapes for HTML. */
export function jinjaPlainDumps(
  location: SourceLocation,
  value: unknown,
  ensureAscii?: unknown,
  indent?: unknown,
  changes?: Partial<PyJsonStyle>,
): string {
  const isFlat = indent == null || isText(value)
  const style: PyJsonStyle = {
    special: jinjaTruth(location, ensureAscii) ? PY_ASCII_SPECIAL : PY_JSON_SPECIAL,
    indent: isFlat
      ? ''
      : isText(indent)
        ? `${indent}`
        : pyRepeat(location, ' ', pyAsIndex(location, indent)),
    comma: isFlat ? ', ' : ',',
    colon: ': ',
    keysOf: pyKeys,
  }
  const text = pyDumps(
    location,
    '',
    value,
    changes ? { ...style, ...changes } : style,
    isFlat ? '' : '\n',
    0,
  )
  checkLength(text.length, location)
  return text
}

/** The same with the rarer arguments, whose code other bundles need not carry. */
export function jinjaDumps(
  location: SourceLocation,
  value: unknown,
  ensureAscii?: unknown,
  indent?: unknown,
  separators?: unknown,
  sortKeys?: unknown,
): string {
  const changes: Partial<PyJsonStyle> = {}
  if (separators != null) {
    const [comma, colon] = jinjaUnpack(location, separators, 2)
    changes.comma = pyAsText(location, comma)
    changes.colon = pyAsText(location, colon)
  }
  if (jinjaTruth(location, sortKeys))
    changes.keysOf = (dict) => pySorted(location, pyKeys(dict), (key) => key)
  return jinjaPlainDumps(location, value, ensureAscii, indent, changes)
}

/** Jinja's own `tojson`, whose result is safe in a script element and in single quotes. */
export const jinjaToJson = (location: SourceLocation, value: unknown, indent?: unknown): Markup =>
  markup(jinjaDumps(location, value, true, indent, null, true).replace(/[<>&']/g, unicodeEscape))
