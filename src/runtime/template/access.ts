import { printable } from '../printable.js'
import { own } from '../values.js'
import { orderedKeys } from './keys.js'
import { asCount, asString, isList, isMap, isText, isTrue, mistyped, rankOf } from './kinds.js'
import { follow, stepsOf } from './lookup.js'
import { raise, type Site } from './site.js'

// With `optional`, these give `undefined` for what is not there, and take it for a container that is not there.

const absent = (reason: string, site: Site, optional?: boolean) =>
  optional ? undefined : raise('missing-member', reason, site)

const present = (value: unknown, key: string, site: Site, optional?: boolean) =>
  value === undefined
    ? absent(`member '${printable(String(key))}' not found`, site, optional)
    : value

function pick(
  container: unknown,
  key: unknown,
  fromEnd: boolean,
  site: Site,
  optional?: boolean,
): unknown {
  if (isMap(container))
    return present(own(container, asString(key, site)), key as string, site, optional)
  if (!isList(container))
    return optional ? undefined : mistyped('an array or an object', container, site)
  const index = asCount(key, site)
  const at = fromEnd && index < 0 ? index + container.length : index
  if (at >= 0 && at < container.length) return container[at] ?? null
  return absent(`index ${index} is outside an array of length ${container.length}`, site, optional)
}

export const elementAt = (
  container: unknown,
  key: unknown,
  site: Site,
  optional?: boolean,
): unknown => pick(container, key, false, site, optional)

export const subscript = (
  container: unknown,
  key: unknown,
  site: Site,
  optional?: boolean,
): unknown => pick(container, key, true, site, optional)

/** `f(x).a.b`. The reference takes `a.b` for one key, so that comes first. */
export function memberOf(
  container: unknown,
  name: string,
  site: Site,
  optional?: boolean,
): unknown {
  const whole = follow(container, [name], 0)
  return present(
    whole === undefined ? follow(container, stepsOf(name), 0) : whole,
    name,
    site,
    optional,
  )
}

/** What the reference iterates over: items, an object's values, nothing for null, and a scalar by itself. */
export function elementsOf(value: unknown, site: Site): unknown[] {
  if (isList(value)) return value
  return isMap(value)
    ? orderedKeys(value, site).map((key) => value[key])
    : rankOf(value) === 0
      ? []
      : [value]
}

export function endOf(items: unknown[], index: 0 | -1, site: Site, optional?: boolean): unknown {
  return items.length > 0
    ? (items.at(index) ?? null)
    : absent('there is no item to take', site, optional)
}

export const firstOf = (value: unknown, site: Site, optional?: boolean): unknown =>
  endOf(elementsOf(value, site), 0, site, optional)

export const lastOf = (value: unknown, site: Site, optional?: boolean): unknown =>
  endOf(elementsOf(value, site), -1, site, optional)

function atPath(value: unknown, path: unknown, site: Site): unknown {
  let found = value
  for (const step of stepsOf(asString(path, site))) {
    found = follow(found, [step.replaceAll('~1', '/').replaceAll('~0', '~')], 0)
    if (found === undefined) break
  }
  return found
}

export const existsAt = (data: unknown, path: unknown, site: Site): boolean =>
  atPath(data, path, site) !== undefined

export function existsIn(container: unknown, key: unknown, site: Site): boolean {
  const name = asString(key, site)
  return isMap(container) && own(container, name) !== undefined
}

/** spore-codegen's truth, in which some strings are false. */
export function isTruthy(container: unknown, path: unknown, site: Site): boolean {
  const value = path === undefined ? container : atPath(container, path, site)
  return isText(value) ? !/^(?:false)?$/i.test(String(value)) : isTrue(value)
}
