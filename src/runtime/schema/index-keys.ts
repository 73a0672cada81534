// Once a loop over keys has met an integer-like key, V8 runs that loop at half speed for good.

import type { JsonObject } from '../values.js'
import { isPolluted } from './objects.js'

export const startsWithDigit = (key: string): boolean => (key.charCodeAt(0) - 48) >>> 0 < 10

/** Integer-like keys come first. This loop loads nothing, so it has no speed to lose. */
export function withoutIndexKeys(object: JsonObject): JsonObject {
  for (const key in object) return startsWithDigit(key) ? withKeysRenamed(object) : object
  return object
}

/** Copies the object, with a space before each key that starts with a digit. */
function withKeysRenamed(object: JsonObject): JsonObject {
  const entries: [string, unknown][] = []
  for (const key in object)
    if (object[key] !== undefined) entries.push([key.replace(/^\d/, ' $&'), object[key]])
  return Object.setPrototypeOf(Object.fromEntries(entries), isPolluted() ? null : Object.prototype)
}
