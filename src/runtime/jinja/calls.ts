import { printable } from '../printable.js'
import { TemplateCallable } from '../template/callable.js'
import { callFunction } from '../template/functions.js'
import { raise, type SourceLocation } from '../template/location.js'
import type { Rendering } from '../template/rendering.js'
import type { JsonObject } from '../values.js'
import { jinjaField, type PyMethod, pyOwnerBit, pyUndefined } from './access.js'
import { jinjaWithoutBlank } from './strict.js'
import { PyObject, pyInvalid, pyMistyped, pyUnsupported } from './types.js'

export type PyKeywords = JsonObject | undefined

/** Lets a template call a JavaScript function, which gets keyword arguments as one last object. */
export const jinjaFunction = (_: SourceLocation, value: unknown, name: string): unknown =>
  typeof value === 'function'
    ? new TemplateCallable(name, (rendering, location, args, kwargs) => {
        const given = args.map((each) => jinjaWithoutBlank(location, each))
        return callFunction(rendering, location, name, value, ...given, ...(kwargs ? [kwargs] : []))
      })
    : value

/** Calls a macro, a built-in or what `jinjaFunction` returned, but no function of the data. */
export function jinjaSandboxedCall(
  location: SourceLocation,
  callee: unknown,
  rendering: Rendering,
  args: unknown[],
  kwargs: PyKeywords,
  label: string,
  markup?: (text: string) => unknown,
): unknown {
  if (callee instanceof TemplateCallable) {
    const result = callee.call(rendering, location, args, kwargs)
    return markup && callee.attributes?.arguments ? markup(result as string) : result
  }
  if (callee instanceof PyObject && callee.call)
    return callee.call(rendering, location, args, kwargs)
  return callee === undefined
    ? pyUndefined(location, label)
    : pyMistyped(location, `'${printable(label)}' to be a macro or one of 'functions'`, callee)
}

export const jinjaCall: typeof jinjaSandboxedCall = (
  location,
  callee,
  rendering,
  args,
  kwargs,
  label,
  markup,
) =>
  jinjaSandboxedCall(
    location,
    jinjaFunction(location, callee, label),
    rendering,
    args,
    kwargs,
    label,
    markup,
  )

const pyMethodCaller =
  (call: typeof jinjaCall) =>
  (
    location: SourceLocation,
    receiver: unknown,
    name: string,
    method: PyMethod | undefined,
    owners: number,
    rendering: Rendering,
    args: unknown[],
    kwargs: PyKeywords,
    label: string,
    markup?: (text: string) => unknown,
  ): unknown => {
    if (pyOwnerBit(receiver) & owners)
      return method
        ? method(location, receiver as never, args, kwargs)
        : pyUnsupported(location, `this call of the method '${name}'`)
    const callee = jinjaField(location, receiver, name, label)
    return call(location, callee, rendering, args, kwargs, `${label}.${name}`, markup)
  }

export const jinjaCallMethod = /* @__PURE__ */ pyMethodCaller(jinjaCall)
export const jinjaSandboxedCallMethod = /* @__PURE__ */ pyMethodCaller(jinjaSandboxedCall)

/** What the immutable sandbox has in place of `append`, `update` and their like. */
export const jinjaRefusedMethod = (location: SourceLocation): never =>
  raise('unsafe-method', 'a chat template cannot change a list or a dict', location)

/**
 * Checks the arguments of a method, and returns them by position. `names` lists the parameters of
 * the few methods that take keywords.
 */
export function pyArguments(
  location: SourceLocation,
  args: unknown[],
  kwargs: PyKeywords,
  least: number,
  most: number,
  names?: string[],
): unknown[] {
  if (args.length < least || args.length > most) {
    const expected = least === most ? least : `${least} to ${most}`
    pyInvalid(location, `expected ${expected} arguments, found ${args.length}`)
  }
  if (!kwargs) return args
  const all = [...args]
  for (const name of Object.keys(kwargs)) {
    const at = names?.indexOf(name) ?? -1
    if (at < args.length) pyInvalid(location, `unexpected keyword argument '${printable(name)}'`)
    all[at] = kwargs[name]
  }
  return all
}
