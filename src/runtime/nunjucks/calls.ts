import { TemplateCallable } from '../template/callable.js'
import { callFunction } from '../template/functions.js'
import { raise, type SourceLocation } from '../template/location.js'
import { markup } from '../template/markup.js'
import type { Rendering } from '../template/rendering.js'
import type { JsonObject } from '../values.js'
import { nunjucksAttribute } from './access.js'
import { nunjucksToJavaScript } from './safe-string.js'
import { nunjucksIsFunction } from './values.js'

/** One helper serves several methods, so it is given the name. */
export type NunjucksMethod = (
  location: SourceLocation,
  receiver: unknown,
  args: unknown[],
  name: string,
  rendering: Rendering,
) => unknown

/** Nunjucks passes keyword arguments to JavaScript as a last argument with this mark. */
export const nunjucksArguments = (args: unknown[], kwargs: JsonObject | undefined): unknown[] =>
  kwargs ? [...args, { ...kwargs, __keywords: true }] : args

/** Calls a macro or a JavaScript function. `receiver` is the object that it was read from. */
export function nunjucksCall(
  location: SourceLocation,
  callee: unknown,
  rendering: Rendering,
  args: unknown[],
  kwargs: JsonObject | undefined,
  label: string,
  receiver?: unknown,
): unknown {
  if (callee instanceof TemplateCallable) return callee.call(rendering, location, args, kwargs)
  if (typeof callee !== 'function') {
    const found = callee ? 'not a function' : 'undefined or falsey'
    return raise('unknown-function', `unable to call '${label}', which is ${found}`, location)
  }
  const values = nunjucksArguments(args, kwargs).map((value) =>
    value instanceof TemplateCallable
      ? (...given: unknown[]) => value.call(rendering, location, given, undefined)
      : value,
  )
  // The result is taken here because `callFunction` turns undefined into null.
  let result: unknown
  const invoke = (...given: unknown[]): unknown => {
    result = callee.apply(receiver ?? rendering.shared.self, given)
    return result
  }
  invoke.raw = (callee as { raw?: unknown }).raw
  invoke.fromMarkup = nunjucksToJavaScript
  callFunction(rendering, location, label, invoke, ...values)
  // The `SafeString` of the package nunjucks inherits from `String`.
  return result instanceof String && 'val' in result ? markup(String(result)) : result
}

/** `receiver.name(…)`. The receiver's own function comes before a listed method. */
export function nunjucksCallMethod(
  location: SourceLocation,
  receiver: unknown,
  name: string,
  method: NunjucksMethod | undefined,
  rendering: Rendering,
  args: unknown[],
  kwargs: JsonObject | undefined,
  label: string,
): unknown {
  const callee =
    typeof receiver === 'string' ? undefined : nunjucksAttribute(location, receiver, name)
  return method && !nunjucksIsFunction(callee)
    ? method(location, receiver, nunjucksArguments(args, kwargs), name, rendering)
    : nunjucksCall(location, callee, rendering, args, kwargs, label, receiver)
}

/** Renders the parent's block now, and returns a `super` that gives its text. */
export function nunjucksSuper(
  location: SourceLocation,
  rendering: Rendering,
  parent: TemplateCallable | undefined,
): TemplateCallable | undefined {
  const text = parent?.call(rendering, location, [], undefined)
  return parent && new TemplateCallable('super', () => text)
}
