import { cloneJson } from './clone.js'
import type { DepthOptions } from './depth.js'
import { descend, type Steps } from './descend.js'
import { equal } from './equal.js'
import { isJsonObject, type JsonObject, jsonChild, jsonEntries } from './members.js'
import type { Operation } from './patch.js'
import { escapeToken } from './pointer.js'

/**
 * Returns a JSON Patch of `add`, `remove` and `replace` operations that turns `source` into
 * `target`.
 *
 * @example
 * diff({ a: 1 }, { a: 2 }) // [{ op: 'replace', path: '/a', value: 2 }]
 */
export function diff(source: unknown, target: unknown, options?: DepthOptions): Operation[] {
  const patch: Operation[] = []

  function write(op: 'add' | 'replace', path: string, value: unknown): void {
    patch.push({ op, path, value: cloneJson(value ?? null, options) })
  }

  function* diffValues(from: unknown, to: unknown, path: string): Steps {
    if (from === to) return
    if (Array.isArray(from) && Array.isArray(to)) yield [from, diffArrays(from, to, path)]
    else if (isJsonObject(from) && isJsonObject(to)) yield [from, diffObjects(from, to, path)]
    else if (!equal(from, to)) write('replace', path, to)
  }

  function* diffObjects(from: JsonObject, to: JsonObject, path: string): Steps {
    for (const [key, before] of jsonEntries(from)) {
      const after = jsonChild(to, key)
      if (after === undefined) patch.push({ op: 'remove', path: `${path}/${escapeToken(key)}` })
      else yield* diffValues(before, after, `${path}/${escapeToken(key)}`)
    }
    for (const [key, after] of jsonEntries(to)) {
      if (jsonChild(from, key) === undefined) write('add', `${path}/${escapeToken(key)}`, after)
    }
  }

  /**
   * Skips the items that both arrays end with, so that one run of inserted or deleted items needs
   * operations for those items only.
   */
  function* diffArrays(from: unknown[], to: unknown[], path: string): Steps {
    const growth = to.length - from.length
    let paired = Math.min(from.length, to.length)
    const [shorter, longer] = growth > 0 ? [from, to] : [to, from]
    while (
      growth !== 0 &&
      paired > 0 &&
      equal(shorter[paired - 1], longer[paired - 1 + Math.abs(growth)], options)
    ) {
      paired--
    }
    for (let index = 0; index < paired; index++)
      yield* diffValues(from[index], to[index], `${path}/${index}`)
    for (let index = paired; index < paired + growth; index++)
      write('add', `${path}/${index}`, to[index])
    for (let index = paired - growth - 1; index >= paired; index--)
      patch.push({ op: 'remove', path: `${path}/${index}` })
  }

  for (const root of diffValues(source, target, '')) descend(root, options)
  return patch
}
