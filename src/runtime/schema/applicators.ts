import type { Members } from '../values.js'
import { both, type Explain, type Outcome, under } from './outcome.js'

// The loops that look for faults. They run only on invalid data, so one copy of each serves all schemas.

export interface Matcher {
  test(text: string): boolean
}

export type PatternEntry = [pattern: Matcher, explain: Explain, path: string, fragment: string]

/** `named` has no prototype. */
export function explainMembers(
  object: Members,
  depth: number,
  named: Record<string, Explain>,
  additional?: Explain,
  patterns?: PatternEntry[],
): Outcome {
  let outcome: Outcome = true
  for (const key in object) {
    const member = object[key]
    if (member === undefined) continue
    const explain = named[key]
    let isKnown = explain !== undefined
    const found = explain === undefined || explain(member, depth + 1, key)
    if (found !== true) outcome = both(outcome, under(found, '/properties/', key))
    if (patterns) {
      for (const entry of patterns) {
        if (!entry[0].test(key)) continue
        isKnown = true
        outcome = both(outcome, under(entry[1](member, depth + 1, key), entry[2], key, entry[3]))
      }
    }
    if (!isKnown && additional)
      outcome = both(
        outcome,
        under(additional(member, depth + 1, key), '/additionalProperties', key),
      )
  }
  return outcome
}

export function explainNames(object: Members, depth: number, explain: Explain): Outcome {
  let outcome: Outcome = true
  for (const key in object) {
    if (object[key] !== undefined)
      outcome = both(outcome, under(explain(key, depth + 1, key), '/propertyNames', key))
  }
  return outcome
}

export function explainItems(
  items: unknown[],
  depth: number,
  explain: Explain,
  path = '/items',
  from = 0,
): Outcome {
  let outcome: Outcome = true
  for (let i = from; i < items.length; i++) {
    const found = explain(items[i], depth + 1)
    if (found !== true) outcome = both(outcome, under(found, path, i))
  }
  return outcome
}

export function explainPrefix(
  items: unknown[],
  depth: number,
  prefix: Explain[],
  path: string,
): Outcome {
  let outcome: Outcome = true
  for (let i = 0; i < items.length && i < prefix.length; i++) {
    outcome = both(outcome, under((prefix[i] as Explain)(items[i], depth + 1), path, i))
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

export const noFault: Explain = () => true
