import { inPieces } from './escape.js'
import {
  asCount,
  asString,
  isBoolean,
  isList,
  isNumeric,
  isText,
  mistyped,
  rankOf,
  type Text,
} from './kinds.js'
import { checkLength, type SourceLocation } from './location.js'
import { Markup, markup } from './markup.js'
import { jsonText, printed } from './print.js'
import { replaceText } from './strings.js'

const hex = (char: string) => char.charCodeAt(0).toString(16)

const UNSAFE_IN_HTML = ['<', '>', '&', "'", '\u2028', '\u2029']

const withoutChar = (json: string, char: string) =>
  json.includes(char) ? json.replaceAll(char, `\\u${hex(char).padStart(4, '0')}`) : json

/** JSON that may stand in a script element or a single-quoted attribute. */
export const toJson = (value: unknown, location: SourceLocation): string =>
  inPieces(
    jsonText(value, location),
    (piece) => UNSAFE_IN_HTML.reduce(withoutChar, piece),
    location,
  )

/** `toJson`, with each item and property on a line of its own if `indent` is above 0. */
export function toIndentedJson(value: unknown, indent: unknown, location: SourceLocation): string {
  const json = toJson(value, location)
  const width = indent === undefined ? 0 : asCount(indent, location)
  if (width <= 0) return json
  let length = json.length
  let depth = 0
  let isInString = false
  const newLine = () => {
    length += 1 + depth * width
    checkLength(length, location)
    return `\n${' '.repeat(depth * width)}`
  }
  return json.replace(/\\.|\[\]|\{\}|["[\]{},:]/g, (token) => {
    if (token === '"') isInString = !isInString
    if (isInString || token === '"' || token.length > 1) return token
    if (token === ':') return ': '
    if (token === ',') return token + newLine()
    const opens = token === '[' || token === '{'
    depth += opens ? 1 : -1
    return opens ? token + newLine() : newLine() + token
  })
}

/** Leaves only the characters that RFC 3986 calls unreserved. */
export const urlEncode = (value: unknown, location: SourceLocation): string =>
  inPieces(
    printed(value, location),
    (piece) =>
      encodeURIComponent(piece.replace(/\p{Cs}/gu, '\ufffd')).replace(
        /[!'()*]/g,
        (c) => `%${hex(c).toUpperCase()}`,
      ),
    location,
  )

function sqlLiteral(value: unknown, location: SourceLocation): string {
  if (isText(value) || value instanceof Date)
    return `'${replaceText(asString(value, location), "'", "''", location)}'`
  if (!isNumeric(value) && !isBoolean(value) && rankOf(value) > 0)
    return mistyped('a value that SQL has', value, location)
  const text = jsonText(value, location).replace(/^[a-z]+$/, (word) => word.toUpperCase())
  // After a minus sign in the template, a bare negative number would start a comment.
  return text[0] === '-' ? `(${text})` : text
}

/** A literal, or for an array a list of them. As in jinjar, arrays do not nest. */
export function quoteSql(value: unknown, location: SourceLocation): Text {
  // Markup is already escaped, so only the quotes around it are still to be.
  if (value instanceof Markup)
    return markup(`&apos;${`${value}`.replace(/'|&apos;/g, '$&$&')}&apos;`)
  let length = 0
  const quote = (item: unknown) => {
    const text = sqlLiteral(item, location)
    length += text.length + 2
    checkLength(length, location)
    return text
  }
  return isList(value) ? Array.from(value, quote).join(', ') : sqlLiteral(value, location)
}

export const cppName = (value: unknown, location: SourceLocation): string =>
  inPieces(asString(value, location), (piece) => piece.replace(/\W/gu, '_'), location)
