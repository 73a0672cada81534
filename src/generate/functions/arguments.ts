// Checks and conversions for the arguments of template functions.
import type { TemplateFunction } from '../../compiler/template/options.js'
import { isJsonObject } from '../../json/members.js'
import { stringifyJson } from '../../json/stringify.js'
import { isText } from '../../runtime/template/kinds.js'

export type Library = Record<string, TemplateFunction>

/** Marks functions that get their arguments unconverted, so that `3.0` stays a float. */
export function keepingFloats(library: Library): Library {
  for (const each of Object.values(library)) Object.assign(each, { raw: true })
  return library
}

/** Turns a boxed float into a number and markup into a string. */
export const unboxed = (value: unknown): unknown =>
  isText(value) ? String(value) : value instanceof Number ? value.valueOf() : value

/** A copy of a value for writing as data, with strings in place of markup. */
export function withoutMarkup(value: unknown): unknown {
  if (isText(value)) return String(value)
  if (Array.isArray(value)) return value.map(withoutMarkup)
  if (!isJsonObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withoutMarkup(each)]))
}

export function asString(value: unknown): string {
  return isText(value) ? String(value) : wrongType('a string', value)
}

export function asArray(value: unknown): unknown[] {
  return Array.isArray(value) ? value : wrongType('an array', value)
}

export function asCount(value: unknown): number {
  const isCount = typeof value === 'number' && Number.isInteger(value) && value >= 0
  return isCount ? value : wrongType('a whole number that is not negative', value)
}

function wrongType(expected: string, value: unknown): never {
  const found = value === undefined ? 'no argument' : stringifyJson(value).slice(0, 40)
  throw new TypeError(`expected ${expected}, found ${found}`)
}
