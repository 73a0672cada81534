import { cloneJson } from './clone.js'
import type { DepthOptions } from './depth.js'
import { descend, type Steps } from './descend.js'
import { equal } from './equal.js'
import { isJsonObject, type JsonObject, jsonChild, jsonEntries, setInOrder } from './members.js'
import { PatchError } from './patch-error.js'
import { escapeToken } from './pointer.js'
import { quoteForMessage } from './quote.js'

/**
 * Applies a JSON Merge Patch (RFC 7396) to a copy of `doc`.
 *
 * @example
 * mergePatch({ a: 1, b: 2 }, { a: null, c: 3 }) // { b: 2, c: 3 }
 */
export function mergePatch(doc: unknown, patch: unknown, options?: DepthOptions): unknown {
  if (!isJsonObject(patch)) return cloneJson(patch, options)
  function* merge(target: JsonObject, changes: JsonObject): Steps {
    for (const [key, change] of jsonEntries(changes)) {
      if (change === null) {
        delete target[key]
      } else if (isJsonObject(change)) {
        const nested = objectOrEmpty(jsonChild(target, key))
        setInOrder(target, key, nested)
        yield [change, merge(nested, change)]
      } else {
        setInOrder(target, key, cloneJson(change, options))
      }
    }
  }
  const result = objectOrEmpty(cloneJson(doc, options))
  descend([patch, merge(result, patch)], options)
  return result
}

/**
 * Returns the merge patch that turns `source` into `target`. Throws if a member would have to
 * become `null`, which a merge patch cannot express.
 *
 * @example
 * diffMergePatch({ a: 1, b: 2 }, { b: 3 }) // { a: null, b: 3 }
 */
export function diffMergePatch(source: unknown, target: unknown, options?: DepthOptions): unknown {
  if (!isJsonObject(target)) return cloneJson(target, options)
  function* compare(from: JsonObject, to: JsonObject, changes: JsonObject, path: string): Steps {
    for (const [key] of jsonEntries(from))
      if (jsonChild(to, key) === undefined) setInOrder(changes, key, null)
    for (const [key, after] of jsonEntries(to)) {
      const before = jsonChild(from, key)
      if (isJsonObject(after)) {
        const nested: JsonObject = {}
        yield [after, compare(objectOrEmpty(before), after, nested, `${path}/${escapeToken(key)}`)]
        if (!isJsonObject(before) || Object.keys(nested).length > 0)
          setInOrder(changes, key, nested)
      } else if (!equal(before, after, options)) {
        if (after === null) throw nullMember(`${path}/${escapeToken(key)}`)
        setInOrder(changes, key, cloneJson(after, options))
      }
    }
  }
  const patch: JsonObject = {}
  descend([target, compare(objectOrEmpty(source), target, patch, '')], options)
  return patch
}

function objectOrEmpty(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {}
}

function nullMember(pointer: string): PatchError {
  const target = quoteForMessage(pointer)
  const reason = `a merge patch cannot set ${target} to null, which means removal there; use diff`
  return new PatchError('null-member', reason)
}
