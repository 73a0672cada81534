import { isList, isMap, isText } from './kinds.js'
import { raise, type SourceLocation } from './location.js'
import type { Rendering } from './rendering.js'

export function spend(
  { shared }: Rendering,
  steps: number,
  limit: number,
  location: SourceLocation,
): void {
  shared.steps += steps
  if (shared.steps > limit) raise('limit-exceeded', `limits.steps (${limit}) is exceeded`, location)
}

/**
 * Charges for the size of a value that an operation reads or makes, and returns the value. Without
 * `deep`, the operation looks at no item or property.
 */
export function metered(
  rendering: Rendering,
  value: unknown,
  deep: boolean,
  limit: number,
  location: SourceLocation,
): unknown {
  const pending = [value]
  while (pending.length > 0) {
    const next = pending.pop()
    const parts = isMap(next) ? Object.entries(next).flat() : deep && isList(next) ? next : []
    const length = isText(next)
      ? String(next).length
      : typeof next === 'bigint'
        ? next.toString(2).length
        : 0
    spend(rendering, parts.length + (length >> 4), limit, location)
    if (deep) for (const part of parts) pending.push(part)
  }
  return value
}
