/**
 * Returns the candidate that `word` most likely misspells, if any is near enough.
 *
 *   nearest('timout', ['retries', 'timeout']) // 'timeout'
 */
export function nearest(word: string, candidates: Iterable<unknown>): string | undefined {
  const folded = word.toLowerCase()
  let best: string | undefined
  let limit = word.length > 7 ? 2 : word.length > 2 ? 1 : 0
  for (const candidate of candidates) {
    if (typeof candidate !== 'string' || Math.abs(candidate.length - word.length) > limit) continue
    const other = candidate.toLowerCase()
    while (limit >= 0 && candidate !== word && isWithin(limit, folded, 0, other, 0)) {
      best = candidate
      limit--
    }
  }
  return best
}

/** Whether the rest of `a` becomes the rest of `b` by insertions, deletions, changes and swaps. */
function isWithin(edits: number, a: string, i: number, b: string, j: number): boolean {
  for (; i < a.length && a[i] === b[j]; i++) j++
  if (i >= a.length || j >= b.length) return a.length - i + b.length - j <= edits
  return (
    edits-- > 0 &&
    (isWithin(edits, a, i + 1, b, j + 1) ||
      isWithin(edits, a, i + 1, b, j) ||
      isWithin(edits, a, i, b, j + 1) ||
      (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(edits, a, i + 2, b, j + 2)))
  )
}
