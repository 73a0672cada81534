import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, it } from 'vitest'

const root = resolve(process.env.PRECAST_CORPORA ?? join(import.meta.dirname, '../../../shared/corpora'))

export const corpusPath = (...path) => join(root, ...path)
export const corpusText = (...path) => readFileSync(corpusPath(...path), 'utf8')
export const corpusFiles = (...path) => readdirSync(corpusPath(...path)).sort()

/** Declares a suite that reads the corpus `name`. Where that is absent the suite is skipped, or fails in CI. */
export function describeCorpus(name, title, suite) {
  if (existsSync(corpusPath(name))) return describe(title, suite)
  const reason = `the corpus '${name}' is absent (set PRECAST_CORPORA)`
  return it(title, ({ skip }) => {
    if (process.env.PRECAST_REQUIRE_CORPORA) throw new Error(reason)
    console.warn(`Skipped '${title}': ${reason}`)
    skip(reason)
  })
}
