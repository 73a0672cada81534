// Inja's functions on arrays of objects. A field is a name, or a path such as `author.name`.
import { printable } from '../printable.js'
import { asList, asString, isTrue } from './kinds.js'
import { sorted } from './lists.js'
import { raise, type SourceLocation } from './location.js'
import { follow, stepsOf } from './lookup.js'
import { compare, equal } from './order.js'

/** Returns a reader of `field`. A key that has a dot in it comes before the path. */
function fieldReader(field: unknown, location: SourceLocation): (item: unknown) => unknown {
  const name = asString(field, location)
  const steps = stepsOf(name)
  return (item) => {
    const whole = follow(item, [name], 0)
    return (whole === undefined ? follow(item, steps, 0) : whole) ?? null
  }
}

/** Items with equal fields keep their order, also when `isDescending`. */
export function sortedBy(
  list: unknown,
  field: unknown,
  isDescending: unknown,
  location: SourceLocation,
): unknown[] {
  if (field === undefined) return sorted(list, location)
  const keyOf = fieldReader(field, location)
  const sign = isTrue(isDescending) ? -1 : 1
  return Array.from(asList(list, location), (item) => [keyOf(item), item ?? null])
    .sort(([a], [b]) => sign * compare(a, b, location))
    .map(([, item]) => item)
}

/** Tests that an item's field equals `value` or, without one, that it is true. */
function fieldTest(field: unknown, value: unknown, location: SourceLocation) {
  const read = fieldReader(field, location)
  return (item: unknown): boolean =>
    value === undefined ? isTrue(read(item)) : equal(read(item), value, location)
}

export const filteredBy = (
  list: unknown,
  field: unknown,
  value: unknown,
  location: SourceLocation,
): unknown[] => asList(list, location).filter(fieldTest(field, value, location))

export function foundBy(
  list: unknown,
  field: unknown,
  value: unknown,
  location: SourceLocation,
  optional?: boolean,
): unknown {
  if (optional && list === undefined) return undefined
  const found = asList(list, location).find(fieldTest(field, value, location))
  return found !== undefined || optional
    ? found
    : raise('missing-member', `no item has such a '${printable(String(field))}'`, location)
}
