import { brand } from './brand.js'
import type { DepthOptions } from './depth.js'
import { descend, type Steps } from './descend.js'
import {
  isJsonContainer,
  isJsonObject,
  type JsonContainer,
  jsonChild,
  jsonEntries,
  setInOrder,
  toArrayIndex,
} from './members.js'
import { quoteForMessage } from './quote.js'

/** A JSON Pointer (RFC 6901), or its unescaped tokens. */
export type Pointer = string | readonly string[]

/**
 * The error for a malformed pointer, or for a write that a pointer cannot reach.
 *
 * @example
 * parsePointer('a/b') // throws { code: 'invalid-pointer', offset: 0 }
 */
export class PointerError extends Error {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'PointerError')
  override name = 'PointerError'
  readonly code: 'invalid-pointer' | 'unreachable-path'
  readonly pointer: string
  /** Where the error is in `pointer`, counted from 0. */
  readonly offset: number

  constructor(code: PointerError['code'], reason: string, pointer: string, offset: number) {
    super(`${reason} at column ${offset + 1} of the pointer ${quoteForMessage(pointer)}`)
    this.code = code
    this.pointer = pointer
    this.offset = offset
  }
}

/**
 * Splits a pointer into its unescaped tokens.
 *
 * @example
 * parsePointer('/a~1b/0') // ['a/b', '0']
 */
export function parsePointer(pointer: string): string[] {
  if (pointer === '') return []
  if (pointer[0] !== '/')
    throw new PointerError('invalid-pointer', "expected a leading '/'", pointer, 0)
  const tokens = pointer.slice(1).split('/')
  if (!pointer.includes('~')) return tokens
  const stray = pointer.search(/~(?![01])/)
  if (stray >= 0)
    throw new PointerError('invalid-pointer', "'~' must be written '~0'", pointer, stray)
  return tokens.map(unescapeToken)
}

/**
 * Returns the key that one token of a pointer stands for.
 *
 * @example
 * unescapeToken('a~1b') // 'a/b'
 */
export function unescapeToken(token: string): string {
  return token.replaceAll('~1', '/').replaceAll('~0', '~')
}

/**
 * Escapes a key for use as one token of a pointer.
 *
 * @example
 * escapeToken('a/b') // 'a~1b'
 */
export function escapeToken(token: string): string {
  return /[~/]/.test(token) ? token.replaceAll('~', '~0').replaceAll('/', '~1') : token
}

/**
 * Joins keys and indexes into a pointer.
 *
 * @example
 * formatPointer(['a/b', 0]) // '/a~1b/0'
 */
export function formatPointer(path: readonly (string | number)[]): string {
  let pointer = ''
  for (const token of path) pointer += `/${escapeToken(String(token))}`
  return pointer
}

function tokensOf(pointer: Pointer): readonly string[] {
  return typeof pointer === 'string' ? parsePointer(pointer) : pointer
}

/**
 * Returns the value at `pointer`, or `fallback` if there is none.
 *
 * @example
 * get({ tags: ['a'] }, '/tags/0') // 'a'
 */
export function get(doc: unknown, pointer: Pointer, fallback?: unknown): unknown {
  const value = tokensOf(pointer).reduce(jsonChild, doc)
  return value === undefined ? fallback : value
}

/**
 * Whether there is a value at `pointer`.
 *
 * @example
 * has({ a: null }, '/a') // true
 */
export function has(doc: unknown, pointer: Pointer): boolean {
  return get(doc, pointer) !== undefined
}

/**
 * Puts `value` at `pointer`, in place, and returns the document (or `value`, for the empty
 * pointer). A missing parent is created: an array for the token `0` or `-`, and otherwise an
 * object. A call that throws changes nothing.
 *
 * @example
 * set({}, '/tags/-', 'a') // { tags: ['a'] }
 */
export function set(doc: unknown, pointer: Pointer, value: unknown): unknown {
  const path = tokensOf(pointer)
  let parent = doc
  for (const [depth, token] of path.entries()) {
    const child = jsonChild(parent, token)
    if (child !== undefined && depth < path.length - 1) {
      parent = child
      continue
    }
    const branch = path.slice(depth + 1).reduceRight(wrapInParent, value)
    if (isJsonObject(parent)) setInOrder(parent, token, branch)
    else if (!Array.isArray(parent))
      throw unreachable(path, depth, 'the parent is not an array or an object')
    else if (token === '-') parent.push(branch)
    else if (toArrayIndex(token) <= parent.length) parent[Number(token)] = branch
    else throw unreachable(path, depth, `expected '-' or an index from 0 to ${parent.length}`)
    return doc
  }
  return value
}

function wrapInParent(child: unknown, token: string): unknown {
  return token === '0' || token === '-' ? [child] : { [token]: child }
}

function unreachable(path: readonly string[], depth: number, reason: string): PointerError {
  const offset = formatPointer(path.slice(0, depth)).length + 1
  return new PointerError('unreachable-path', reason, formatPointer(path), offset)
}

/**
 * Removes the value at `pointer`, in place, and returns whether there was one. Later items of an
 * array move up.
 *
 * @example
 * remove({ tags: ['a', 'b'] }, '/tags/0') // true, and tags is ['b']
 */
export function remove(doc: unknown, pointer: Pointer): boolean {
  const path = tokensOf(pointer)
  const token = path.at(-1)
  if (token === undefined)
    throw new PointerError('unreachable-path', 'cannot remove the whole document', '', 0)
  const parent = get(doc, path.slice(0, -1))
  if (jsonChild(parent, token) === undefined) return false
  if (Array.isArray(parent)) parent.splice(Number(token), 1)
  else if (isJsonObject(parent)) delete parent[token]
  return true
}

/**
 * Returns the pointer of every object member named `key`, in document order.
 *
 * @example
 * findKey({ id: 1, owner: { id: 2 } }, 'id') // ['/id', '/owner/id']
 */
export function findKey(doc: unknown, key: string, options?: DepthOptions): string[] {
  const found: string[] = []
  function* search(container: JsonContainer, base: string): Steps {
    for (const [token, child] of jsonEntries(container)) {
      if (token === key && !Array.isArray(container)) found.push(`${base}/${escapeToken(token)}`)
      if (isJsonContainer(child)) yield [child, search(child, `${base}/${escapeToken(token)}`)]
    }
  }
  if (isJsonContainer(doc)) descend([doc, search(doc, '')], options)
  return found
}
