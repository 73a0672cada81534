import { escapeToken } from '../../json/pointer.js'
import { printable } from '../printable.js'
import type { ErrorNode, ErrorTree } from './error-tree.js'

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

/** A name, as messages show it. */
export const quoted = (name: string): string => `'${/[^ -~]/.test(name) ? printable(name) : name}'`

/** A JSON Pointer as the fragment of a URI. */
export const uriFragment = (pointer: string): string =>
  encodeURI(pointer.replace(/\p{Cs}/gu, '\ufffd')).replaceAll('#', '%23')

/** A node that is still to be turned into errors, with its location. */
interface Visit {
  node: ErrorNode
  instance: string
  keyword: string
  absolute: string
  subject: string
  message: string | undefined
  errors: SchemaError[]
  next: Visit | undefined
}

/**
 * Flattens an error tree, for the schema at the URI `base`. It uses an explicit stack, because the
 * tree can be very deep.
 */
export function toErrors(tree: ErrorTree, base: string): SchemaError[] {
  const all: SchemaError[] = []
  let seen: Map<ErrorNode, string> | undefined
  let next: Visit | undefined =
    tree === true
      ? undefined
      : {
          node: tree,
          instance: '',
          keyword: '',
          absolute: base,
          subject: 'value',
          message: undefined,
          errors: all,
          next: undefined,
        }
  while (next) {
    let { node, instance, keyword, absolute, subject, message, errors }: Visit = next
    next = next.next
    for (;;) {
      if (node.kind === 'step') {
        const { path, key, fragment = path } = node
        const isPlain = typeof key !== 'string' || !/[^\w$.-]/.test(key)
        const token = isPlain ? key : escapeToken(key)
        const completes =
          key !== undefined && node.fragment === undefined && path[path.length - 1] === '/'
        const step = completes ? path + token : path
        keyword += step
        absolute =
          node.base ??
          absolute + (completes ? (isPlain ? step : path + uriFragment(token as string)) : fragment)
        message = node.message ?? message
        node = node.inner
        if (key === undefined) continue
        instance += `/${token}`
        subject = typeof key === 'number' ? `item ${key}` : isPlain ? `'${key}'` : quoted(key)
        if (path === '/propertyNames') subject = `the name ${subject}`
        continue
      }
      // A large subtree that several paths through the schema reach is reported once.
      const isLarge = node.weight > 64
      const isRepeated = isLarge && seen?.get(node) === instance
      if (isLarge) seen = (seen ?? new Map()).set(node, instance)
      if (node.kind === 'pair') {
        if (isRepeated) break
        next = { node: node.second, instance, keyword, absolute, subject, message, errors, next }
        node = node.first
        continue
      }
      const error: SchemaError = {
        instanceLocation: instance,
        keywordLocation: keyword + node.path,
        absoluteKeywordLocation: absolute + node.path,
        keyword: node.keyword,
        message: message ?? `${subject} ${node.text}`,
        params: node.params,
      }
      errors.push(error)
      if (!node.causes || isRepeated) break
      errors = error.causes = []
      message = undefined
      node = node.causes
    }
  }
  return all.length > 1 ? distinct(all) : all
}

/** Removes repeats, which arise when two subschemas ask the same of one value. */
function distinct(errors: SchemaError[]): SchemaError[] {
  const seen = new Set<string>()
  return errors.filter(({ message, instanceLocation, absoluteKeywordLocation, causes }) => {
    const error = `${instanceLocation}\0${causes ? absoluteKeywordLocation : message}`
    return !seen.has(error) && seen.add(error)
  })
}
