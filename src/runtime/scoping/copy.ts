import { keysInOrder } from '../../json/key-order.js'
import { setInOrder } from '../../json/members.js'
import type { SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import type { JsonObject } from '../values.js'

const isContainer = (value: unknown): value is JsonObject =>
  Array.isArray(value) ||
  (Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Markup))

/** A deep copy for a template that may change its data. What was shared stays shared in the copy. */
export function privateCopy(_: SourceLocation, data: unknown): unknown {
  const copies = new Map<JsonObject, JsonObject>()
  const copyOf = (value: unknown) => {
    if (!isContainer(value)) return value
    if (!copies.has(value)) copies.set(value, Array.isArray(value) ? ([] as never) : {})
    return copies.get(value)
  }
  const root = copyOf(data)
  // The loop also visits the entries that it adds.
  for (const [original, copy] of copies) {
    if (Array.isArray(original) && Array.isArray(copy)) {
      for (const item of original) copy.push(copyOf(item))
      continue
    }
    for (const key of keysInOrder(original)) setInOrder(copy, key, copyOf(original[key]))
    const prototype = Object.getPrototypeOf(original)
    if (prototype !== Object.prototype) Object.setPrototypeOf(copy, prototype)
  }
  return root
}
