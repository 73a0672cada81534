// The methods of JavaScript's built-in types. The dialect's table lists the names that a template
// may call, so `name` is never one that the data chose.

import { TemplateCallable } from '../template/callable.js'
import { checkCount, checkLength, raise, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import { withinLimit } from '../template/rendering.js'
import { isStackOverflow, own } from '../values.js'
import { nunjucksAttribute } from './access.js'
import { type NunjucksMethod, nunjucksCall } from './calls.js'
import { nunjucksReplaceMatches } from './text-filters.js'
import {
  nunjucksFields,
  nunjucksIsFunction,
  nunjucksIsObject,
  nunjucksJoined,
  nunjucksNumber,
  nunjucksOperand,
  nunjucksText,
  nunjucksUnboxed,
} from './values.js'

const nunjucksNoMethod = (location: SourceLocation, name: string): never =>
  raise('unknown-function', `unable to call '${name}', which this value does not have`, location)

function nunjucksBuiltinMethod(value: unknown, name: string): unknown {
  const object: unknown = Object(value)
  const type = [String, Array, Number, Date, RegExp, Map, Set].find((it) => object instanceof it)
  return type && own(type.prototype, name)
}

/**
 * `object.name`, where a method has that name. Templates tell a list from a text by tests such as
 * `{% if value.join %}`, so a method gives a function, though not one that can be called.
 */
export function nunjucksMethodAttribute(
  location: SourceLocation,
  object: unknown,
  name: string,
): unknown {
  const value = nunjucksAttribute(location, object, name)
  if (value !== undefined || !nunjucksBuiltinMethod(object instanceof Markup ? '' : object, name))
    return value
  return new TemplateCallable(name, (_, at) =>
    raise('unknown-function', `unable to call the method '${name}' apart from its value`, at),
  )
}

/** Calls the built-in method, and never one that a subclass put in its place. */
function nunjucksInvoke(
  location: SourceLocation,
  receiver: unknown,
  args: unknown[],
  name: string,
): unknown {
  const self = receiver instanceof Markup ? receiver.toString() : receiver
  const method = nunjucksBuiltinMethod(self, name)
  if (typeof method !== 'function') return nunjucksNoMethod(location, name)
  let result: unknown
  try {
    result = method.apply(self, args)
  } catch (error) {
    const isBuiltIn = [TypeError, RangeError, SyntaxError].some((kind) => error instanceof kind)
    if (!isBuiltIn || isStackOverflow(error)) throw error
    raise('wrong-type', `'${name}' failed: ${(error as Error).message}`, location)
  }
  if (typeof result === 'string') checkLength(result.length, location)
  else if (Array.isArray(result)) checkCount(result.length, location)
  return result
}

/** A method whose arguments are texts, numbers or patterns, such as `slice` and `toFixed`. */
export const nunjucksPlainMethod: NunjucksMethod = (location, receiver, args, name) =>
  nunjucksInvoke(
    location,
    receiver,
    args.map((each) => nunjucksOperand(location, each)),
    name,
  )

/** A method that takes items as they are, such as `push` and `includes`. */
export const nunjucksItemMethod: NunjucksMethod = (location, receiver, args, name, rendering) => {
  if (typeof receiver === 'string' || receiver instanceof Markup)
    return nunjucksPlainMethod(location, receiver, args, name, rendering)
  const isPosition = (i: number) =>
    name === 'splice' ? i < 2 : i > 0 && !/^(?:push|unshift|concat)$/.test(name)
  const values = args.map((each, i) =>
    isPosition(i) ? nunjucksOperand(location, each) : nunjucksUnboxed(each),
  )
  const result = nunjucksInvoke(location, receiver, values, name)
  if (Array.isArray(receiver)) checkCount(receiver.length, location)
  return result
}

/** A method that formats or compares for a locale, and so takes an object of options. */
export const nunjucksLocaleMethod: NunjucksMethod = (location, receiver, args, name) => {
  if (Array.isArray(receiver)) return nunjucksNoMethod(location, name)
  const plain = (value: unknown) => nunjucksOperand(location, value)
  const values = args.map((each, i) => {
    if (name === 'localeCompare' && i === 0) return plain(each)
    if (Array.isArray(each)) return each.map(plain)
    if (!nunjucksIsObject(each) || each instanceof Markup) return plain(each)
    return Object.fromEntries(Object.entries(each).map(([key, value]) => [key, plain(value)]))
  })
  return nunjucksInvoke(location, receiver, values, name)
}

/** A method of arrays that calls a macro or a function, such as `map` and `sort`. */
export const nunjucksCallbackMethod: NunjucksMethod = (location, list, args, name, rendering) => {
  const [callee, ...rest] = args
  const byText = (a: unknown, b: unknown): number => {
    const [x, y] = [nunjucksText(location, a), nunjucksText(location, b)]
    return x < y ? -1 : +(x > y)
  }
  const callback = nunjucksIsFunction(callee)
    ? (...given: unknown[]) => nunjucksCall(location, callee, rendering, given, undefined, name)
    : name === 'sort' && callee === undefined
      ? byText
      : callee
  return nunjucksInvoke(location, list, [callback, ...rest], name)
}

/** `repeat`, `padStart` and `padEnd`, whose length is checked before they run. */
export const nunjucksPadMethod: NunjucksMethod = (location, receiver, args, name, rendering) => {
  const unit = name === 'repeat' ? nunjucksText(location, receiver).length : 1
  checkLength(unit * Math.trunc(nunjucksNumber(location, args[0])), location)
  return nunjucksPlainMethod(location, receiver, args, name, rendering)
}

export const nunjucksConcatMethod: NunjucksMethod = (location, receiver, args, name, rendering) => {
  if (Array.isArray(receiver)) {
    const sizes = args.map((each) => (Array.isArray(each) ? each.length : 1))
    checkCount(
      sizes.reduce((sum, size) => sum + size, receiver.length),
      location,
    )
  }
  return nunjucksItemMethod(location, receiver, args, name, rendering)
}

export const nunjucksFlatMethod: NunjucksMethod = (location, receiver, [depth = 1], name) => {
  if (!Array.isArray(receiver)) return nunjucksNoMethod(location, name)
  const flat: unknown[] = []
  let visited = 0
  const add = (items: unknown[], levels: number): void => {
    visited += items.length
    checkCount(visited, location)
    for (const item of items) {
      if (levels >= 1 && Array.isArray(item)) add(item, levels - 1)
      else flat.push(item)
    }
  }
  add(receiver, nunjucksNumber(location, depth))
  return flat
}

export const nunjucksJoinMethod: NunjucksMethod = (location, receiver, [separator = ','], name) =>
  Array.isArray(receiver)
    ? nunjucksJoined(location, receiver, nunjucksText(location, separator))
    : nunjucksNoMethod(location, name)

/** `replace` and `replaceAll`. */
export const nunjucksReplaceMethod: NunjucksMethod = (location, text, args, name, rendering) => {
  if (typeof text !== 'string' && !(text instanceof Markup)) return nunjucksNoMethod(location, name)
  const pattern = args[0] instanceof RegExp ? args[0] : nunjucksText(location, args[0])
  const replace = (replacement: unknown): string =>
    nunjucksInvoke(location, text, [pattern, replacement], name) as string
  if (!nunjucksIsFunction(args[1]))
    return nunjucksReplaceMatches(location, `${text}`, nunjucksText(location, args[1]), replace)
  let added = 0
  return replace((...match: unknown[]) => {
    const value = nunjucksCall(location, args[1], rendering, match, undefined, name)
    const part = nunjucksText(location, value)
    added += part.length
    checkLength(added, location)
    return part
  })
}

export const nunjucksToStringMethod: NunjucksMethod = (location, value, args, name, rendering) => {
  if (value === undefined || value === null) return nunjucksNoMethod(location, name)
  return typeof nunjucksUnboxed(value) === 'number'
    ? nunjucksPlainMethod(location, value, args, name, rendering)
    : withinLimit(nunjucksText(location, value), location)
}

export const nunjucksHasOwnMethod: NunjucksMethod = (location, receiver, [key], name) =>
  receiver === undefined || receiver === null
    ? nunjucksNoMethod(location, name)
    : Object.hasOwn(nunjucksFields(receiver), nunjucksText(location, key))
