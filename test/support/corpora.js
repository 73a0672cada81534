import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { corpusPath, hasCorpus } from '../../bench/support/corpora.js'

export { corpusPath, corpusText } from '../../bench/support/corpora.js'
export const corpusFiles = (...path) => readdirSync(corpusPath(...path)).sort()

/** Declares a suite that reads the corpus `name`. Without it the suite skips, or fails in CI. */
export function describeCorpus(name, title, suite) {
  if (hasCorpus(name)) return describe(title, suite)
  const reason = `the corpus '${name}' is absent (set PRECAST_CORPORA)`
  return it(title, ({ skip }) => {
    if (process.env.PRECAST_REQUIRE_CORPORA) throw new Error(reason)
    console.warn(`Skipped '${title}': ${reason}`)
    skip(reason)
  })
}

/**
 * Asserts a count that the docs state. `npm run corpora` makes its own selection from `real-world`
 * and `schemastore`, so there the count only has to show that something was tested.
 */
export function expectCorpusCount(name, count, stated) {
  if (hasCorpus(name, 'PREPARED.txt')) expect(count).toBeGreaterThan(0)
  else expect(count).toBe(stated)
}
