import { isText } from '../template/kinds.js'
import { checkCount, type SourceLocation } from '../template/location.js'
import { pyKeys } from './dicts.js'
import {
  isPyArray,
  isPyDict,
  PyObject,
  pyInvalid,
  pyMistyped,
  pyTuple,
  pyUseUndefined,
} from './types.js'

/**
 * What `map`, `select` and their like return. As in Python, it is always true, has no length, and
 * gives each item once.
 */
export class PyGenerator extends PyObject {
  readonly #items: Iterator<unknown>

  constructor(items: Iterator<unknown>) {
    super()
    this.#items = items
  }

  get type(): string {
    return 'generator'
  }

  /** It has no `return` method, so that a loop that stops early leaves the other items. */
  override iterator(): IterableIterator<unknown> {
    return {
      next: () => this.#items.next(),
      [Symbol.iterator]() {
        return this
      },
    }
  }
}

/** A text that can be indexed by code point. */
export const pyCharacters = (text: string): string | string[] =>
  /[\ud800-\udfff]/.test(text) ? [...text] : text

/** Python's `iter`. */
export function pyIterable(location: SourceLocation, value: unknown): Iterable<unknown> {
  if (isPyArray(value)) return value
  if (isPyDict(value)) return pyKeys(value)
  if (value === undefined) return pyUseUndefined(location) ?? []
  if (value instanceof PyObject && value.iterator) return value.iterator()
  if (!isText(value)) return pyMistyped(location, 'a value with items', value)
  checkCount(`${value}`.length, location)
  return `${value}`
}

/** The items of a value. The caller must not change the array, which may be the value itself. */
export const jinjaIterate = (location: SourceLocation, value: unknown): unknown[] =>
  isPyArray(value) ? value : [...pyIterable(location, value)]

export function jinjaUnpack(location: SourceLocation, value: unknown, count: number): unknown[] {
  const items = jinjaIterate(location, value)
  return items.length === count
    ? items
    : pyInvalid(location, `expected ${count} values to unpack, found ${items.length}`)
}

export const jinjaTuple = (_: SourceLocation, items: unknown[]): unknown[] => pyTuple(items)

export function jinjaLength(location: SourceLocation, value: unknown): number {
  if (isPyArray(value)) return value.length
  if (isText(value)) return pyCharacters(`${value}`).length
  if (value instanceof PyObject && value.size) return value.size()
  if (isPyDict(value)) return pyKeys(value).length
  return value === undefined ? 0 : pyMistyped(location, 'a value with a length', value)
}

export const jinjaTruth = (location: SourceLocation, value: unknown): boolean =>
  typeof value === 'object' && value ? pyObjectTruth(location, value) : pyScalarTruth(value)

/** Unlike in JavaScript, NaN is true. */
const pyScalarTruth = (value: unknown) => !!value || Number.isNaN(value)

function pyObjectTruth(location: SourceLocation, value: object): boolean {
  if (isPyArray(value)) return value.length > 0
  if (isPyDict(value) || isText(value)) return jinjaLength(location, value) > 0
  return !(value instanceof Number) || pyScalarTruth(+value)
}
