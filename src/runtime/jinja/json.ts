import { isNumeric, isText } from '../template/kinds.js'
import { checkDepth, checkLength, type SourceLocation } from '../template/location.js'
import { type Markup, markup } from '../template/markup.js'
import { pyRepeat } from './arithmetic.js'
import { pySorted } from './compare.js'
import { pyHash, pyKeys } from './dicts.js'
import { jinjaTruth, jinjaUnpack } from './iteration.js'
import { pyNumberText } from './print.js'
import { isPyDict, isPyListOrTuple, pyAsIndex, pyAsText, pyMistyped } from './types.js'

interface PyJsonStyle {
  quote: (text: string) => string
  indent: string
  comma: string
  colon: string
  sortsKeys: boolean
}

/** Most strings need no escapes, and a test is quicker than `JSON.stringify`. */
const pyJsonString = (text: string) =>
  /[^ !#-[\]-\ud7ff]/.test(text) ? JSON.stringify(text) : `"${text}"`

const pyUnicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

const pyAsciiJsonString = (text: string) => pyJsonString(text).replace(/[^ -~]/g, pyUnicodeEscape)

function pyJsonScalar(location: SourceLocation, value: unknown): string {
  if (value === null || typeof value === 'boolean') return `${value}`
  if (!isNumeric(value)) return pyMistyped(location, 'a value that JSON can hold', value)
  return Number.isFinite(Number(value)) ? pyNumberText(value) : `${value}`
}

/** Python's `json.dumps`. `margin` is what starts a line at this depth. */
function pyDumps(
  location: SourceLocation,
  value: unknown,
  style: PyJsonStyle,
  margin: string,
  depth: number,
): string {
  if (isText(value)) return style.quote(`${value}`)
  const isDict = isPyDict(value)
  if (!isDict && !isPyListOrTuple(value))
    return value instanceof Date ? JSON.stringify(value) : pyJsonScalar(location, value)
  checkDepth(depth, location)
  let parts = isDict ? pyKeys(value) : value
  if (isDict && style.sortsKeys) parts = pySorted(location, parts, (key) => key)
  const inner = margin && margin + style.indent
  let text = ''
  for (const part of parts) {
    text += text ? style.comma + inner : inner
    if (isDict)
      text += style.quote(isText(part) ? `${part}` : pyJsonScalar(location, part)) + style.colon
    text += pyDumps(
      location,
      isDict ? value[pyHash(location, part)] : part,
      style,
      inner,
      depth + 1,
    )
    checkLength(text.length, location)
  }
  if (text) text += margin
  return isDict ? `{${text}}` : `[${text}]`
}

/** The `tojson` of transformers, which is `json.dumps` without escapes for HTML. */
export function jinjaDumps(
  location: SourceLocation,
  value: unknown,
  ensureAscii?: unknown,
  indent?: unknown,
  separators?: unknown,
  sortKeys?: unknown,
): string {
  const isFlat = indent == null || isText(value)
  const given = separators == null ? undefined : jinjaUnpack(location, separators, 2)
  const style: PyJsonStyle = {
    quote: jinjaTruth(location, ensureAscii) ? pyAsciiJsonString : pyJsonString,
    indent: isFlat
      ? ''
      : isText(indent)
        ? `${indent}`
        : pyRepeat(location, ' ', pyAsIndex(location, indent)),
    comma: given ? pyAsText(location, given[0]) : isFlat ? ', ' : ',',
    colon: given ? pyAsText(location, given[1]) : ': ',
    sortsKeys: jinjaTruth(location, sortKeys),
  }
  return pyDumps(location, value, style, isFlat ? '' : '\n', 0)
}

/** Jinja's own `tojson`, whose result is safe in a script element and in single quotes. */
export const jinjaToJson = (location: SourceLocation, value: unknown, indent?: unknown): Markup =>
  markup(jinjaDumps(location, value, true, indent, null, true).replace(/[<>&']/g, pyUnicodeEscape))
