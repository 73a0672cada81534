import { cloneJson } from '../../json/clone.js'
import { parseJson } from '../../json/parse.js'
import { PointerError, parsePointer, set } from '../../json/pointer.js'
import { stringifyJson } from '../../json/stringify.js'
import { splitPair } from '../flags.js'
import { UsageError } from '../usage-error.js'

/** Returns the data with each `key=value` set. A key is a dotted path or a JSON Pointer. */
export function withValues(data: unknown, pairs: readonly string[]): unknown {
  if (pairs.length === 0) return data
  // YAML aliases share one value, and setting one of them must not change the others. An empty
  // YAML file reads as null.
  const copy = cloneJson(data ?? {})
  for (const pair of pairs) {
    const [key, text] = splitPair('set', pair)
    try {
      set(copy, key.startsWith('/') ? parsePointer(key) : key.split('.'), parseValue(text))
    } catch (error) {
      if (!(error instanceof PointerError)) throw error
      throw new UsageError(
        `cannot set '${key}': ${error.message.replace(/ at column \d+ of the pointer .*/s, '')}`,
      )
    }
  }
  return copy
}

/** Parses JSON, and keeps other text as a string. So does a number such as the version 1.10. */
export function parseValue(text: string): unknown {
  try {
    const value = parseJson(text, { floats: true })
    return /^\s*[-\d]/.test(text) && stringifyJson(value) !== text ? text : value
  } catch {
    return text
  }
}
