import type { DepthOptions } from './depth.js'
import { descend, type Steps } from './descend.js'
import { isJsonContainer, type JsonContainer, jsonEntries, setInOrder } from './members.js'

/**
 * Returns a deep copy that shares no array or object with `value`. `onValue` is called for each
 * nested value that is copied.
 */
export function cloneJson(value: unknown, options?: DepthOptions, onValue?: () => void): unknown {
  if (!isJsonContainer(value)) return value
  function* fill(target: JsonContainer, source: JsonContainer): Steps {
    for (const [token, child] of jsonEntries(source)) {
      onValue?.()
      let copy = child
      if (isJsonContainer(child)) {
        const nested = emptyLike(child)
        yield [child, fill(nested, child)]
        copy = nested
      }
      if (Array.isArray(target)) target.push(copy)
      else setInOrder(target, token, copy)
    }
  }
  const root = emptyLike(value)
  descend([value, fill(root, value)], options)
  return root
}

export function emptyLike(container: JsonContainer): JsonContainer {
  return Array.isArray(container) ? [] : {}
}
