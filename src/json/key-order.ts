// JavaScript lists integer-like keys first, whatever order they were added in. An object with such
// keys therefore carries its true order in a hidden property. The symbol is a registered one,
// because each bundle may have its own copy of this code.
const KEY_ORDER = /* @__PURE__ */ Symbol.for('precast.keyOrder')

type WithKeyOrder = { [KEY_ORDER]?: string[] }

/**
 * Returns an object's keys in the order of the text that it was read from. Keys that were assigned
 * later come last. For an object with no recorded order, this is `Object.keys`.
 *
 * @example
 * keysInOrder(parseJson('{"b": 1, "404": 2, "200": 3}', { floats: true })) // ['b', '404', '200']
 */
export function keysInOrder(object: object): string[] {
  const keys = Object.keys(object)
  const order = (object as WithKeyOrder)[KEY_ORDER]
  if (!order) return keys
  const rest = new Set(keys)
  return [...order.filter((key) => rest.delete(key)), ...rest]
}

/** Makes `keysInOrder` follow `keys`. The object keeps the array, so the caller must not. */
export function recordKeyOrder(object: object, keys: string[]): void {
  Object.defineProperty(object, KEY_ORDER, { value: keys, configurable: true })
}

/** Call this before assigning `key`, so that `keysInOrder` lists it after the existing keys. */
export function recordNextKey(object: object, key: string): void {
  const order = (object as WithKeyOrder)[KEY_ORDER]
  if (order) {
    if (!Object.hasOwn(object, key)) order.push(key)
  } else if (key.charCodeAt(0) <= 57 && /^\d+$/.test(key)) {
    recordKeyOrder(object, [...Object.keys(object), key])
  }
}
