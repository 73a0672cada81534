import type { JsonObject } from '../values.js'
import { type ErrorFinder, type ErrorTree, mergeErrors, prefixPath } from './error-tree.js'

// The loops that look for errors. They run only on invalid data, so one copy of each serves all
// schemas.

export interface Matcher {
  test(text: string): boolean
}

export type PatternEntry = [pattern: Matcher, explain: ErrorFinder, path: string, fragment: string]

/** `named` has no prototype. */
export function explainMembers(
  object: JsonObject,
  depth: number,
  named: Record<string, ErrorFinder>,
  additional?: ErrorFinder,
  patterns?: PatternEntry[],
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
      for (const entry of patterns) {
        if (!entry[0].test(key)) continue
        isKnown = true
        tree = mergeErrors(
          tree,
          prefixPath(entry[1](child, depth + 1, key), entry[2], key, entry[3]),
        )
      }
    }
    if (!isKnown && additional)
      tree = mergeErrors(
        tree,
        prefixPath(additional(child, depth + 1, key), '/additionalProperties', key),
      )
  }
  return tree
}

export function explainNames(object: JsonObject, depth: number, explain: ErrorFinder): ErrorTree {
  let tree: ErrorTree = true
  for (const key in object) {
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
): ErrorTree {
  let tree: ErrorTree = true
  for (let i = from; i < items.length; i++) {
    const found = explain(items[i], depth + 1)
    if (found !== true) tree = mergeErrors(tree, prefixPath(found, path, i))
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
