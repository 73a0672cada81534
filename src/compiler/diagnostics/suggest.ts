/** The candidate that `word` most likely misspells, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let limit = word.length > 7 ? 2 : word.length > 2 ? 1 : 0
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > limit) continue
    const [a, b] = [word.toLowerCase(), candidate.toLowerCase()]
    // Each character that the other word lacks costs an edit, which rules out most candidates
    // cheaply.
    if (a.split('').filter((char) => !b.includes(char)).length > limit) continue
    const distance = editDistance(a, b)
    if (distance > limit) continue
    best = candidate
    limit = distance - 1
  }
  return best
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates)
  return meant === undefined ? undefined : `did you mean '${meant}'?`
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = []
  let above = Array.from({ length: b.length + 1 }, (_, j) => j)
  const at = (row: number[], j: number) => row[j] as number
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      const replace = at(above, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1)
      row[j] = Math.min(
        replace,
        at(above, j) + 1,
        at(row, j - 1) + 1,
        swapped ? at(older, j - 2) + 1 : Infinity,
      )
    }
    older = above
    above = row
  }
  return at(above, b.length)
}
