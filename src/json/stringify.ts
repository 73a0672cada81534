import type { DepthOptions } from './depth.js'
import { type Descent, descend, type Steps } from './descend.js'
import { isJsonContainer, type JsonContainer, jsonEntries } from './members.js'
import { formatPointer } from './pointer.js'
import { quoteForMessage } from './quote.js'

export interface StringifyOptions extends DepthOptions {
  /** A number of spaces, or the text of one level. Default: none, all on one line. */
  indent?: number | string
  /** Write members in the order of their keys' UTF-16 units. */
  sortKeys?: boolean
}

/**
 * Writes JSON that `parseJson` reads back as the same value. A value that JSON cannot hold, such as
 * `NaN`, is an error and never becomes `null`.
 *
 * @example
 * stringifyJson({ id: 9007199254740993n }) // '{"id":9007199254740993}'
 */
export function stringifyJson(value: unknown, options: StringifyOptions = {}): string {
  if (options === null || typeof options === 'function')
    throw new TypeError('the second argument holds options, such as { indent: 2 }')
  const { indent = '', sortKeys } = options
  const step = typeof indent === 'number' ? ' '.repeat(Math.max(indent, 0)) : indent
  const colon = step ? ': ' : ':'
  const path: string[] = []
  let text = ''

  /** Writes a scalar at once. For a container, returns the steps that will write it. */
  function write(given: unknown, margin: string): Descent | undefined {
    const data = hasToJson(given) ? given.toJSON(path.at(-1) ?? '') : given
    if (isJsonContainer(data)) return [data, writeContainer(data, margin)]
    text += scalarText(data, path)
    return undefined
  }

  function* writeContainer(container: JsonContainer, margin: string): Steps {
    const isArray = Array.isArray(container)
    const entries = jsonEntries(container)
    if (sortKeys && !isArray) entries.sort(([a], [b]) => (a < b ? -1 : 1))
    const inner = margin + step
    let separator = ''
    text += isArray ? '[' : '{'
    for (const [token, child] of entries) {
      text += separator + inner + (isArray ? '' : JSON.stringify(token) + colon)
      separator = ','
      path.push(token)
      const nested = write(child ?? null, inner)
      if (nested) yield nested
      path.pop()
    }
    text += (separator && margin) + (isArray ? ']' : '}')
  }

  const root = write(value, step && '\n')
  if (root) descend(root, options)
  return text
}

export function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return (
    typeof value === 'object' &&
    value !== null &&
    'toJSON' in value &&
    typeof value.toJSON === 'function'
  )
}

function scalarText(value: unknown, path: readonly string[]): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (value === null || typeof value === 'boolean' || typeof value === 'bigint')
    return String(value)
  const isNumber = typeof value === 'number' || value instanceof Number
  if (isNumber && !Number.isNaN(Number(value)))
    return numberText(Number(value), value instanceof Number)
  const what = isNumber
    ? 'NaN'
    : `a value of type ${Object.prototype.toString.call(value).slice(8, -1)}`
  throw new TypeError(`JSON cannot hold ${what}, found at ${quoteForMessage(formatPointer(path))}`)
}

function numberText(number: number, isFloat: boolean): string {
  // A literal too large for a double is read as an infinity.
  if (!Number.isFinite(number)) return number > 0 ? '1e999' : '-1e999'
  if (!Number.isInteger(number)) return String(number)
  // As bare digits this would be read as a bigint, and not always of the same value.
  if (!Number.isSafeInteger(number)) return number.toExponential()
  return (Object.is(number, -0) ? '-0' : String(number)) + (isFloat ? '.0' : '')
}
