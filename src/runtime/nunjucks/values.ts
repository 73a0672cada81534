// Nunjucks computes with JavaScript's own values and conversions. These are the same conversions,
// but they keep to the limits, and they never show a function's source.
import { TemplateCallable } from '../template/callable.js'
import { mistyped } from '../template/kinds.js'
import { checkDepth, checkLength, type SourceLocation } from '../template/location.js'
import { Markup, markup } from '../template/markup.js'
import type { JsonObject } from '../values.js'

export const nunjucksIsFunction = (value: unknown): boolean =>
  typeof value === 'function' || value instanceof TemplateCallable

/** Whether Nunjucks takes the value for a dictionary. Markup is one, and a date is not. */
export const nunjucksIsObject = (value: unknown): value is object =>
  Object.prototype.toString.call(value) === '[object Object]' &&
  !(value instanceof TemplateCallable)

/** A whole number that a data file wrote as a float is boxed. To Nunjucks it is just a number. */
export const nunjucksUnboxed = (value: unknown): unknown =>
  typeof value === 'object' && value instanceof Number ? value.valueOf() : value

export const nunjucksTruth = (_location: SourceLocation, value: unknown): boolean =>
  !!value && !(typeof value === 'object' && value instanceof Number && !value.valueOf())

/** Returns a value that JavaScript's operators can convert safely, with the same result. */
export function nunjucksOperand(location: SourceLocation, value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' && typeof value !== 'function') return value
  if (value === null) return value
  if (value instanceof Markup) return value.toString()
  if (Array.isArray(value)) return nunjucksJoined(location, value, ',', depth + 1)
  if (nunjucksIsFunction(value)) return '[function]'
  return typeof value.toString === 'function' ? nunjucksUnboxed(value) : '[object Object]'
}

/** `String(value)`. */
export const nunjucksText = (location: SourceLocation, value: unknown): string =>
  typeof value === 'string' ? value : String(nunjucksOperand(location, value))

/** `Number(value)`. */
export const nunjucksNumber = (location: SourceLocation, value: unknown): number =>
  typeof value === 'number' ? value : Number(nunjucksOperand(location, value))

/** `items.join(separator)`. */
export function nunjucksJoined(
  location: SourceLocation,
  items: readonly unknown[],
  separator: string,
  depth = 0,
): string {
  checkDepth(depth, location)
  let text = ''
  for (let i = 0; i < items.length; i++) {
    if (i > 0) text += separator
    text += String(nunjucksOperand(location, items[i] ?? '', depth))
    checkLength(text.length, location)
  }
  return text
}

/** The text of a string or of markup. Anything else is an error. */
export const nunjucksAsString = (location: SourceLocation, value: unknown): string =>
  typeof value === 'string'
    ? value
    : value instanceof Markup
      ? value.toString()
      : mistyped('a string', value, location)

/** Most filters of text take undefined, null and false for the empty string. */
export const nunjucksOrEmpty = (value: unknown): unknown =>
  value === undefined || value === null || value === false ? '' : value

/** Returns `text`, as markup if `original` is. */
export const nunjucksLike = (original: unknown, text: string): string | Markup =>
  typeof original === 'object' && original instanceof Markup ? markup(text) : text

/** Guards an operation that JavaScript refuses for undefined and null. */
export const nunjucksPresent = (location: SourceLocation, value: unknown): NonNullable<unknown> =>
  value ?? mistyped('a value', value, location)

/** The object that holds what a template can read of a value. A `SafeString` has two properties. */
export function nunjucksFields(value: unknown): JsonObject {
  if (value instanceof Markup) {
    const val = value.toString()
    return { val, length: val.length }
  }
  if (value instanceof TemplateCallable) return {}
  // A function's `prototype` is its own property, but not an enumerable one.
  return typeof value === 'function' ? { ...value } : Object(value)
}
