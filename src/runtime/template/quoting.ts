import { inPieces } from './escape.js'
import { asString, isBoolean, isList, isNumeric, isText, mistyped, rankOf } from './kinds.js'
import { jsonText, printed } from './print.js'
import { checkLength, type Site } from './site.js'
import { replaceText } from './strings.js'

const hex = (char: string) => char.charCodeAt(0).toString(16)

const UNSAFE_IN_HTML = ['<', '>', '&', "'", '\u2028', '\u2029']

const withoutChar = (json: string, char: string) =>
  json.includes(char) ? json.replaceAll(char, `\\u${hex(char).padStart(4, '0')}`) : json

/** JSON that may stand in a script element or a single-quoted attribute. */
export const toJson = (value: unknown, site: Site): string =>
  inPieces(jsonText(value, site), (piece) => UNSAFE_IN_HTML.reduce(withoutChar, piece), site)

/** Leaves only the characters that RFC 3986 calls unreserved. */
export const urlEncode = (value: unknown, site: Site): string =>
  inPieces(
    printed(value, site),
    (piece) =>
      encodeURIComponent(piece.replace(/\p{Cs}/gu, '\ufffd')).replace(
        /[!'()*]/g,
        (c) => `%${hex(c).toUpperCase()}`,
      ),
    site,
  )

function sqlLiteral(value: unknown, site: Site): string {
  if (isText(value)) return `'${replaceText(String(value), "'", "''", site)}'`
  if (!isNumeric(value) && !isBoolean(value) && rankOf(value) > 0)
    return mistyped('a value that SQL has', value, site)
  return jsonText(value, site).replace(/^[a-z]+$/, (word) => word.toUpperCase())
}

/** A literal, or for an array a list of them. As in jinjar, arrays do not nest. */
export function quoteSql(value: unknown, site: Site): string {
  let length = 0
  const quote = (item: unknown) => {
    const text = sqlLiteral(item, site)
    length += text.length + 2
    checkLength(length, site)
    return text
  }
  return isList(value) ? Array.from(value, quote).join(', ') : sqlLiteral(value, site)
}

export const cppName = (value: unknown, site: Site): string =>
  inPieces(asString(value, site), (piece) => piece.replace(/\W/gu, '_'), site)
