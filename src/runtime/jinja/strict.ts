// With `missing: 'error'`, `undefined` stands for Jinja's StrictUndefined. An `if` expression with
// no `else` still gives the lenient kind, which is called a blank here. A blank is an empty array
// with a tag of its own, and so is false and has no items without any help.

import type { SourceLocation } from '../template/location.js'
import { pyUndefined } from './access.js'
import { jinjaIsSequence } from './tests.js'
import { isPyArray, PY_FIELDS, PY_TYPE, pyTagged, pyUseUndefined } from './types.js'

export const jinjaBlank = (location: SourceLocation): unknown =>
  Object.defineProperty(pyTagged([], 'Undefined'), PY_FIELDS, {
    get: () => pyUndefined(location, undefined),
  })

const isPyBlank = (value: unknown) => isPyArray(value) && value[PY_TYPE] === 'Undefined'

/** Prepares a value for code that treats both kinds of undefined value alike. */
export const jinjaWithoutBlank = (_: SourceLocation, value: unknown): unknown =>
  isPyBlank(value) ? undefined : value

export const jinjaIsStrictSequence = (location: SourceLocation, value: unknown): boolean =>
  isPyBlank(value) || (value !== undefined && jinjaIsSequence(location, value))

type PyHelper = (location: SourceLocation, value: unknown, ...params: unknown[]) => unknown

/**
 * Checks the items that a filter such as `map` gives to `helper`, as generated code does operands.
 */
export const jinjaStrictHelper =
  (_: SourceLocation, helper: PyHelper, acceptsUndefined: boolean): PyHelper =>
  (location, value, ...params) => {
    if (acceptsUndefined) return helper(location, jinjaWithoutBlank(location, value), ...params)
    return helper(location, value === undefined ? pyUseUndefined(location) : value, ...params)
  }
