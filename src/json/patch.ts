import { cloneJson } from './clone.js'
import type { DepthOptions } from './depth.js'
import { equal } from './equal.js'
import { isJsonObject, jsonChild, setInOrder, toArrayIndex } from './members.js'
import { PatchError } from './patch-error.js'
import { formatPointer, get, PointerError, parsePointer, remove, set } from './pointer.js'
import { quoteForMessage } from './quote.js'

export type Operation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'move' | 'copy'; path: string; from: string }
  | { op: 'remove'; path: string }

export interface PatchOptions extends DepthOptions {
  /**
   * How many values all `copy` operations together may make. There is a limit because each copy can
   * double the document. Default: 1,000,000.
   */
  maxCopiedValues?: number
}

type Path = readonly string[]
type Fail = (code: PatchError['code'], reason: string) => never

/**
 * Applies a JSON Patch (RFC 6902) to a copy of `doc`, so a patch that fails changes nothing. The
 * result is not checked against `T`.
 *
 * @example
 * applyPatch({ tags: [] }, [{ op: 'add', path: '/tags/-', value: 'a' }]) // { tags: ['a'] }
 */
export function applyPatch<T = unknown>(
  doc: unknown,
  patch: readonly Operation[],
  options: PatchOptions = {},
): T {
  if (!Array.isArray(patch))
    throw new PatchError('invalid-patch', 'a patch must be an array of operations')
  const { maxCopiedValues = 1_000_000 } = options
  let copied = 0
  let result = cloneJson(doc, options)
  for (const [index, operation] of patch.entries()) {
    const fail: Fail = (code, reason) => {
      throw new PatchError(code, reason, index)
    }
    const countCopy = () => {
      if (++copied <= maxCopiedValues) return
      fail(
        'too-many-copies',
        `more than ${maxCopiedValues} values were copied (the limit is maxCopiedValues)`,
      )
    }
    result = applyOperation(result, operation, options, fail, countCopy)
  }
  return result as T
}

function applyOperation(
  doc: unknown,
  operation: unknown,
  options: DepthOptions,
  fail: Fail,
  countCopy: () => void,
) {
  if (!isJsonObject(operation)) fail('invalid-patch', 'expected an object')
  const path = readPath(operation, 'path', fail)
  const value = () => {
    const given = jsonChild(operation, 'value')
    return given === undefined
      ? fail('invalid-patch', "'value' is missing")
      : cloneJson(given, options)
  }
  switch (jsonChild(operation, 'op')) {
    case 'add':
      return add(doc, path, value(), fail)
    case 'remove':
      if (path.length === 0) fail('invalid-patch', 'cannot remove the whole document')
      existing(doc, path, fail)
      remove(doc, path)
      return doc
    case 'replace':
      existing(doc, path, fail)
      return set(doc, path, value())
    case 'move':
      return move(doc, readPath(operation, 'from', fail), path, fail)
    case 'copy': {
      const source = existing(doc, readPath(operation, 'from', fail), fail)
      return add(doc, path, cloneJson(source, options, countCopy), fail)
    }
    case 'test':
      if (equal(value(), existing(doc, path, fail), options)) return doc
      return fail('test-failed', `the value at ${show(path)} is not the one expected`)
    default:
      return fail('invalid-patch', "'op' must be add, remove, replace, move, copy or test")
  }
}

function readPath(operation: object, member: 'path' | 'from', fail: Fail): Path {
  const pointer = jsonChild(operation, member)
  if (typeof pointer !== 'string') fail('invalid-patch', `'${member}' must be a string`)
  try {
    return parsePointer(pointer)
  } catch (error) {
    if (error instanceof PointerError) fail('invalid-patch', error.message)
    throw error
  }
}

function existing(doc: unknown, path: Path, fail: Fail): unknown {
  const value = get(doc, path)
  return value === undefined ? fail('path-not-found', `there is no value at ${show(path)}`) : value
}

function add(doc: unknown, path: Path, value: unknown, fail: Fail): unknown {
  const token = path.at(-1)
  if (token === undefined) return value
  const parentPath = path.slice(0, -1)
  const parent = existing(doc, parentPath, fail)
  if (isJsonObject(parent)) setInOrder(parent, token, value)
  else if (!Array.isArray(parent))
    fail('path-not-found', `${show(parentPath)} is not an array or an object`)
  else if (token === '-') parent.push(value)
  else if (toArrayIndex(token) <= parent.length) parent.splice(Number(token), 0, value)
  else
    fail('path-not-found', `${show(path)} must end in '-' or an index from 0 to ${parent.length}`)
  return doc
}

function move(doc: unknown, from: Path, path: Path, fail: Fail): unknown {
  const value = existing(doc, from, fail)
  if (from.every((token, depth) => token === path[depth])) {
    return from.length === path.length
      ? doc
      : fail('invalid-patch', `cannot move ${show(from)} into itself`)
  }
  remove(doc, from)
  return add(doc, path, value, fail)
}

function show(path: Path): string {
  return quoteForMessage(formatPointer(path))
}
