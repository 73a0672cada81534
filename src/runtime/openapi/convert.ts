import { setJsonMember } from '../../json/members.js'
import { scalarsSpelledBy } from '../schema/coerce.js'
import { ARRAY, INTEGER, kindOf, OBJECT, STRING } from '../schema/types.js'
import { type JsonObject, own } from '../values.js'
import type { Conversion } from './plan.js'

/** Whether a value is an object of properties, and not a file or a buffer. */
export const isRecord = (value: unknown): value is JsonObject =>
  Object.prototype.toString.call(value) === '[object Object]'

export const copyOfDefault = (value: unknown): unknown =>
  typeof value === 'object' ? structuredClone(value) : value

/**
 * Turns the strings in a value into what the schema expects, and fills in defaults. Where a string
 * is allowed too, it is converted only if `isEager`. What cannot be converted is left to the check.
 */
export function convertText(
  value: unknown,
  to: Conversion | null | undefined,
  isEager: boolean,
): unknown {
  if (!to) return value
  const { kinds } = to
  if (Array.isArray(value))
    return value.map((item, i) => convertText(item, to.prefix?.[i] ?? to.items, isEager))
  if (typeof value === 'string') {
    if (kinds === STRING || (kinds & STRING && !isEager)) return value
    if (kinds & INTEGER && /^[1-9]\d{0,14}$/.test(value)) return Number(value)
    const [spelled] = scalarsSpelledBy(value)
    if (spelled !== undefined && kinds & kindOf(spelled)) return spelled
    if (kinds & STRING) return value
  } else if (isRecord(value)) {
    // `a[0]=x&a[1]=y` is a list.
    const isList = kinds & ARRAY && Object.keys(value).every((key) => /^\d+$/.test(key))
    if (isList && !(kinds & OBJECT)) return convertText(Object.values(value), to, isEager)
    return convertProperties(value, to, isEager)
  }
  const isLoneItem = kinds & ARRAY && !(kinds & kindOf(value)) && value !== null
  return isLoneItem ? convertText([value], to, isEager) : value
}

function convertProperties(value: JsonObject, to: Conversion, isEager: boolean): JsonObject {
  const { properties = {}, additional, defaults = {} } = to
  const converted: JsonObject = {}
  for (const key of Object.keys(value)) {
    const inner = Object.hasOwn(properties, key) ? properties[key] : additional
    setJsonMember(converted, key, convertText(value[key], inner, isEager))
  }
  for (const key of Object.keys(defaults))
    if (own(converted, key) === undefined)
      setJsonMember(converted, key, copyOfDefault(defaults[key]))
  return converted
}
