import { findKey, get, parsePointer, remove, set } from 'precast/json'

const MAX_LEVELS = 10

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)

/**
 * Merges objects by key. Other values are collected in a list, with the base's values first. `at`
 * is the JSON Pointer of the base.
 */
export function merge(base, other, at) {
  for (const [key, value] of Object.entries(other)) {
    const own = get(base, [key])
    if (own === undefined) set(base, [key], structuredClone(value))
    else if (isObject(own) && isObject(value)) merge(own, value, `${at}/${key}`)
    else if (isObject(own) || isObject(value))
      throw new Error(`${at}/${key}: cannot merge an object with another kind of value`)
    else set(base, [key], [own, value].flat())
  }
}

/** A copy of the config in which each `deps` is replaced by what it points to. */
export function resolveDeps(config) {
  const result = structuredClone(config)
  // A target can have its own `deps`, which is resolved at the next level.
  for (let level = 0; ; level++) {
    const pending = findKey(result, 'deps')
    if (pending.length === 0) return result
    if (level === MAX_LEVELS)
      throw new Error(`${pending[0]}: deps form a loop, or go more than ${MAX_LEVELS} levels deep`)
    for (const pointer of pending) {
      const targets = [get(result, pointer)].flat()
      remove(result, pointer)
      const base = get(result, parsePointer(pointer).slice(0, -1))
      for (const target of targets) {
        if (!isObject(get(config, target)))
          throw new Error(`${pointer}: there is no object at '${target}'`)
        merge(base, get(config, target), pointer.slice(0, -'/deps'.length))
      }
    }
  }
}
