import { keysInOrder } from '../../json/key-order.js'
import { setInOrder } from '../../json/members.js'
import { TemplateCallable } from '../template/callable.js'
import { raise, type SourceLocation } from '../template/location.js'
import { descend, finish, type Rendering, startCapture, through } from '../template/rendering.js'
import { type JsonObject, own } from '../values.js'

/** A function that a template defines. It appends its output to `out`. */
export type Closure = (rendering: Rendering, out: string, ...values: unknown[]) => string

/** Turns a closure's output into a value. Under autoescape it is `markup`. */
export type Wrap = ((text: string) => unknown) | undefined

export function outputOf(
  location: SourceLocation,
  rendering: Rendering,
  closure: Closure,
  wrap: Wrap,
  first?: unknown,
  second?: unknown,
): unknown {
  // This is `captured` without its spread, which would cost more than a short macro does.
  const inner = startCapture(rendering)
  descend(inner, location)
  let out: string
  try {
    out = closure(inner, '', first, second)
  } catch (error) {
    throw through(error, location)
  }
  const text = finish(inner, out, location)
  return wrap ? wrap(text) : text
}

/** A macro's signature, under the names by which Jinja shows it to templates. */
export type Signature = {
  name: string
  arguments: string[]
  caller: boolean
  catch_kwargs: boolean
  catch_varargs: boolean
}

/** The closure takes the positional and the keyword arguments, and picks out its own. */
export const defineMacro = (
  _: SourceLocation,
  closure: Closure,
  signature: Signature,
  wrap?: Wrap,
): TemplateCallable =>
  new TemplateCallable(
    signature.name,
    (rendering, location, args, kwargs) =>
      outputOf(location, rendering, closure, wrap, args, kwargs),
    signature,
  )

const takesKeyword = ({ arguments: names, caller }: Signature, args: unknown[], key: string) =>
  names.includes(key, args.length) || (caller && key === 'caller')

/** Refuses the arguments that a Jinja macro has no place for. */
export function checkMacroArguments(
  location: SourceLocation,
  signature: Signature,
  args: unknown[],
  kwargs: JsonObject | undefined,
): void {
  const { name, arguments: names } = signature
  const refuse = (reason: string) => raise('wrong-arguments', `'${name}' ${reason}`, location)
  if (args.length > names.length && !signature.catch_varargs)
    refuse(`takes at most ${names.length} arguments, found ${args.length}`)
  if (!kwargs || signature.catch_kwargs) return
  for (const key of Object.keys(kwargs))
    if (!takesKeyword(signature, args, key))
      refuse(names.includes(key) ? `is given '${key}' twice` : `has no parameter '${key}'`)
}

/** The value of `kwargs` in a macro. */
export function otherKeywords(
  _: SourceLocation,
  signature: Signature,
  args: unknown[],
  kwargs: JsonObject = {},
): JsonObject {
  const others: JsonObject = {}
  for (const key of keysInOrder(kwargs))
    if (!takesKeyword(signature, args, key)) setInOrder(others, key, kwargs[key])
  return others
}

export const otherArguments = (_: SourceLocation, args: unknown[], count: number): unknown[] =>
  args.slice(count)

/** The argument for the parameter `name` at `index`. A parameter with no index has -1. */
export const argumentAt = (
  _: SourceLocation,
  args: unknown[],
  kwargs: JsonObject | undefined,
  index: number,
  name: string,
): unknown => (index >= 0 && index < args.length ? args[index] : kwargs && own(kwargs, name))

/** A default value applies only if no argument is given, not if an undefined one is. */
export const hasArgument = (
  _: SourceLocation,
  args: unknown[],
  kwargs: JsonObject | undefined,
  index: number,
  name: string,
): boolean => index < args.length || (!!kwargs && Object.hasOwn(kwargs, name))
