// Python's types, as JavaScript values. Undefined is `undefined`, None is `null`, a list is an
// array and a dict is an object. Names that start with `py` are Python's own operations; generated
// code calls only those that start with `jinja`.

import { TemplateCallable, TemplateExports } from '../template/callable.js'
import { isInteger, isNumeric, isText } from '../template/kinds.js'
import { raise, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import type { JsonObject, Numeric } from '../values.js'

/** A value that JSON has no form for, such as `loop`, a namespace or a generator. */
export abstract class PyObject {
  abstract get type(): string
  attribute?(name: string): unknown
  iterator?(): IterableIterator<unknown>
  size?(): number
  call?(...parameters: Parameters<TemplateCallable['call']>): unknown
  /** It is missing where Python prints a memory address. */
  repr?(inner: (value: unknown) => string): string
}

export const PY_TYPE: unique symbol = /* @__PURE__ */ Symbol()
export const PY_FIELDS: unique symbol = /* @__PURE__ */ Symbol()

/** An array is a list, unless it is tagged as another of Python's collections. */
export type PyArray = unknown[] & {
  [PY_TYPE]?: 'tuple' | 'range' | 'dict_keys' | 'dict_values' | 'dict_items' | 'Undefined'
  /** Its attributes, such as a range's `start` or a group's `grouper`. */
  [PY_FIELDS]?: JsonObject
}

export const isPyArray = Array.isArray as (value: unknown) => value is PyArray

export function pyTagged(items: PyArray, type: PyArray[typeof PY_TYPE]): PyArray {
  if (type) items[PY_TYPE] = type
  return items
}

export const pyTuple = (items: unknown[]): PyArray => pyTagged(items, 'tuple')

export const isPyListOrTuple = (value: unknown): value is PyArray =>
  isPyArray(value) && (value[PY_TYPE] ?? 'tuple') === 'tuple'

/** Whether it has items by position, which the views of a dict do not. */
export const isPySequence = (value: unknown): value is PyArray =>
  isPyListOrTuple(value) || (isPyArray(value) && value[PY_TYPE] === 'range')

/** Loading the constructor is the quickest way to accept most dicts. */
export const isPyDict = (value: unknown): value is JsonObject =>
  typeof value === 'object' &&
  value !== null &&
  (value.constructor === Object ||
    !(
      isPyArray(value) ||
      value instanceof PyObject ||
      value instanceof Markup ||
      value instanceof Number ||
      value instanceof TemplateCallable ||
      value instanceof TemplateExports ||
      value instanceof Date
    ))

/** In Python, a boolean is an integer. */
export const isPyInteger = (value: unknown): value is number | bigint | boolean =>
  isInteger(value) || typeof value === 'boolean'

export const isPyNumber = (value: unknown): value is Numeric | boolean =>
  isNumeric(value) || typeof value === 'boolean'

export function pyTypeOf(value: unknown): string {
  if (isText(value)) return 'str'
  if (isPyArray(value)) return value[PY_TYPE] ?? 'list'
  if (isPyDict(value)) return 'dict'
  if (isNumeric(value)) return isInteger(value) ? 'int' : 'float'
  if (typeof value === 'boolean') return 'bool'
  if (value instanceof PyObject) return value.type
  return value ? 'object' : value === null ? 'None' : 'Undefined'
}

export const pyMistyped = (location: SourceLocation, expected: string, value: unknown): never =>
  raise('wrong-type', `expected ${expected}, found ${pyTypeOf(value)}`, location)

/** Python's `ValueError`, `KeyError` and `IndexError`. */
export const pyInvalid = (location: SourceLocation, reason: string): never =>
  raise('invalid-argument', reason, location)

/** Stops a render whose output could differ from Jinja2's. */
export const pyUnsupported = (location: SourceLocation, feature: string): never =>
  raise('unsupported', `${feature} is not supported`, location)

/** With `missing: 'error'`, generated code checks operands. This is for values inside of them. */
export function pyUseUndefined(location: SourceLocation): undefined {
  if (location.strict) raise('missing-variable', 'a value is undefined', location)
}

export const pyAsText = (location: SourceLocation, value: unknown): string =>
  isText(value) ? `${value}` : pyMistyped(location, 'a string', value)

export const pyAsIndex = (location: SourceLocation, value: unknown): number =>
  isPyInteger(value) ? Number(value) : pyMistyped(location, 'an integer', value)

export const pyAsDict = (location: SourceLocation, value: unknown): JsonObject =>
  isPyDict(value) ? value : pyMistyped(location, 'a dict', value)
