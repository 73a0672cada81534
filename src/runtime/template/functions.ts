import { printable } from '../printable.js'
import { isObject, isStackOverflow, type Members } from '../values.js'
import { Markup } from './markup.js'
import type { Rendering } from './rendering.js'
import { checkDepth, RenderError, raise, type Site } from './site.js'

/** Calls a user's function with plain JavaScript values. */
export function callFunction(
  { shared }: Rendering,
  site: Site,
  name: string,
  callee: unknown,
  ...values: unknown[]
): unknown {
  if (typeof callee !== 'function')
    return raise('unknown-function', `unknown function '${name}'`, site)
  const plainValues = values.map((value) => {
    if (typeof value !== 'object') return value
    shared.plain ??= new WeakMap()
    return plain(value, shared.plain, site, 0)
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
    throw Object.assign(new RenderError('function-failed', printable(reason), site), { cause })
  }
}

/** `value` without boxed floats and markup. What holds neither is not copied. */
function plain(
  value: unknown,
  copies: WeakMap<object, unknown>,
  site: Site,
  depth: number,
): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Markup) return String(value)
  if (value instanceof Number) return value.valueOf()
  const isArray = Array.isArray(value)
  if (!isArray && (Object.getPrototypeOf(value) ?? Object.prototype) !== Object.prototype)
    return value
  if (copies.has(value)) return copies.get(value)
  checkDepth(depth, site)
  copies.set(value, value)
  let copy: Members | undefined
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    const member = (value as Members)[key]
    const plainMember = plain(member, copies, site, depth + 1)
    if (Object.is(member, plainMember)) continue
    copy ??= (isArray ? [...value] : { ...value }) as Members
    copy[key] = plainMember
  }
  if (copy) copies.set(value, copy)
  return copy ?? value
}
