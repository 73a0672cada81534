// A dict is an object, in which a property that is `undefined` counts as absent. A template can
// make dicts that such an object cannot express: with keys that are not strings, or with undefined
// values. These also have a hidden table from each property's name to its key.

import { keysInOrder } from '../../json/key-order.js'
import { setJsonMember } from '../../json/members.js'
import { isText } from '../template/kinds.js'
import type { SourceLocation } from '../template/location.js'
import { type JsonObject, own } from '../values.js'
import {
  isPyArray,
  isPyNumber,
  PY_TYPE,
  pyTuple,
  pyTypeOf,
  pyUnsupported,
  pyUseUndefined,
} from './types.js'

const PY_KEYS: unique symbol = /* @__PURE__ */ Symbol()

type PyDict = JsonObject & { [PY_KEYS]?: Map<string, unknown> }

export const isPyHashable = (key: unknown): boolean =>
  isPyArray(key)
    ? key[PY_TYPE] === 'tuple' && key.every(isPyHashable)
    : isText(key) || isPyNumber(key) || key == null

/**
 * The name of the property that holds a key. Equal keys, such as `1`, `1.0` and `True`, share it.
 * A lone surrogate, which no well-formed text has, sets other keys apart from strings.
 */
export function pyHash(location: SourceLocation, key: unknown): string {
  if (typeof key === 'string') return key
  if (isText(key)) return `${key}`
  if (key === undefined) pyUseUndefined(location)
  if (!isPyHashable(key)) return pyUnsupported(location, `a key of type ${pyTypeOf(key)}`)
  if (isPyArray(key)) return `\udc00(${key.map((item) => pyHash(location, item)).join('\udc00,')})`
  const isWhole = isPyNumber(key) && Number.isInteger(Number(key))
  return `\udc00${isWhole ? BigInt(key as number) : key}`
}

/** The names of a dict's properties, in insertion order. */
export function pyNames(dict: PyDict): string[] {
  if (dict[PY_KEYS]) return [...dict[PY_KEYS].keys()]
  const names = keysInOrder(dict)
  // Engines load properties fastest in this kind of loop.
  for (const name in dict)
    if (dict[name] === undefined) return names.filter((each) => dict[each] !== undefined)
  return names
}

export const pyKeys = (dict: PyDict): unknown[] =>
  dict[PY_KEYS] ? [...dict[PY_KEYS].values()] : pyNames(dict)

export const pyEntries = (dict: PyDict): [unknown, unknown][] =>
  pyNames(dict).map(
    (name) =>
      pyTuple([dict[PY_KEYS] ? dict[PY_KEYS].get(name) : name, dict[name]]) as [unknown, unknown],
  )

export const pyHas = (dict: PyDict, name: string): boolean =>
  own(dict, name) !== undefined || !!dict[PY_KEYS]?.has(name)

export function pyStore(
  location: SourceLocation,
  dict: PyDict,
  key: unknown,
  value: unknown,
): void {
  const name = pyHash(location, key)
  // JavaScript would list an integer-like name first.
  if (!dict[PY_KEYS] && (name !== key || value === undefined || /^\d/.test(name)))
    Object.defineProperty(dict, PY_KEYS, {
      value: new Map(pyNames(dict).map((each) => [each, each])),
    })
  if (!dict[PY_KEYS]?.has(name)) dict[PY_KEYS]?.set(name, key)
  setJsonMember(dict, name, value)
}

export function pyDelete(dict: PyDict, name: string): unknown {
  const value = own(dict, name)
  dict[PY_KEYS]?.delete(name)
  delete dict[name]
  return value
}

/** `{key: value, …}`. */
export function jinjaDict(location: SourceLocation, keysAndValues: unknown[]): JsonObject {
  const dict = {}
  for (let i = 0; i < keysAndValues.length; i += 2)
    pyStore(location, dict, keysAndValues[i], keysAndValues[i + 1])
  return dict
}
