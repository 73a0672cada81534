import { nearest } from '../../runtime/nearest.js'

export { nearest }

/** The hint that names the candidate which `word` most likely misspells, if there is one. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates)
  return meant === undefined ? undefined : `did you mean '${meant}'?`
}
