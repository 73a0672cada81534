import type { JsonObject } from '../values.js'
import { type ErrorFinder, type ErrorTree, mergeErrors, prefixPath } from './error-tree.js'

// The loops that look for faults. They run only on invalid data, so one copy of each serves all schemas.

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
  let outcome: ErrorTree = true
  for (const key in object) {
    const member = object[key]
    if (member === undefined) continue
    const explain = named[key]
    let isKnown = explain !== undefined
    const found = explain === undefined || explain(member, depth + 1, key)
    if (found !== true) outcome = mergeErrors(outcome, prefixPath(found, '/properties/', key))
    if (patterns) {
      for (const entry of patterns) {
        if (!entry[0].test(key)) continue
        isKnown = true
        outcome = mergeErrors(
          outcome,
          prefixPath(entry[1](member, depth + 1, key), entry[2], key, entry[3]),
        )
      }
    }
    if (!isKnown && additional)
      outcome = mergeErrors(
        outcome,
        prefixPath(additional(member, depth + 1, key), '/additionalProperties', key),
      )
  }
  return outcome
}

export function explainNames(object: JsonObject, depth: number, explain: ErrorFinder): ErrorTree {
  let outcome: ErrorTree = true
  for (const key in object) {
    if (object[key] !== undefined)
      outcome = mergeErrors(
        outcome,
        prefixPath(explain(key, depth + 1, key), '/propertyNames', key),
      )
  }
  return outcome
}

export function explainItems(
  items: unknown[],
  depth: number,
  explain: ErrorFinder,
  path = '/items',
  from = 0,
): ErrorTree {
  let outcome: ErrorTree = true
  for (let i = from; i < items.length; i++) {
    const found = explain(items[i], depth + 1)
    if (found !== true) outcome = mergeErrors(outcome, prefixPath(found, path, i))
  }
  return outcome
}

export function explainPrefix(
  items: unknown[],
  depth: number,
  prefix: ErrorFinder[],
  path: string,
): ErrorTree {
  let outcome: ErrorTree = true
  for (let i = 0; i < items.length && i < prefix.length; i++) {
    outcome = mergeErrors(
      outcome,
      prefixPath((prefix[i] as ErrorFinder)(items[i], depth + 1), path, i),
    )
  }
  return outcome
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
