import { brand } from '../../json/brand.js'
import type { DepthOptions } from '../../json/depth.js'
import { type Descent, descend, type Steps } from '../../json/descend.js'
import {
  isJsonContainer,
  type JsonContainer,
  type JsonObject,
  jsonEntries,
} from '../../json/members.js'
import { formatPointer } from '../../json/pointer.js'
import { quoteForMessage } from '../../json/quote.js'
import { hasToJson } from '../../json/stringify.js'
import { type DataFormat, FORMAT_TITLES } from './formats.js'

/**
 * The error for a value that a format cannot hold.
 *
 * @example
 * encodeData({ a: [null] }, 'toml') // throws { code: 'unsupported-value', pointer: '/a/0' }
 */
export class EncodeError extends TypeError {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'EncodeError')
  override name = 'EncodeError'
  readonly code = 'unsupported-value'

  constructor(
    /** What the format cannot hold. */
    readonly problem: string,
    /** The JSON Pointer of the value. */
    readonly pointer: string,
  ) {
    super(`${problem}, found at ${pointer ? quoteForMessage(pointer) : 'the root'}`)
  }
}

/** An encoder throws this with a description of the value. `encodeValue` adds the place. */
export class Unsupported extends Error {}

/** One format's way to write each part of a value, in document order. */
export interface Encoder {
  null(): void
  boolean(value: boolean): void
  integer(value: number | bigint): void
  float(value: number): void
  string(value: string): void
  bytes(value: Uint8Array): void
  date(value: Date): void
  startArray(size: number): void
  endArray?(): void
  startObject(size: number): void
  key(key: string): void
  endObject?(): void
  /** Writes a whole object in a special form, if it has one. Returns whether it did. */
  packObject?(object: JsonObject): boolean
}

/** Whether a number is written as an integer. As in `stringifyJson`, any other is a float. */
export const isInteger = (value: unknown): value is number | bigint =>
  typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0))

/** Takes `encoder` through a value. It sees the same data that `stringifyJson` would write. */
export function encodeValue(
  root: unknown,
  encoder: Encoder,
  format: DataFormat,
  options: DepthOptions,
): void {
  const path: string[] = []

  function encode(given: unknown): Descent | undefined {
    const isNative = given instanceof Uint8Array || given instanceof Date
    const value = !isNative && hasToJson(given) ? given.toJSON(path.at(-1) ?? '') : given
    if (isJsonContainer(value)) return [value, encodeContainer(value)]
    encodeScalar(value, encoder)
    return undefined
  }

  function* encodeContainer(container: JsonContainer): Steps {
    const isArray = Array.isArray(container)
    if (!isArray && encoder.packObject?.(container)) return
    const entries = jsonEntries(container)
    if (isArray) encoder.startArray(entries.length)
    else encoder.startObject(entries.length)
    for (const [token, child] of entries) {
      path.push(token)
      if (!isArray) encoder.key(token)
      const nested = encode(child ?? null)
      if (nested) yield nested
      path.pop()
    }
    if (isArray) encoder.endArray?.()
    else encoder.endObject?.()
  }

  try {
    const descent = encode(root)
    if (descent) descend(descent, options)
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error
    const problem = `${FORMAT_TITLES[format]} cannot hold ${error.message}`
    throw new EncodeError(problem, formatPointer(path))
  }
}

function encodeScalar(value: unknown, encoder: Encoder): void {
  if (typeof value === 'string') encoder.string(value)
  else if (isInteger(value)) encoder.integer(value)
  else if (typeof value === 'number' || value instanceof Number) encoder.float(Number(value))
  else if (typeof value === 'boolean') encoder.boolean(value)
  else if (value === null) encoder.null()
  else if (value instanceof Uint8Array) encoder.bytes(value)
  else if (!(value instanceof Date))
    throw new Unsupported(`a value of type ${Object.prototype.toString.call(value).slice(8, -1)}`)
  else if (Number.isNaN(value.getTime())) throw new Unsupported('an invalid date')
  else encoder.date(value)
}

/** UTF-8 has no form for half of a surrogate pair. */
export function checkWellFormed(text: string): void {
  if (/\p{Surrogate}/u.test(text)) throw new Unsupported('a string with a lone surrogate')
}

export function utf8Size(text: string): number {
  checkWellFormed(text)
  return Buffer.byteLength(text)
}
