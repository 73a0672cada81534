import { TemplateCallable } from '../template/callable.js'
import { checkCount, raise, type SourceLocation } from '../template/location.js'
import type { JsonObject } from '../values.js'
import { type PyKeywords, pyArguments } from './calls.js'
import { pyEntries, pyStore } from './dicts.js'
import { jinjaIterate, jinjaUnpack } from './iteration.js'
import { jinjaPrint } from './print.js'
import {
  isPyDict,
  PY_FIELDS,
  PyObject,
  pyAsIndex,
  pyInvalid,
  pyMistyped,
  pyTagged,
  pyTuple,
  pyTypeOf,
  pyUnsupported,
} from './types.js'

export function jinjaRange(location: SourceLocation, args: unknown[], most = Infinity): unknown[] {
  const bounds = pyArguments(location, args, undefined, 1, 3).map((arg) => pyAsIndex(location, arg))
  const [start = 0, stop = 0, step = 1] = bounds.length > 1 ? bounds : [0, ...bounds]
  if (!step) pyInvalid(location, 'the step of a range cannot be zero')
  const length = Math.ceil((stop - start) / step)
  checkCount(length, location)
  if (length > most) raise('limit-exceeded', `a range may have at most ${most} items`, location)
  if (!bounds.every(Number.isSafeInteger)) pyUnsupported(location, 'a range beyond 2 ** 53')
  const items = pyTagged([], 'range')
  for (let i = 0; i < length; i++) items.push(start + i * step)
  items[PY_FIELDS] = { start, stop, step }
  return items
}

export const jinjaSandboxedRange = (location: SourceLocation, args: unknown[]): unknown[] =>
  jinjaRange(location, args, 100_000)

/** The keys and values in the arguments of `dict`, `namespace` and `update`. */
export function pyPairs(
  location: SourceLocation,
  args: unknown[],
  kwargs: PyKeywords,
): unknown[][] {
  const keywords = Object.entries(kwargs ?? {})
  if (args.length === 0) return keywords
  const [source] = pyArguments(location, args, undefined, 0, 1)
  if (pyTypeOf(source) === 'Undefined') pyMistyped(location, 'a dict or pairs', source)
  const pairs = isPyDict(source)
    ? pyEntries(source)
    : jinjaIterate(location, source).map((pair) => jinjaUnpack(location, pair, 2))
  return [...pairs, ...keywords]
}

export function jinjaDictOf(
  location: SourceLocation,
  args: unknown[],
  kwargs: PyKeywords,
): JsonObject {
  const dict = {}
  for (const [key, value] of pyPairs(location, args, kwargs)) pyStore(location, dict, key, value)
  return dict
}

/** A namespace has few names and is made often, so lists are faster than a table. */
class PyNamespace extends PyObject {
  readonly #names: unknown[]
  readonly #values: unknown[]

  constructor(names: unknown[], values: unknown[]) {
    super()
    this.#names = names
    this.#values = values
  }

  get type(): string {
    return 'Namespace'
  }

  override attribute(name: string): unknown {
    const at = this.#names.indexOf(name)
    return at < 0 ? undefined : this.#values[at]
  }

  set(name: string, value: unknown): void {
    const at = this.#names.indexOf(name)
    this.#values[at < 0 ? this.#names.push(name) - 1 : at] = value
  }

  override repr(inner: (value: unknown) => string): string {
    const pairs = this.#names.map((name, i) => `${inner(name)}: ${inner(this.#values[i])}`)
    return `<Namespace {${pairs.join(', ')}}>`
  }
}

/** `namespace(a=1)`. It is apart so that most bundles need no code for positional arguments. */
export const jinjaNamespaceOf = (_: SourceLocation, kwargs: PyKeywords = {}): unknown =>
  new PyNamespace(Object.keys(kwargs), Object.values(kwargs))

export function jinjaNamespace(
  location: SourceLocation,
  args: unknown[],
  kwargs: PyKeywords,
): unknown {
  const pairs = new Map(pyPairs(location, args, kwargs) as [unknown, unknown][])
  return new PyNamespace([...pairs.keys()], [...pairs.values()])
}

export function jinjaSetAttribute(
  location: SourceLocation,
  object: unknown,
  name: string,
  value: unknown,
): void {
  if (object instanceof PyNamespace) object.set(name, value)
  else pyMistyped(location, `a namespace to set '${name}' in`, object)
}

class PyCycler extends PyObject {
  readonly #items: unknown[]
  #position = 0

  constructor(items: unknown[]) {
    super()
    this.#items = items
  }

  get type(): string {
    return 'Cycler'
  }

  override attribute(name: string): unknown {
    const items = this.#items
    if (name === 'current') return items[this.#position]
    if (name === 'pos') return this.#position
    if (name === 'items') return pyTuple([...items])
    if (name !== 'next' && name !== 'reset') return undefined
    return new TemplateCallable(name, (_, location, args, kwargs) => {
      pyArguments(location, args, kwargs, 0, 0)
      const current = items[this.#position]
      this.#position = name === 'next' ? (this.#position + 1) % items.length : 0
      return name === 'next' ? current : null
    })
  }
}

export const jinjaCycler = (location: SourceLocation, items: unknown[]): unknown =>
  items.length > 0 ? new PyCycler(items) : pyInvalid(location, 'no items to cycle through')

export function jinjaJoiner(_: SourceLocation, separator: unknown): TemplateCallable {
  let calls = 0
  return new TemplateCallable('joiner', (_rendering, location, args, kwargs) => {
    pyArguments(location, args, kwargs, 0, 0)
    return calls++ ? separator : ''
  })
}

export const jinjaLipsum = (location: SourceLocation): never =>
  pyUnsupported(location, "'lipsum', whose text is random,")

export const jinjaRaiseException = (location: SourceLocation, message: unknown): never =>
  raise('raised', jinjaPrint(location, message), location)
