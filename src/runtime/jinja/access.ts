// Attributes, items and slices. Nothing here reads an inherited property.

import { printable } from '../printable.js'
import { TemplateCallable, TemplateExports } from '../template/callable.js'
import { isText } from '../template/kinds.js'
import { raise, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import type { Rendering } from '../template/rendering.js'
import { type JsonObject, own } from '../values.js'
import { isPyHashable, pyHas, pyHash } from './dicts.js'
import { pyCharacters } from './iteration.js'
import { pyLike } from './print.js'
import {
  isPyArray,
  isPyDict,
  isPyInteger,
  isPySequence,
  PY_FIELDS,
  PY_TYPE,
  type PyArray,
  PyObject,
  pyAsIndex,
  pyInvalid,
  pyMistyped,
  pyTagged,
  pyTuple,
  pyUnsupported,
} from './types.js'

export type PyMethod = (
  location: SourceLocation,
  receiver: never,
  args: unknown[],
  kwargs: JsonObject | undefined,
) => unknown

const pyWords = (words: string): ReadonlySet<string> => new Set(words.split(' '))

const PY_STR_METHODS = /* @__PURE__ */ pyWords(
  'capitalize casefold center count encode endswith expandtabs find format format_map index isalnum isalpha isascii isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper join ljust lower lstrip maketrans partition removeprefix removesuffix replace rfind rindex rjust rpartition rsplit rstrip split splitlines startswith strip swapcase title translate upper zfill',
)
const PY_LIST_METHODS = /* @__PURE__ */ pyWords(
  'count index copy clear append extend insert remove reverse sort pop',
)
export const PY_DICT_METHODS: ReadonlySet<string> = /* @__PURE__ */ pyWords(
  'fromkeys get items keys values copy clear pop popitem setdefault update',
)
const PY_MUTATORS = /* @__PURE__ */ pyWords(
  'clear append extend insert remove reverse sort pop popitem setdefault update',
)

/** The bit of a value's type among those that have methods: str, dict, list, tuple and markup. */
export function pyOwnerBit(value: unknown): number {
  if (typeof value === 'string') return 1
  if (isPyDict(value)) return 2
  if (isPySequence(value)) return value[PY_TYPE] ? 8 : 4
  return value instanceof Markup ? 16 : 0
}

/**
 * The bits of the types that have a method. The compiler works them out where it knows the name.
 */
export const pyOwnersOf = (name: string): number =>
  (PY_STR_METHODS.has(name) ? 17 : name === 'unescape' || name === 'striptags' ? 16 : 0) |
  (PY_DICT_METHODS.has(name) ? 2 : 0) |
  (PY_LIST_METHODS.has(name) ? (name === 'count' || name === 'index' ? 12 : 4) : 0)

/** A method that is not called at once, as in `{% set add = items.append %}`. */
export class PyBoundMethod extends PyObject {
  readonly #receiver: unknown
  declare readonly name: string
  readonly #method: PyMethod | undefined

  constructor(receiver: unknown, name: string, method: PyMethod | undefined) {
    super()
    this.#receiver = receiver
    this.name = name
    this.#method = method
  }

  get type(): string {
    return `method '${this.name}'`
  }

  override call(_: Rendering, location: SourceLocation, args: unknown[], kwargs?: JsonObject) {
    return this.#method
      ? this.#method(location, this.#receiver as never, args, kwargs)
      : pyUnsupported(location, `this call of the ${this.type}`)
  }
}

export const pyUndefined = (location: SourceLocation, label: string | undefined): never =>
  raise('missing-variable', `${label ? `'${printable(label)}'` : 'a value'} is undefined`, location)

/** An attribute that is neither a method nor a dict's key. */
function pyField(object: unknown, name: string): unknown {
  if (object instanceof PyObject) return object.attribute?.(name)
  const fields = isPyArray(object)
    ? object[PY_FIELDS]
    : object instanceof TemplateCallable
      ? object.attributes
      : object instanceof TemplateExports
        ? object
        : undefined
  const value = fields && own(fields, name)
  // All renders share a macro's list of `arguments`.
  return object instanceof TemplateCallable && isPyArray(value) ? pyTuple([...value]) : value
}

/** Python's `getattr`, which does not look at the keys of a dict. */
export const pyGetAttribute = (object: unknown, name: string, method?: PyMethod): unknown =>
  pyOwnerBit(object) & pyOwnersOf(name)
    ? new PyBoundMethod(object, name, method)
    : pyField(object, name)

/** `object.name`, where no method of the object has that name. */
export function jinjaField(
  location: SourceLocation,
  object: unknown,
  name: string,
  label?: string,
): unknown {
  if (object instanceof PyObject) return object.attribute?.(name)
  if (isPyDict(object)) return own(object, name)
  return object === undefined ? pyUndefined(location, label) : pyField(object, name)
}

/** `object.name`. A method wins over a key. `method` is the helper of the method of that name. */
export const jinjaAttribute = (
  location: SourceLocation,
  object: unknown,
  name: string,
  label?: string,
  method?: PyMethod,
): unknown =>
  pyOwnerBit(object) & pyOwnersOf(name)
    ? new PyBoundMethod(object, name, method)
    : jinjaField(location, object, name, label)

/** `object[key]`, without looking at attributes. A key that is a number can name none. */
export function jinjaElement(
  location: SourceLocation,
  object: unknown,
  key: unknown,
  label?: string,
): unknown {
  if (isPyDict(object)) return isPyHashable(key) ? own(object, pyHash(location, key)) : undefined
  if (object === undefined) return pyUndefined(location, label)
  if (!isPyInteger(key)) return undefined
  if (isPySequence(object)) return object.at(Number(key))
  const char = isText(object) ? pyCharacters(`${object}`).at(Number(key)) : undefined
  return char && pyLike(object, char)
}

/** `object[key]`. A key wins over a method. */
export function jinjaItem(
  location: SourceLocation,
  object: unknown,
  key: unknown,
  label?: string,
  method?: PyMethod,
): unknown {
  const item = jinjaElement(location, object, key, label)
  if (item !== undefined || !isText(key)) return item
  const isKey = isPyDict(object) && pyHas(object, `${key}`)
  return isKey ? undefined : pyGetAttribute(object, `${key}`, method)
}

/** The immutable sandbox hides the methods that change a list or a dict. */
const pySandboxed = (value: unknown) =>
  value instanceof PyBoundMethod && PY_MUTATORS.has(value.name) ? undefined : value

export const jinjaSandboxedAttribute: typeof jinjaAttribute = (
  location,
  object,
  name,
  label,
  method,
) => pySandboxed(jinjaAttribute(location, object, name, label, method))

export const jinjaSandboxedItem: typeof jinjaItem = (location, object, key, label, method) =>
  pySandboxed(jinjaItem(location, object, key, label, method))

export function jinjaSlice(
  location: SourceLocation,
  object: unknown,
  start: unknown,
  stop: unknown,
  step: unknown,
): unknown {
  const items = isText(object) ? pyCharacters(`${object}`) : object
  if (typeof items !== 'string' && !isPySequence(items))
    return pyMistyped(location, 'a string or a list to slice', object)
  const stride = pyAsIndex(location, step === null ? 1 : step)
  if (!stride) pyInvalid(location, 'the step of a slice cannot be zero')
  const low = stride < 0 ? -1 : 0
  const high = items.length + low
  const bound = (given: unknown, usual: number) => {
    if (given === null) return usual
    const index = pyAsIndex(location, given)
    return index < 0 ? Math.max(index + items.length, low) : Math.min(index, high)
  }
  const from = bound(start, low ? high : low)
  const to = bound(stop, low ? low : high)
  const part: string | PyArray = stride === 1 ? items.slice(from, to) : []
  if (stride !== 1)
    for (let at = from; (to - at) * stride > 0; at += stride) (part as PyArray).push(items[at])
  if (typeof part === 'string') return pyLike(object, part)
  if (!isPyArray(object)) return pyLike(object, part.join(''))
  if (object[PY_TYPE] === 'range') {
    const range = object[PY_FIELDS] as { start: number; step: number }
    const at = (index: number) => range.start + index * range.step
    part[PY_FIELDS] = { start: at(from), stop: at(to), step: range.step * stride }
  }
  return pyTagged(part, object[PY_TYPE])
}
