import { readdirSync } from 'node:fs'
import { describe, it } from 'vitest'
import { corpusPath, hasCorpus } from '../../bench/support/corpora.js'

export { corpusPath, corpusText } from '../../bench/support/corpora.js'
export const corpusFiles = (...path) => readdirSync(corpusPath(...path)).sort()

/** Declares a suite that reads the corpus `name`. Where that is absent the suite is skipped, or fails in CI. */
export function describeCorpus(name, title, suite) {
  if (hasCorpus(name)) return describe(title, suite)
  const reason = `the corpus '${name}' is absent (set PRECAST_CORPORA)`
  return it(title, ({ skip }) => {
    if (process.env.PRECAST_REQUIRE_CORPORA) throw new Error(reason)
    console.warn(`Skipped '${title}': ${reason}`)
    skip(reason)
  })
}
