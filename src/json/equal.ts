import type { DepthOptions } from './depth.js'
import { descend, type Steps } from './descend.js'
import {
  isJsonContainer,
  isJsonObject,
  type JsonContainer,
  jsonChild,
  jsonEntries,
} from './members.js'

/**
 * Compares two values as JSON does. The order of keys does not matter, and `3`, `3n` and a boxed
 * `3.0` are the same number.
 *
 * @example
 * equal({ a: 1, b: 2n }, { b: 2, a: 1 }) // true
 */
export function equal(a: unknown, b: unknown, options?: DepthOptions): boolean {
  if (a === b || !isJsonContainer(a)) return equalScalars(a, b)
  let same = true
  function* compare(left: JsonContainer, right: unknown): Steps {
    const entries = jsonEntries(left)
    same = entries.length === sizeOfSameKind(left, right)
    for (const [token, child] of entries) {
      if (!same) return
      const other = jsonChild(right, token)
      if (child !== other && isJsonContainer(child)) yield [child, compare(child, other)]
      else same = equalScalars(child, other)
    }
  }
  descend([a, compare(a, b)], options)
  return same
}

function sizeOfSameKind(left: JsonContainer, right: unknown): number | undefined {
  if (Array.isArray(left)) return Array.isArray(right) ? right.length : undefined
  return isJsonObject(right) ? jsonEntries(right).length : undefined
}

function equalScalars(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || canonicalScalar(a) === canonicalScalar(b)
}

/** Gives each number one form: a `bigint` for an integer past 2^53, and otherwise a `number`. */
function canonicalScalar(value: unknown): unknown {
  if (typeof value !== 'number' && typeof value !== 'bigint' && !(value instanceof Number))
    return value
  const number = Number(value)
  if (Number.isSafeInteger(number)) return number
  if (typeof value === 'bigint') return value
  return Number.isInteger(number) ? BigInt(number) : number
}
