import { printable } from '../printable.js'
import { isObject, isStackOverflow, type JsonObject } from '../values.js'
import { checkDepth, RenderError, raise, type SourceLocation } from './location.js'
import { Markup } from './markup.js'
import type { Rendering } from './rendering.js'

type FromMarkup = (value: Markup) => unknown

/** Calls a user's function with plain JavaScript values. */
export function callFunction(
  { shared }: Rendering,
  location: SourceLocation,
  name: string,
  callee: unknown,
  ...values: unknown[]
): unknown {
  if (typeof callee !== 'function')
    return raise('unknown-function', `unknown function '${name}'`, location)
  // A function of precast's own may ask for floats and markup as the template has them, or may
  // convert markup in its own way.
  const { raw, fromMarkup = String } = callee as { raw?: unknown; fromMarkup?: FromMarkup }
  const plainValues = values.map((value) => {
    if (typeof value !== 'object' || raw === true) return value
    shared.plain ??= new WeakMap()
    return plain(value, fromMarkup, shared.plain, location, 0)
  })
  try {
    const result = callee.apply(shared.self, plainValues)
    if (result instanceof Promise)
      throw new TypeError('it must give its result at once, not a promise')
    return result ?? null
  } catch (cause) {
    if (isStackOverflow(cause)) throw cause
    const said = isObject(cause) ? (cause.message ?? 'an object') : cause
    const reason = `'${name}' failed: ${String(said).split('\n')[0]}`
    throw Object.assign(new RenderError('function-failed', printable(reason), location), { cause })
  }
}

/** Returns `value` without boxed floats and markup. Parts that hold neither are not copied. */
function plain(
  value: unknown,
  fromMarkup: FromMarkup,
  copies: WeakMap<object, unknown>,
  location: SourceLocation,
  depth: number,
): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Markup) return fromMarkup(value)
  if (value instanceof Number) return value.valueOf()
  const isArray = Array.isArray(value)
  if (!isArray && (Object.getPrototypeOf(value) ?? Object.prototype) !== Object.prototype)
    return value
  if (copies.has(value)) return copies.get(value)
  checkDepth(depth, location)
  copies.set(value, value)
  let copy: JsonObject | undefined
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    const member = (value as JsonObject)[key]
    const plainMember = plain(member, fromMarkup, copies, location, depth + 1)
    if (Object.is(member, plainMember)) continue
    copy ??= (isArray ? [...value] : { ...value }) as JsonObject
    copy[key] = plainMember
  }
  if (copy) copies.set(value, copy)
  return copy ?? value
}
