// The tests of `value is name`. Those that compare two values are the operators.
import type { SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import { nunjucksRemainder } from './operators.js'
import {
  nunjucksAsString,
  nunjucksIsFunction,
  nunjucksPresent,
  nunjucksTruth,
  nunjucksUnboxed,
} from './values.js'

export type NunjucksTest = (location: SourceLocation, value: unknown, other?: unknown) => boolean

export const nunjucksIsCallable: NunjucksTest = (_location, value) => nunjucksIsFunction(value)
export const nunjucksIsDefined: NunjucksTest = (_location, value) => value !== undefined
export const nunjucksIsUndefined: NunjucksTest = (_location, value) => value === undefined
export const nunjucksIsNull: NunjucksTest = (_location, value) => value === null
export const nunjucksIsEscaped: NunjucksTest = (_location, value) => value instanceof Markup
export const nunjucksIsString: NunjucksTest = (_location, value) => typeof value === 'string'
export const nunjucksIsFalsy: NunjucksTest = (location, value) => !nunjucksTruth(location, value)

export const nunjucksIsNumber: NunjucksTest = (_location, value) =>
  typeof nunjucksUnboxed(value) === 'number'

export const nunjucksIsDivisible: NunjucksTest = (location, value, divisor) =>
  nunjucksRemainder(location, value, divisor) === 0

export const nunjucksIsEven: NunjucksTest = (location, value) =>
  nunjucksRemainder(location, value, 2) === 0

/** No negative number is odd, because its remainder is -1. */
export const nunjucksIsOdd: NunjucksTest = (location, value) =>
  nunjucksRemainder(location, value, 2) === 1

export const nunjucksIsLower: NunjucksTest = (location, value) =>
  nunjucksAsString(location, value).toLowerCase() === value

export const nunjucksIsUpper: NunjucksTest = (location, value) =>
  nunjucksAsString(location, value).toUpperCase() === value

export const nunjucksIsIterable: NunjucksTest = (location, value) =>
  value instanceof Markup || Symbol.iterator in Object(nunjucksPresent(location, value))

export const nunjucksIsMapping: NunjucksTest = (_location, value) =>
  typeof nunjucksUnboxed(value) === 'object' &&
  value !== null &&
  !(Array.isArray(value) || value instanceof Set || nunjucksIsFunction(value))
