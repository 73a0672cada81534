import { unicodeEscape } from '../printable.js'
import { flattened } from '../template/escape.js'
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
  quote: (text: string) => string
  indent: string
  comma: string
  colon: string
  keysOf: (dict: JsonObject) => unknown[]
}

/** Most strings need no escapes, and a test is quicker than `JSON.stringify`. */
const pyJsonString = (text: string) =>
  /[^ !#-[\]-\ud7ff]/.test(text) ? JSON.stringify(text) : `"${text}"`

const pyAsciiJsonString = (text: string) => pyJsonString(text).replace(/[^ -~]/g, unicodeEscape)

function pyJsonScalar(location: SourceLocation, value: unknown): string {
  if (value === null || typeof value === 'boolean') return `${value}`
  if (!isNumeric(value)) return pyMistyped(location, 'a value that JSON can hold', value)
  return Number.isFinite(Number(value)) ? pyNumberText(value) : `${value}`
}

/**
 * The JSON of keys that have been met. A text of fewer, ready pieces is much quicker to build and
 * to flatten, and most data has few keys.
 */
const pyKnownLabels = /* @__PURE__ */ new Map<unknown, string>()

function pyLabel(location: SourceLocation, key: unknown, { quote, colon }: PyJsonStyle): string {
  const known = colon === ': ' && pyKnownLabels.get(key)
  if (known) return known
  const label = quote(isText(key) ? `${key}` : pyJsonScalar(location, key)) + colon
  if (label === `"${key}": ` && /^[ -~]{1,40}$/.test(label)) {
    if (pyKnownLabels.size > 999) pyKnownLabels.clear()
    pyKnownLabels.set(key, flattened(label))
  }
  return label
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
  if (typeof value === 'string') return start + style.quote(value)
  const isDict = isPyDict(value)
  if (!isDict && !isPyListOrTuple(value)) {
    const isString = isText(value) || value instanceof Date
    return (
      start + (isString ? style.quote(jinjaPrint(location, value)) : pyJsonScalar(location, value))
    )
  }
  checkDepth(depth, location)
  const parts = isDict ? style.keysOf(value) : value
  const inner = margin && margin + style.indent
  const comma = style.comma + inner
  let text = start
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]
    text += i ? comma : (isDict ? '{' : '[') + inner
    if (isDict) text += pyLabel(location, part, style)
    text = pyDumps(
      location,
      text,
      isDict ? value[pyHash(location, part)] : part,
      style,
      inner,
      depth + 1,
    )
    checkLength(text.length, location)
  }
  return text + (parts.length > 0 ? margin : isDict ? '{' : '[') + (isDict ? '}' : ']')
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
    quote: jinjaTruth(location, ensureAscii) ? pyAsciiJsonString : pyJsonString,
    indent: isFlat
      ? ''
      : isText(indent)
        ? `${indent}`
        : pyRepeat(location, ' ', pyAsIndex(location, indent)),
    comma: isFlat ? ', ' : ',',
    colon: ': ',
    keysOf: pyKeys,
  }
  const text = pyDumps(location, '', value, Object.assign(style, changes), isFlat ? '' : '\n', 0)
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
