import { nearest } from '../nearest.js'
import { type JsonObject, own, propertyOf } from '../values.js'
import { type ErrorFinder, type ErrorTree, mergeErrors, prefixPath } from './error-tree.js'
import { suggest } from './messages.js'

// The loops that look for errors. They run only on invalid data, so one copy of each serves all
// schemas.

export interface Matcher {
  test(text: string): boolean
}

export type PatternEntry = [pattern: Matcher, explain: ErrorFinder, path: string, fragment: string]

/** `named` has no prototype. With `stops`, a loop ends at the first child that has errors. */
export function explainMembers(
  object: JsonObject,
  depth: number,
  named: Record<string, ErrorFinder>,
  additional?: ErrorFinder,
  patterns?: PatternEntry[],
  stops?: boolean,
): ErrorTree {
  let tree: ErrorTree = true
  for (const key in object) {
    const child = object[key]
    if (child === undefined) continue
    const explain = named[key]
    let isKnown = explain !== undefined
    const found = explain === undefined || explain(child, depth + 1, key)
    if (found !== true) tree = mergeErrors(tree, prefixPath(found, '/properties/', key))
    if (patterns) {
      for (const [pattern, explainMatch, path, fragment] of patterns) {
        if (!pattern.test(key)) continue
        isKnown = true
        tree = mergeErrors(
          tree,
          prefixPath(explainMatch(child, depth + 1, key), path, key, fragment),
        )
      }
    }
    if (!isKnown && additional) {
      const extra = withNearName(additional(child, depth + 1, key), object, key, named)
      tree = mergeErrors(tree, prefixPath(extra, '/additionalProperties', key))
    }
    if (stops && tree !== true) break
  }
  return tree
}

/** Returns the object, or for an instance of a class a copy in which its getters are properties. */
export function withGetters(object: JsonObject, names: object): JsonObject {
  if (object.constructor === Object) return object
  const copy: JsonObject = { __proto__: null }
  for (const key in object) copy[key] = propertyOf(object, key)
  for (const name of namesOf(names)) copy[name] = propertyOf(object, name)
  return copy
}

const namesOf = (names: object): string[] => (Array.isArray(names) ? names : Object.keys(names))

/** If the property `key` is not allowed, suggests a similar one that the object lacks. */
export function withNearName(
  tree: ErrorTree,
  object: JsonObject,
  key: string,
  declared: object,
): ErrorTree {
  if (tree === true || tree.kind !== 'leaf' || tree.path !== '') return tree
  const meant = nearest(key, namesOf(declared))
  return suggest(tree, meant !== undefined && own(object, meant) === undefined ? meant : undefined)
}

export function explainNames(
  object: JsonObject,
  depth: number,
  explain: ErrorFinder,
  stops?: boolean,
): ErrorTree {
  let tree: ErrorTree = true
  for (const key in object) {
    if (stops && tree !== true) break
    if (object[key] !== undefined)
      tree = mergeErrors(tree, prefixPath(explain(key, depth + 1, key), '/propertyNames', key))
  }
  return tree
}

export function explainItems(
  items: unknown[],
  depth: number,
  explain: ErrorFinder,
  path = '/items',
  from = 0,
  stops?: boolean,
): ErrorTree {
  let tree: ErrorTree = true
  for (let i = from; i < items.length; i++) {
    const found = explain(items[i], depth + 1)
    if (found === true) continue
    tree = mergeErrors(tree, prefixPath(found, path, i))
    if (stops) break
  }
  return tree
}

export function explainPrefix(
  items: unknown[],
  depth: number,
  prefix: ErrorFinder[],
  path: string,
): ErrorTree {
  let tree: ErrorTree = true
  for (let i = 0; i < items.length && i < prefix.length; i++) {
    tree = mergeErrors(tree, prefixPath((prefix[i] as ErrorFinder)(items[i], depth + 1), path, i))
  }
  return tree
}

export function countMatches(
  items: unknown[],
  depth: number,
  matches: (item: unknown, depth: number) => boolean,
): number {
  let count = 0
  for (const item of items) if (matches(item, depth + 1)) count++
  return count
}

export const noFault: ErrorFinder = () => true
