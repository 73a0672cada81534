import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const root = resolve(process.env.PRECAST_CORPORA ?? join(import.meta.dirname, '../../../shared/corpora'))

export const hasCorpus = (name) => existsSync(join(root, name))
export const corpusText = (...path) => readFileSync(join(root, ...path), 'utf8')

export const realWorldSets = () =>
  readdirSync(join(root, 'real-world'))
    .filter((name) => existsSync(join(root, 'real-world', name, 'schema.json')))
    .sort()
