import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const root = resolve(
  process.env.PRECAST_CORPORA ?? join(import.meta.dirname, '../../../shared/corpora'),
)

export const corpusPath = (...path) => join(root, ...path)
export const hasCorpus = (...path) => existsSync(corpusPath(...path))
export const corpusText = (...path) => readFileSync(corpusPath(...path), 'utf8')

export const realWorldSets = () =>
  readdirSync(corpusPath('real-world'))
    .filter((name) => hasCorpus('real-world', name, 'schema.json'))
    .sort()
