import { checkLength, raise, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import { withinLimit } from '../template/rendering.js'
import {
  nunjucksFields,
  nunjucksIsFunction,
  nunjucksNumber,
  nunjucksText,
  nunjucksTruth,
} from './values.js'

export const nunjucksDefault = (
  location: SourceLocation,
  value: unknown,
  fallback: unknown,
  replacesFalse: unknown,
): unknown =>
  (nunjucksTruth(location, replacesFalse) ? nunjucksTruth(location, value) : value !== undefined)
    ? value
    : fallback

export const nunjucksAbs = (location: SourceLocation, value: unknown): number =>
  Math.abs(nunjucksNumber(location, value))

export function nunjucksRound(
  location: SourceLocation,
  value: unknown,
  precision: unknown,
  method: unknown,
): number {
  const scale = 10 ** nunjucksNumber(location, precision || 0)
  const toWhole = method === 'ceil' || method === 'floor' ? Math[method] : Math.round
  return toWhole(nunjucksNumber(location, value) * scale) / scale
}

export function nunjucksFloat(
  location: SourceLocation,
  value: unknown,
  fallback: unknown,
): unknown {
  const number = Number.parseFloat(nunjucksText(location, value))
  return Number.isNaN(number) ? fallback : number
}

export function nunjucksInt(
  location: SourceLocation,
  value: unknown,
  fallback: unknown,
  base: unknown = 10,
): unknown {
  const number = Number.parseInt(nunjucksText(location, value), nunjucksNumber(location, base))
  return Number.isNaN(number) ? fallback : number
}

/** `JSON.stringify`, which stops as soon as the text must pass the limit. */
export function nunjucksDump(
  location: SourceLocation,
  whole: unknown,
  spaces: unknown,
): string | undefined {
  let length = 0
  const replacer = (_key: string, value: unknown): unknown => {
    if (nunjucksIsFunction(value)) return undefined
    if (value !== undefined) length += typeof value === 'string' ? value.length + 2 : 1
    checkLength(length, location)
    if (typeof value === 'bigint') return Number(value)
    return value instanceof Markup ? nunjucksFields(value) : value
  }
  try {
    const json: string | undefined = JSON.stringify(whole, replacer, spaces as number)
    return json && withinLimit(json, location)
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    return raise('wrong-type', `'dump' failed: ${error.message.split('\n')[0]}`, location)
  }
}
