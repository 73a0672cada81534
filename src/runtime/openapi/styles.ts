// Reads the styles in which OpenAPI writes arrays and objects as text. All scalars stay strings.
import { setJsonMember } from '../../json/members.js'
import { parseJson } from '../../json/parse.js'
import { ARRAY, NULL, OBJECT, STRING } from '../schema/types.js'
import { type JsonObject, own } from '../values.js'
import { isRecord } from './convert.js'
import type { Field } from './plan.js'
import type { Pairs } from './url.js'

/** The fields of one part of a message, as they arrived. */
export interface FieldSource {
  pairs: Pairs
  unescape(text: string): string
  /** Whether an exploded value takes several pairs, as in a query, or one, as in a path. */
  spreads: boolean
}

export const asWritten = (text: string): string => text

export function jsonOrText(text: unknown): unknown {
  try {
    return typeof text === 'string' ? parseJson(text) : text
  } catch {
    return text
  }
}

/** Whether the pair of this name belongs to the field. */
export function claimsPair({ name, style, explode, conversion }: Field<unknown>, key: string) {
  if (style === 'deepObject' || style === 'part') return key === name || key.startsWith(`${name}[`)
  return key === name || (!!explode && Object.hasOwn(conversion?.properties ?? {}, key))
}

/**
 * Returns the value of a field, or `undefined` if it is absent. If its schema allows a scalar as
 * well as a list, it is read as a list only if `isEager`.
 */
export function decodeField(
  field: Field<unknown>,
  siblings: Field<unknown>[],
  source: FieldSource,
  isEager: boolean,
): unknown {
  const { style, explode } = field
  const kinds = field.conversion?.kinds ?? STRING
  const structure = isEager || !(kinds & ~(ARRAY | OBJECT | NULL)) ? kinds & (ARRAY | OBJECT) : 0
  const decode = field.isVerbatim ? asWritten : source.unescape
  const values = source.pairs.get(field.name)
  if (!values) {
    if (style === 'deepObject' || style === 'part') return decodeBrackets(field.name, source)
    const isSpread = explode && source.spreads && kinds & OBJECT
    return isSpread ? decodeSpread(field, siblings, source) : undefined
  }
  const [text] = values
  if (text === '' && field.allowsEmpty && values.length === 1) return undefined
  if (style === 'part') return decodeParts(values, field, decode, isEager)
  if (typeof text !== 'string' || values.length > 1) return decodeAll(values, decode)
  if (source.spreads && explode && structure & ARRAY) return [decode(text)]
  const isLabelled = style === 'label' || style === 'matrix'
  const inner = isLabelled ? withoutLabel(text, field, structure) : text
  if (inner === undefined) return new MalformedField(`must be written in the ${style} style`)
  if (style === 'json') return decodeJson(decode(inner))
  if (!structure || style === 'deepObject' || (source.spreads && explode)) return decode(inner)
  return decodeList(inner, field, structure, decode, isEager)
}

/** Stands for a value that is not written in its style. */
export class MalformedField {
  constructor(readonly reason: string) {}
}

export function decodeJson(text: string): unknown {
  const value = jsonOrText(text)
  return value === text ? new MalformedField('must be valid JSON') : value
}

/** A name that appears once has a scalar, and a repeated one has a list. */
export function decodeAll(values: unknown[], decode: (text: string) => string): unknown {
  const decoded = values.map((each) => (typeof each === 'string' ? decode(each) : each))
  return decoded.length === 1 ? decoded[0] : decoded
}

/** Removes the `.` of the label style, or the `;name=` of the matrix style. */
function withoutLabel(text: string, { name, style, explode }: Field<unknown>, structure: number) {
  if (style === 'label') return text[0] === '.' ? text.slice(1) : undefined
  if (text === `;${name}`) return ''
  const label = explode && structure === OBJECT ? ';' : `;${name}=`
  return text.startsWith(label) ? text.slice(label.length) : undefined
}

function decodeList(
  text: string,
  { name, style, explode, separator = ',' }: Field<unknown>,
  structure: number,
  decode: (text: string) => string,
  isEager: boolean,
): unknown {
  const isArray = structure & ARRAY
  const hasComma = text.includes(',')
  let mark = style === 'label' ? ',' : separator
  if (explode && style === 'matrix') mark = isArray ? `;${name}=` : ';'
  if (style === 'label' && (explode || (separator === '.' && !hasComma))) mark = '.'
  // A space or a bar must be encoded. A comma must not, though `URLSearchParams` encodes it.
  const splitsDecoded = /[ |\t]/.test(mark) || (isEager && !explode && !hasComma)
  const items = text === '' ? [] : (splitsDecoded ? decode(text) : text).split(mark)
  const decodeItem = splitsDecoded ? asWritten : decode
  if (isArray) return items.map(decodeItem)
  const words = explode ? items.flatMap(splitAssignment) : items
  if (words.length % 2) return new MalformedField('must have a value for each name')
  const object: JsonObject = {}
  for (let i = 0; i < words.length; i += 2)
    setJsonMember(object, decodeItem(words[i] as string), decodeItem(words[i + 1] as string))
  return object
}

function splitAssignment(text: string): string[] {
  const cut = text.indexOf('=')
  return cut < 0 ? [text, ''] : [text.slice(0, cut), text.slice(cut + 1)]
}

/** An exploded object has a pair for each property. An open one takes all that are left over. */
function decodeSpread(field: Field<unknown>, siblings: Field<unknown>[], source: FieldSource) {
  const isOpen = !field.conversion?.properties || !!field.conversion.additional
  let object: JsonObject | undefined
  for (const [key, values] of source.pairs) {
    const isLeftOver = isOpen && !siblings.some((each) => claimsPair(each, key))
    if (!isLeftOver && !claimsPair(field, key)) continue
    object ??= {}
    setJsonMember(object, key, decodeAll(values, source.unescape))
  }
  return object
}

/** Reads `name[a][b]=1` as `{ a: { b: '1' } }`, and `name[]=1` as a list. */
function decodeBrackets(name: string, source: FieldSource): unknown {
  const holder: JsonObject = {}
  for (const [key, values] of source.pairs) {
    if (!key.startsWith(`${name}[`) || !key.endsWith(']')) continue
    const path = ['value', ...key.slice(name.length + 1, -1).split('][', 32)]
    const isList = path.at(-1) === '' && path.pop() === ''
    const last = path.pop() as string
    let object = holder
    for (const token of path) {
      if (!isRecord(own(object, token))) setJsonMember(object, token, {})
      object = own(object, token) as JsonObject
    }
    const value = decodeAll(values, source.unescape)
    setJsonMember(object, last, isList ? [value].flat() : value)
  }
  return holder.value
}

/** In a form, an object is JSON unless its `encoding` has a style. */
function decodeParts(
  values: unknown[],
  { conversion }: Field<unknown>,
  decode: (text: string) => string,
  isEager: boolean,
): unknown {
  const parse = (value: unknown, kinds = STRING) =>
    typeof value === 'string' && /^\s*[[{]/.test(value) && (isEager || !(kinds & STRING))
      ? jsonOrText(value)
      : value
  const value = decodeAll(values, decode)
  const itemKinds = conversion?.items?.kinds
  if (Array.isArray(value)) return value.map((item) => parse(item, itemKinds))
  if (!conversion || !(conversion.kinds & (ARRAY | OBJECT))) return value
  const isList = conversion.kinds & ARRAY && !(conversion.kinds & (OBJECT | STRING))
  const parsed = parse(value, isList ? itemKinds : conversion.kinds)
  return isList && !Array.isArray(parsed) ? [parsed] : parsed
}
