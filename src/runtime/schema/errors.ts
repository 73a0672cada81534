import { escapeToken } from '../../json/pointer.js'
import { printable } from '../printable.js'
import type { ErrorNode, ErrorTree, Leaf } from './error-tree.js'

export interface SchemaError {
  /** Where the error is in the data, as a JSON Pointer. */
  instanceLocation: string
  /** The way from the root schema to the keyword, through references. */
  keywordLocation: string
  absoluteKeywordLocation: string
  keyword: string
  message: string
  params: Record<string, unknown>
  /** For a union in which no branch stands out: the errors of each branch. */
  causes?: SchemaError[]
}

export type ValidationResult<T> =
  { valid: true; value: T } | { valid: false; errors: SchemaError[] }

/** A name, as messages show it. For a short text, a loop is faster than a regular expression. */
export function quoted(name: string): string {
  for (let i = 0; i < name.length; i++)
    if ((name.charCodeAt(i) - 32) >>> 0 > 94) return `'${printable(name)}'`
  return `'${name}'`
}

/** A JSON Pointer as the fragment of a URI. */
export const uriFragment = (pointer: string): string =>
  encodeURI(pointer.replace(/\p{Cs}/gu, '\ufffd')).replaceAll('#', '%23')

/** Where a value is in the data, and the subschema that applies to it there. */
export interface ErrorLocation {
  instance: string
  keyword: string
  absolute: string
  /** How a message starts, such as `'name' `. */
  subject: string
  /** The last step to here. */
  path: string
  key: string | number | undefined
  /** The locations one step further that errors have had, so that their strings are built once. */
  known?: Map<unknown, ErrorLocation>
  /** How many more locations the validator may remember. It is absent if this one is not kept. */
  room?: [number]
  typeErrors?: Map<string, SchemaError>
  requiredErrors?: Map<string, SchemaError>
}

/** The location of the whole value, for the schema at the URI `base`. */
export const rootLocation = (base: string, room = 1000): ErrorLocation => ({
  instance: '',
  keyword: '',
  absolute: base,
  subject: 'value ',
  path: '',
  key: undefined,
  room: [room],
  known: undefined,
})

/** Takes one step from a location. The parameters are those of `prefixPath`. */
export function stepTo(
  from: ErrorLocation,
  path: string,
  key?: string | number,
  fragment?: string,
  base?: string,
): ErrorLocation {
  const known = from.known?.get(key ?? path)
  if (known?.path === path && known.key === key) return known
  let { instance, subject, room } = from
  let step = path
  // Only the steps that the schema spells out are few enough to remember.
  let isKept = key === undefined
  if (key !== undefined) {
    const isIndex = typeof key === 'number'
    const token = isIndex ? key : escapeToken(key)
    isKept = isIndex && key < 32
    if (!fragment && path[path.length - 1] === '/') {
      step += token
      fragment = /[^\w/]/.test(step) ? uriFragment(step) : step
      isKept = true
    }
    instance += `/${token}`
    subject = isIndex ? `item ${key} ` : `${quoted(key)} `
    if (path === '/propertyNames') subject = `the name ${subject}`
  }
  if (!isKept || !room || room[0]-- <= 0) room = undefined
  const absolute = base ?? from.absolute + (fragment ?? path)
  const location = {
    instance,
    keyword: from.keyword + step,
    absolute,
    subject,
    path,
    key,
    room,
    known: undefined,
  }
  if (room) from.known = (from.known ?? new Map()).set(key ?? path, location)
  return location
}

export const toError = (leaf: Leaf, at: ErrorLocation, message?: string): SchemaError => ({
  instanceLocation: at.instance,
  keywordLocation: at.keyword + leaf.path,
  absoluteKeywordLocation: at.absolute + leaf.path,
  keyword: leaf.keyword,
  message: message ?? at.subject + leaf.text,
  params: leaf.params,
})

/** A node that is still to be turned into errors, and the list that they go to. */
type Visit = [ErrorNode, ErrorLocation, SchemaError[], message: string | undefined, next?: Visit]

/**
 * Flattens an error tree into `all`. It uses an explicit stack, because a tree can be very deep.
 */
export function addErrors(all: SchemaError[], tree: ErrorTree, start: ErrorLocation): void {
  let pending: Visit | undefined
  let seen: Map<ErrorNode, string> | undefined
  let node = tree
  let at = start
  let errors = all
  let message: string | undefined
  while (node !== true) {
    if (node.kind === 'step') {
      at = stepTo(at, node.path, node.key, node.fragment, node.base)
      message = node.message ?? message
      node = node.inner
      continue
    }
    // A large subtree that several paths through the schema reach is reported once.
    const isNew = node.weight <= 64 || seen?.get(node) !== at.instance
    if (node.weight > 64) seen = (seen ?? new Map()).set(node, at.instance)
    if (node.kind === 'leaf') {
      const error = toError(node, at, message)
      errors.push(error)
      if (node.causes && isNew) {
        errors = error.causes = []
        message = undefined
        node = node.causes
        continue
      }
    } else if (isNew) {
      pending = [node.second, at, errors, message, pending]
      node = node.first
      continue
    }
    if (!pending) break
    node = pending[0]
    at = pending[1]
    errors = pending[2]
    message = pending[3]
    pending = pending[4]
  }
}

/** The errors of a tree, for the schema at a location or a URI. */
export function toErrors(tree: ErrorTree, base: ErrorLocation | string): SchemaError[] {
  const errors: SchemaError[] = []
  addErrors(errors, tree, typeof base === 'string' ? rootLocation(base, 0) : base)
  return distinctErrors(errors)
}

/** Removes repeats, which arise when two subschemas ask the same of one value. */
export function distinctErrors(errors: SchemaError[]): SchemaError[] {
  if (errors.length < 2) return errors
  const seen = new Set<string>()
  return errors.filter(({ message, instanceLocation, absoluteKeywordLocation, causes }) => {
    const error = `${instanceLocation}\0${causes ? absoluteKeywordLocation : message}`
    return !seen.has(error) && seen.add(error)
  })
}
