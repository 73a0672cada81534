import { emptyLike } from './clone.js'
import { DepthError, type DepthOptions, MAX_DEPTH } from './depth.js'
import { descend, type Steps } from './descend.js'
import {
  isJsonContainer,
  isJsonObject,
  type JsonContainer,
  jsonEntries,
  toArrayIndex,
} from './members.js'
import { escapeToken, PointerError, parsePointer } from './pointer.js'

/**
 * Returns an object that maps the pointer of each scalar to its value. So that nothing is lost, it
 * also lists as `[]` or `{}` each container that the pointers do not describe: an empty container,
 * or an object whose keys look like an array's.
 *
 * @example
 * flatten({ a: [1], b: {} }) // { '/a/0': 1, '/b': {} }
 */
export function flatten(doc: unknown, options?: DepthOptions): Record<string, unknown> {
  if (!isJsonContainer(doc)) return { '': doc }
  const flat: Record<string, unknown> = {}
  function* list(container: JsonContainer, base: string): Steps {
    const entries = jsonEntries(container)
    if (Array.isArray(container) ? entries.length === 0 : hasArrayKeys(entries))
      flat[base] = emptyLike(container)
    for (const [token, child] of entries) {
      const pointer = `${base}/${escapeToken(token)}`
      if (isJsonContainer(child)) yield [child, list(child, pointer)]
      else flat[pointer] = child ?? null
    }
  }
  descend([doc, list(doc, '')], options)
  return flat
}

interface Node {
  children: Map<string, Node>
  pointer?: string
  value?: unknown
}

/**
 * The inverse of `flatten`, for entries in any order. Keys from 0 up with no gap make an array.
 *
 * @example
 * unflatten({ '/a/0': 1, '/a/1': 2 }) // { a: [1, 2] }
 */
export function unflatten(
  flat: Record<string, unknown>,
  { maxDepth = MAX_DEPTH }: DepthOptions = {},
): unknown {
  if (!isJsonObject(flat)) throw new TypeError('expected an object whose keys are JSON Pointers')
  const root: Node = { children: new Map() }
  const nodes = [root]
  for (const [pointer, value] of jsonEntries(flat)) {
    const path = parsePointer(pointer)
    if (path.length > maxDepth) throw new DepthError(maxDepth)
    let node = root
    for (const token of path) {
      let child = node.children.get(token)
      if (!child) {
        child = { children: new Map() }
        node.children.set(token, child)
        nodes.push(child)
      }
      node = child
    }
    Object.assign(node, { pointer, value })
  }
  // Children were made after their parents, so going backwards finds them finished.
  for (const node of nodes.reverse()) node.value = assemble(node)
  return root.value
}

function assemble({ children, pointer = '', value }: Node): unknown {
  const conflict = (reason: string) =>
    new PointerError('unreachable-path', reason, pointer, pointer.length)
  if (value !== undefined && !isJsonContainer(value)) {
    if (children.size > 0) throw conflict('other pointers lead through a scalar')
    return value
  }
  if (value && jsonEntries(value).length > 0)
    throw conflict('expected a scalar, [] or {} as the value')
  const entries = Array.from(children, ([token, child]) => [token, child.value] as const)
  const isArray = value ? Array.isArray(value) : entries.length > 0 && hasArrayKeys(entries)
  if (!isArray) return Object.fromEntries(entries)
  if (!hasArrayKeys(entries)) throw conflict('expected indexes from 0 with no gap in the array')
  return entries.map((_, index) => children.get(String(index))?.value)
}

/** Distinct indexes that are all below their count are exactly 0, 1, 2 and so on. */
function hasArrayKeys(entries: readonly (readonly [string, unknown])[]): boolean {
  return entries.every(([token]) => toArrayIndex(token) < entries.length)
}
