import { setJsonMember } from '../../json/members.js'
import { TemplateCallable } from '../template/callable.js'
import { checkCount, raise, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import { type JsonObject, own } from '../values.js'
import {
  nunjucksFields,
  nunjucksNumber,
  nunjucksPresent,
  nunjucksText,
  nunjucksTruth,
} from './values.js'

/** `object.name`. Only own properties count. */
export function nunjucksAttribute(
  _location: SourceLocation,
  object: unknown,
  name: string,
): unknown {
  if (object === undefined || object === null) return undefined
  // Most lookups are of an object's own properties, and only these names can be anything else.
  if (typeof object === 'object' && name !== 'length' && name !== 'size' && name !== 'val') {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: `Object.hasOwn` is a call slower
    if (!Object.prototype.hasOwnProperty.call(object, name)) return undefined
    if (!(object instanceof TemplateCallable)) return (object as JsonObject)[name]
  }
  if (name === 'length' && (typeof object === 'string' || Array.isArray(object)))
    return object.length
  if (name === 'size' && (object instanceof Map || object instanceof Set)) return object.size
  return own(nunjucksFields(object), name)
}

/** `if object.name`. */
export const nunjucksHasTrue = (location: SourceLocation, object: unknown, name: string): boolean =>
  nunjucksTruth(location, nunjucksAttribute(location, object, name))

/** `object[key]`. */
export const nunjucksItem = (location: SourceLocation, object: unknown, key: unknown): unknown =>
  typeof key === 'number' && (typeof object === 'string' || Array.isArray(object))
    ? object[key]
    : nunjucksAttribute(location, object, nunjucksText(location, key))

/** `object[key]` inside a filter, where undefined and null are errors. */
export const nunjucksMember = (location: SourceLocation, object: unknown, key: unknown): unknown =>
  nunjucksItem(location, nunjucksPresent(location, object), key)

export const nunjucksEntries = (value: unknown): [string, unknown][] =>
  Object.entries(nunjucksFields(value))

/** The items from 0 up to the value's `length`. An array is returned as it is. */
export function nunjucksItems(location: SourceLocation, value: unknown): unknown[] {
  if (Array.isArray(value)) return value
  const length = Math.ceil(nunjucksNumber(location, nunjucksAttribute(location, value, 'length')))
  checkCount(length, location)
  return Array.from({ length }, (_, index) => nunjucksItem(location, value, index))
}

/** Whether a loop with two targets gets the value's keys and values, and not its items. */
export const nunjucksLoopsOverKeys = (_location: SourceLocation, value: unknown): boolean =>
  typeof value !== 'object' || !(value instanceof Markup || Symbol.iterator in Object(value))

/** What a `for` loop with this many targets runs over. Only two targets loop over an object. */
export function nunjucksIterate(
  location: SourceLocation,
  value: unknown,
  targetCount: number,
): unknown[] {
  if (Array.isArray(value)) return value
  if (!nunjucksTruth(location, value)) return []
  if (targetCount > 1 && Object.getPrototypeOf(value) === Object.prototype)
    return Object.keys(value as object).map((key) => [key, (value as JsonObject)[key]])
  if (value instanceof Markup) return [...value.toString()]
  if (!nunjucksLoopsOverKeys(location, value)) {
    const items: unknown[] = []
    for (const item of value as Iterable<unknown>) checkCount(items.push(item), location)
    return items
  }
  return targetCount > 1 ? nunjucksEntries(value) : nunjucksItems(location, value)
}

export const nunjucksUnpack = (
  location: SourceLocation,
  value: unknown,
  count: number,
): unknown[] =>
  Array.isArray(value)
    ? value
    : Array.from({ length: count }, (_, index) => nunjucksMember(location, value, index))

/** `(a, b)` is JavaScript's comma operator. */
export const nunjucksTuple = (_location: SourceLocation, items: unknown[]): unknown => items.at(-1)

export function nunjucksDict(location: SourceLocation, keysAndValues: unknown[]): JsonObject {
  const dict: JsonObject = {}
  for (let i = 0; i < keysAndValues.length; i += 2)
    setJsonMember(dict, nunjucksText(location, keysAndValues[i]), keysAndValues[i + 1])
  return dict
}

/** Nunjucks keeps one `loop` object for a whole loop, and updates it. */
export function nunjucksLoop(
  _location: SourceLocation,
  { length }: unknown[],
  index: number,
  state: { loop?: object },
): object {
  state.loop ??= {}
  return Object.assign(state.loop, {
    index: index + 1,
    index0: index,
    revindex: length - index,
    revindex0: length - index - 1,
    first: index === 0,
    last: index === length - 1,
    length,
  })
}

export const nunjucksSliceSyntax = (location: SourceLocation): never =>
  raise('wrong-type', 'Nunjucks has no slices: write value.slice(start, end)', location)

export const nunjucksSetAttribute = (location: SourceLocation): never =>
  raise('wrong-type', 'Nunjucks cannot set a property, only a variable', location)

/** The literal `r/source/flags`. */
export const nunjucksRegExp = (_location: SourceLocation, source: string, flags: string): RegExp =>
  new RegExp(source, flags)
