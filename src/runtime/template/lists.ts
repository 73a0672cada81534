import { countCodePoints, presentKeys } from '../values.js'
import { elementsOf, endOf } from './access.js'
import { escaped, piecesOf } from './escape.js'
import { orderedKeys } from './keys.js'
import { asCount, asList, asMap, asString, isMap, isText, type Text } from './kinds.js'
import { Markup, markup } from './markup.js'
import { add } from './numbers.js'
import { compare, equal } from './order.js'
import { jsonText } from './print.js'
import { checkCount, checkLength, raise, type Site } from './site.js'

export function lengthOf(value: unknown, site: Site): number {
  if (Array.isArray(value)) return value.length
  return isText(value)
    ? countCodePoints(String(value))
    : (isMap(value) ? presentKeys(value) : elementsOf(value, site)).length
}

export function isIn(value: unknown, container: unknown, site: Site): boolean {
  for (const item of elementsOf(container, site)) if (equal(value, item, site)) return true
  return false
}

export const keysOf = (value: unknown, site: Site): string[] =>
  orderedKeys(asMap(value, site), site)
export const valuesOf = (value: unknown, site: Site): unknown[] =>
  elementsOf(asMap(value, site), site)

export const sorted = (value: unknown, site: Site): unknown[] =>
  Array.from(asList(value, site), (item) => item ?? null).sort((a, b) => compare(a, b, site))

export function reversed(value: unknown, site: Site): unknown {
  if (!isText(value)) return [...asList(value, site)].reverse()
  return Array.from(piecesOf(String(value)), (piece) => [...piece].reverse().join(''))
    .reverse()
    .join('')
}

function extreme(value: unknown, sign: 1 | -1, site: Site): unknown {
  const items = elementsOf(value, site)
  let best = endOf(items, 0, site)
  for (const item of items) if (sign * compare(item, best, site) > 0) best = item ?? null
  return best
}

export const maxOf = (value: unknown, site: Site): unknown => extreme(value, 1, site)
export const minOf = (value: unknown, site: Site): unknown => extreme(value, -1, site)

export const sumOf = (value: unknown, site: Site): unknown =>
  asList(value, site).reduce((total, item) => add(total, item, site), 0)

/** If any part is markup, so is the whole, and the other parts are escaped. */
export function joined(value: unknown, separator: unknown, site: Site): Text {
  const items = elementsOf(value, site)
  const isMarkup = separator instanceof Markup || items.some((item) => item instanceof Markup)
  const textOf = (part: Text) => (isMarkup ? escaped(part, site) : (part as string))
  const between = textOf(isText(separator) ? separator : asString(separator, site))
  let length = -between.length
  const parts = Array.from(items, (item) => {
    const text = textOf(isText(item) ? item : jsonText(item, site))
    length += between.length + text.length
    checkLength(length, site)
    return text
  })
  return isMarkup ? markup(parts.join(between)) : parts.join(between)
}

export function rangeOf(first: unknown, second: unknown, by: unknown, site: Site): number[] {
  const start = second === undefined ? 0 : asCount(first, site)
  const step =
    by === undefined
      ? 1
      : asCount(by, site) || raise('invalid-number', 'the step cannot be 0', site)
  const count = Math.max(
    0,
    Math.ceil((asCount(second === undefined ? first : second, site) - start) / step) || 0,
  )
  checkCount(count, site)
  const numbers = new Array<number>(count)
  for (let i = 0; i < count; i++) numbers[i] = start + i * step
  return numbers
}
