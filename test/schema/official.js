import { readdirSync } from 'node:fs'
import { corpusPath, corpusText } from '../support/corpora.js'

export const SUITE = 'json-schema-test-suite'

export const jsonFiles = (folder, recursive = false) =>
  readdirSync(corpusPath(folder), { recursive })
    .filter((file) => file.endsWith('.json'))
    .sort()

/** The schemas that the suite expects at `http://localhost:1234/`. */
export const remotes = () =>
  Object.fromEntries(
    jsonFiles(`${SUITE}/remotes`, true).map((file) => [
      `http://localhost:1234/${file}`,
      corpusText(SUITE, 'remotes', file),
    ]),
  )
