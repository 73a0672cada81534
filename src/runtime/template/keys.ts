import { keysInOrder } from '../../json/key-order.js'
import { type JsonObject, presentKeys } from '../values.js'
import type { SourceLocation } from './location.js'

/**
 * By code point, which differs from JavaScript's order where a surrogate meets a character after
 * the surrogates.
 */
export function compareStrings(a: string, b: string): number {
  let i = 0
  while (i < a.length && a[i] === b[i]) i++
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1)
}

/** The keys in the order in which loops and printing give them. */
export const orderedKeys = (object: JsonObject, location: SourceLocation): string[] =>
  location.keyOrder
    ? keysInOrder(object).filter((key) => object[key] !== undefined)
    : presentKeys(object).sort(compareStrings)
