import { printable } from '../printable.js'
import type { Fault, Outcome } from './outcome.js'

export interface SchemaError {
  /** Where the fault is in the data, as a JSON Pointer. */
  instanceLocation: string
  /** The way from the root schema to the keyword, through references. */
  keywordLocation: string
  absoluteKeywordLocation: string
  keyword: string
  message: string
  params: Record<string, unknown>
  /** For a union in which no branch stands out: the faults of each branch. */
  causes?: SchemaError[]
}

export type ValidationResult<T> = { valid: true; value: T } | { valid: false; errors: SchemaError[] }

/** A name, as messages show it. */
export const quoted = (name: string): string => `'${/[^ -~]/.test(name) ? printable(name) : name}'`

export const pointerToken = (key: string): string => key.replaceAll('~', '~0').replaceAll('/', '~1')

/** A JSON Pointer as the fragment of a URI. */
export const uriFragment = (pointer: string): string =>
  encodeURI(pointer.replace(/\p{Cs}/gu, '\ufffd')).replaceAll('#', '%23')

type Place = [instance: string, keyword: string, absolute: string, subject: string, message?: string]

/** Spells out a tree of faults, for the schema at the URI `base`. It keeps its own stack: the tree can be very deep. */
export function toErrors(outcome: Outcome, base: string): SchemaError[] {
  const errors: SchemaError[] = []
  if (outcome === true) return errors
  const pending: [Fault, Place, SchemaError[]][] = [[outcome, ['', '', base, 'value'], errors]]
  // A fault that several ways through the schema lead to is spelled out once.
  let seen: Map<unknown, string> | undefined
  const isNew = (key: unknown, instance: string) => {
    seen ??= new Map()
    return seen.get(key) !== instance && !!seen.set(key, instance)
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    let [node, [instance, keyword, absolute, subject, message], list] = next
    for (; node.kind === 'step'; node = node.inner) {
      const { path, key } = node
      const isPlain = typeof key !== 'string' || !/[^\w$.-]/.test(key)
      const token = isPlain ? key : pointerToken(key)
      const completes = path[path.length - 1] === '/' && node.fragment === undefined && key !== undefined
      keyword += completes ? path + token : path
      const fragment = completes ? path + (isPlain ? token : uriFragment(token as string)) : (node.fragment ?? path)
      absolute = node.base ?? absolute + fragment
      message = node.message ?? message
      if (key === undefined) continue
      instance += `/${token}`
      subject = typeof key === 'number' ? `item ${key}` : isPlain ? `'${key}'` : quoted(key)
      if (path === '/propertyNames') subject = `the name ${subject}`
    }
    if (node.kind === 'pair') {
      const place: Place = [instance, keyword, absolute, subject, message]
      if (node.count < 64 || isNew(node, instance)) pending.push([node.second, place, list], [node.first, place, list])
      continue
    }
    const error: SchemaError = {
      instanceLocation: instance,
      keywordLocation: keyword + node.path,
      absoluteKeywordLocation: absolute + (/[^\w/]/.test(node.path) ? uriFragment(node.path) : node.path),
      keyword: node.keyword,
      message: message ?? `${subject} ${node.text}`,
      params: node.params,
    }
    list.push(error)
    if (!node.causes || !isNew(node, instance)) continue
    error.causes = []
    pending.push([node.causes, [instance, keyword, absolute, subject], error.causes])
  }
  return errors.length > 1 ? distinct(errors) : errors
}

/** Two subschemas that ask the same of one value find one fault. */
function distinct(errors: SchemaError[]): SchemaError[] {
  const byMessage = new Map<string, Set<string>>()
  return errors.filter(({ message, instanceLocation, causes }) => {
    const places = byMessage.get(message) ?? new Set()
    if (places.has(instanceLocation) && !causes) return false
    return byMessage.set(message, places.add(instanceLocation))
  })
}
