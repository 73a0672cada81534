import { unescapeToken } from '../../json/pointer.js'
import { printable } from '../printable.js'
import { own } from '../values.js'
import { orderedKeys } from './keys.js'
import { asCount, asString, isList, isMap, isText, isTrue, mistyped, rankOf } from './kinds.js'
import { raise, type SourceLocation } from './location.js'
import { follow, stepsOf } from './lookup.js'

// With `optional`, these return `undefined` for a missing key or container instead of failing.

const absent = (reason: string, location: SourceLocation, optional?: boolean) =>
  optional ? undefined : raise('missing-member', reason, location)

const present = (value: unknown, key: string, location: SourceLocation, optional?: boolean) =>
  value === undefined
    ? absent(`member '${printable(String(key))}' not found`, location, optional)
    : value

function pick(
  container: unknown,
  key: unknown,
  fromEnd: boolean,
  location: SourceLocation,
  optional?: boolean,
): unknown {
  if (isMap(container))
    return present(own(container, asString(key, location)), key as string, location, optional)
  if (!isList(container))
    return optional ? undefined : mistyped('an array or an object', container, location)
  const index = asCount(key, location)
  const at = fromEnd && index < 0 ? index + container.length : index
  if (at >= 0 && at < container.length) return container[at] ?? null
  return absent(
    `index ${index} is outside an array of length ${container.length}`,
    location,
    optional,
  )
}

export const elementAt = (
  container: unknown,
  key: unknown,
  location: SourceLocation,
  optional?: boolean,
): unknown => pick(container, key, false, location, optional)

export const subscript = (
  container: unknown,
  key: unknown,
  location: SourceLocation,
  optional?: boolean,
): unknown => pick(container, key, true, location, optional)

/** `f(x).a.b`. C++ Inja takes `a.b` for one key, so that comes first. */
export function memberOf(
  container: unknown,
  name: string,
  location: SourceLocation,
  optional?: boolean,
): unknown {
  const whole = follow(container, [name], 0)
  return present(
    whole === undefined ? follow(container, stepsOf(name), 0) : whole,
    name,
    location,
    optional,
  )
}

/**
 * What C++ Inja iterates over: items, an object's values, nothing for null, and a scalar by itself.
 */
export function elementsOf(value: unknown, location: SourceLocation): unknown[] {
  if (isList(value)) return value
  return isMap(value)
    ? orderedKeys(value, location).map((key) => value[key])
    : rankOf(value) === 0
      ? []
      : [value]
}

export function endOf(
  items: unknown[],
  index: 0 | -1,
  location: SourceLocation,
  optional?: boolean,
): unknown {
  return items.length > 0
    ? (items.at(index) ?? null)
    : absent('there is no item to take', location, optional)
}

export const firstOf = (value: unknown, location: SourceLocation, optional?: boolean): unknown =>
  endOf(elementsOf(value, location), 0, location, optional)

export const lastOf = (value: unknown, location: SourceLocation, optional?: boolean): unknown =>
  endOf(elementsOf(value, location), -1, location, optional)

function atPath(value: unknown, path: unknown, location: SourceLocation): unknown {
  let found = value
  for (const step of stepsOf(asString(path, location))) {
    found = follow(found, [unescapeToken(step)], 0)
    if (found === undefined) break
  }
  return found
}

export const existsAt = (data: unknown, path: unknown, location: SourceLocation): boolean =>
  atPath(data, path, location) !== undefined

export function existsIn(container: unknown, key: unknown, location: SourceLocation): boolean {
  const name = asString(key, location)
  return isMap(container) && own(container, name) !== undefined
}

/** spore-codegen's truth, in which some strings are false. */
export function isTruthy(container: unknown, path: unknown, location: SourceLocation): boolean {
  const value = path === undefined ? container : atPath(container, path, location)
  return isText(value) ? !/^(?:false)?$/i.test(String(value)) : isTrue(value)
}
