import { keysInOrder } from '../../json/key-order.js'
import { setInOrder } from '../../json/members.js'
import { TemplateCallable } from '../template/callable.js'
import { callFunction } from '../template/functions.js'
import { asMap } from '../template/kinds.js'
import { raise, type SourceLocation } from '../template/location.js'
import { metered } from '../template/meter.js'
import type { Rendering } from '../template/rendering.js'
import type { JsonObject } from '../values.js'

// Matches a call's arguments to the parameters of a dialect's function. The compiler does it for
// expressions, and the runtime for values where the call is not known until then.

export interface Binder<T> {
  list(items: T[]): T
  dict(entries: [string, T][]): T
  /** The arguments for a parameter that starts with `@`. It takes what it needs from the call. */
  special(param: string, positional: T[], keywords: Map<string, T>): T[]
  /** The value of a parameter that is left out. */
  fallback(name: string): T | undefined
  refuse(reason: string): never
}

/** `params` is written as `LibraryFunction` describes. */
export function bindArguments<T>(
  params: string,
  given: T[],
  givenKeywords: [string, T][],
  binder: Binder<T>,
): (T | undefined)[] {
  const [positional, keywords] = [[...given], new Map(givenKeywords)]
  const bound = (params.match(/\S+/g) ?? []).flatMap((param): (T | undefined)[] => {
    if (param === '*') return [binder.list(positional.splice(0))]
    if (param.startsWith('@')) return binder.special(param, positional, keywords)
    if (param === '**') {
      const entries = [...keywords]
      keywords.clear()
      return [entries.length > 0 ? binder.dict(entries) : undefined]
    }
    const name = param.replace('?', '')
    const [value, isKeyword] = [keywords.get(name), keywords.delete(name)]
    if (positional.length > 0)
      return isKeyword ? binder.refuse(`is given '${name}' twice`) : [positional.shift()]
    if (isKeyword) return [value]
    return name === param ? binder.refuse(`needs the argument '${name}'`) : [binder.fallback(name)]
  })
  if (positional.length > 0) {
    const most = given.length - positional.length
    binder.refuse(`takes at most ${most} arguments, found ${given.length}`)
  }
  for (const name of keywords.keys()) binder.refuse(`has no parameter '${name}'`)
  return bound
}

type LibraryHelper = (location: SourceLocation, ...values: unknown[]) => unknown

function keywordsOf(entries: [string, unknown][]): JsonObject {
  const keywords: JsonObject = {}
  for (const [name, value] of entries) setInOrder(keywords, name, value)
  return keywords
}

const entriesOf = (keywords: JsonObject): [string, unknown][] =>
  keysInOrder(keywords).map((name) => [name, keywords[name]])

/** A dialect's function as a value. */
export const libraryCallable = (
  _: SourceLocation,
  helper: LibraryHelper,
  name: string,
  params: string,
  autoescape = false,
  defaults: JsonObject = {},
): TemplateCallable =>
  new TemplateCallable(name, (rendering, location, args, kwargs = {}) => {
    const values = bindArguments(params, args, entriesOf(kwargs), {
      list: (items) => items,
      dict: keywordsOf,
      special: (param) => [{ '@rendering': rendering, '@autoescape': autoescape }[param]],
      fallback: (key) => defaults[key],
      refuse: (reason) => raise('wrong-arguments', `'${name}' ${reason}`, location),
    })
    return helper(location, ...values)
  })

/** A user's function in the form of a dialect's helper, for filters such as `map` to call. */
export const asLibraryHelper =
  (_: SourceLocation, rendering: Rendering, name: string, callee: unknown): LibraryHelper =>
  (location, ...values) =>
    callFunction(rendering, location, name, callee, ...values)

/** A helper that charges `limits.steps` for each item that a filter such as `map` gives it. */
export const meteredHelper =
  (_: SourceLocation, rendering: Rendering, helper: LibraryHelper, limit: number): LibraryHelper =>
  (location, ...values) => {
    metered(rendering, values, true, limit, location)
    return metered(rendering, helper(location, ...values), true, limit, location)
  }

/** `f(a, *rest)` */
export const spreadArguments = (_: SourceLocation, args: unknown[], rest: unknown[]): unknown[] =>
  args.concat(rest)

/** `f(a=1, **rest)` */
export function spreadKeywords(
  location: SourceLocation,
  keywords: JsonObject,
  rest: unknown,
): JsonObject | undefined {
  const entries = entriesOf(asMap(rest, location))
  for (const [name] of entries)
    if (Object.hasOwn(keywords, name))
      raise('wrong-arguments', `'${name}' is given twice`, location)
  entries.unshift(...entriesOf(keywords))
  return entries.length > 0 ? keywordsOf(entries) : undefined
}
