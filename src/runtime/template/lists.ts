import { countCodePoints, presentKeys } from '../values.js'
import { elementsOf, endOf } from './access.js'
import { escaped, piecesOf } from './escape.js'
import { orderedKeys } from './keys.js'
import { asCount, asList, asMap, asString, isMap, isText, type Text } from './kinds.js'
import { checkCount, checkLength, raise, type SourceLocation } from './location.js'
import { charactersOf, Markup, markup } from './markup.js'
import { add } from './numbers.js'
import { compare, equal } from './order.js'
import { jsonText } from './print.js'

export function lengthOf(value: unknown, location: SourceLocation): number {
  if (Array.isArray(value)) return value.length
  return isText(value)
    ? countCodePoints(String(value))
    : (isMap(value) ? presentKeys(value) : elementsOf(value, location)).length
}

export function isIn(value: unknown, container: unknown, location: SourceLocation): boolean {
  for (const item of elementsOf(container, location)) if (equal(value, item, location)) return true
  return false
}

export const keysOf = (value: unknown, location: SourceLocation): string[] =>
  orderedKeys(asMap(value, location), location)
export const valuesOf = (value: unknown, location: SourceLocation): unknown[] =>
  elementsOf(asMap(value, location), location)

export const sorted = (value: unknown, location: SourceLocation): unknown[] =>
  Array.from(asList(value, location), (item) => item ?? null).sort((a, b) =>
    compare(a, b, location),
  )

export function reversed(value: unknown, location: SourceLocation): unknown {
  if (!isText(value)) return [...asList(value, location)].reverse()
  if (value instanceof Markup) return markup(charactersOf(value).reverse().join(''))
  return Array.from(piecesOf(String(value)), (piece) => [...piece].reverse().join(''))
    .reverse()
    .join('')
}

function extreme(value: unknown, sign: 1 | -1, location: SourceLocation): unknown {
  const items = elementsOf(value, location)
  let best = endOf(items, 0, location)
  for (const item of items) if (sign * compare(item, best, location) > 0) best = item ?? null
  return best
}

export const maxOf = (value: unknown, location: SourceLocation): unknown =>
  extreme(value, 1, location)
export const minOf = (value: unknown, location: SourceLocation): unknown =>
  extreme(value, -1, location)

export const sumOf = (value: unknown, location: SourceLocation): unknown =>
  asList(value, location).reduce((total, item) => add(total, item, location), 0)

/** If any part is markup, so is the whole, and the other parts are escaped. */
export function joined(value: unknown, separator: unknown, location: SourceLocation): Text {
  const items = elementsOf(value, location)
  const isMarkup = separator instanceof Markup || items.some((item) => item instanceof Markup)
  const textOf = (part: Text) => (isMarkup ? escaped(part, location) : (part as string))
  const between = textOf(isText(separator) ? separator : asString(separator, location))
  let length = -between.length
  const parts = Array.from(items, (item) => {
    const text = textOf(
      isText(item)
        ? item
        : item instanceof Date
          ? asString(item, location)
          : jsonText(item, location),
    )
    length += between.length + text.length
    checkLength(length, location)
    return text
  })
  return isMarkup ? markup(parts.join(between)) : parts.join(between)
}

export function rangeOf(
  first: unknown,
  second: unknown,
  by: unknown,
  location: SourceLocation,
): number[] {
  const start = second === undefined ? 0 : asCount(first, location)
  const step =
    by === undefined
      ? 1
      : asCount(by, location) || raise('invalid-number', 'the step cannot be 0', location)
  const count = Math.max(
    0,
    Math.ceil((asCount(second === undefined ? first : second, location) - start) / step) || 0,
  )
  checkCount(count, location)
  const numbers = new Array<number>(count)
  for (let i = 0; i < count; i++) numbers[i] = start + i * step
  return numbers
}
