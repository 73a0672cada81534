import { TemplateExports } from '../template/callable.js'
import { raise, type SourceLocation } from '../template/location.js'
import { dataPrototype, hasPrototype, NO_FIELDS } from '../template/lookup.js'
import { type JsonObject, own } from '../values.js'
import type { Closure } from './macros.js'

// The names that a template of the Jinja family sees. Like all operations, each takes the location.

/** Contexts hold few names and are made often, so a list is faster than a table. */
export interface Binding {
  name: string
  value: unknown
  isExported: boolean
  next: Binding | undefined
}

export interface TemplateContext {
  data: object | undefined
  /** The newest first. They hide the data. */
  bindings: Binding | undefined
  /** Where the bindings of the includer start. */
  inherited: Binding | undefined
  /** Where the bindings start that another context has seen, and that must not change. */
  frozen: Binding | undefined
  /** Each block's bodies, the most derived template's first. */
  blocks: Map<string, Closure[]> | undefined
}

const contextOf = (data: object | undefined, bindings?: Binding): TemplateContext => ({
  data,
  bindings,
  inherited: bindings,
  frozen: bindings,
  blocks: undefined,
})

export const startContext = (_: SourceLocation, data?: unknown): TemplateContext =>
  contextOf(typeof data === 'object' && data !== null ? data : undefined)

export function contextValue(_: SourceLocation, context: TemplateContext, name: string): unknown {
  for (let each = context.bindings; each; each = each.next)
    if (each.name === name) return each.value
  return context.data && own(context.data, name)
}

/** An object whose properties are the data's own. Usually that is the data itself. */
export function fieldsOfData(_: SourceLocation, data: unknown): object {
  if (typeof data !== 'object' || data === null) return NO_FIELDS
  return hasPrototype(data, dataPrototype())
    ? data
    : new Proxy({}, { get: (_, name) => own(data, name as string) })
}

export function setContextValue(
  _: SourceLocation,
  context: TemplateContext,
  name: string,
  value: unknown,
  isExported = false,
): unknown {
  let found = context.bindings
  while (found && found !== context.frozen && found.name !== name) found = found.next
  if (found && found !== context.frozen) {
    found.value = value
    found.isExported = isExported
  } else context.bindings = { name, value, isExported, next: context.bindings }
  return value
}

/** The context for an include: what `context` has now, and the includer's local variables. */
export function derivedContext(
  _: SourceLocation,
  context: TemplateContext,
  names?: readonly string[],
  values?: unknown[],
): TemplateContext {
  let next = context.bindings
  context.frozen = next
  for (let i = 0; names && i < names.length; i++)
    next = { name: names[i] as string, value: values?.[i], isExported: false, next }
  return contextOf(context.data, next)
}

/** The same for a scoped block, which stays in its chain of inheritance. */
export const scopedContext: typeof derivedContext = (location, context, names, values) => ({
  ...derivedContext(location, context, names, values),
  blocks: context.blocks,
})

/** What `{% from … import name %}` finds, once the template has run in `context`. */
export function exportedValue(
  location: SourceLocation,
  context: TemplateContext,
  name: string,
  isRequired = false,
): unknown {
  let found = context.bindings
  while (found && found !== context.inherited && found.name !== name) found = found.next
  if (found !== context.inherited && found?.isExported) return found.value
  return isRequired ? raise('unknown-macro', `cannot import '${name}'`, location) : undefined
}

/** What `{% import … as name %}` gives. */
export function exportsOf(
  location: SourceLocation,
  context: TemplateContext,
  text: string,
): TemplateExports {
  const exports = new TemplateExports(() => text) as TemplateExports & JsonObject
  for (let each = context.bindings; each && each !== context.inherited; each = each.next)
    if (each.isExported) exports[each.name] = exportedValue(location, context, each.name)
  return exports
}
