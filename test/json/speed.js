// Prints the time of parseJson as a multiple of JSON.parse, for the table in docs/json.md.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseJson } from 'precast/json'

const corpora = process.env.PRECAST_CORPORA ?? join(import.meta.dirname, '../../../shared/corpora')
const sets = readdirSync(join(corpora, 'real-world'))
const read = (set, file) => readFileSync(join(corpora, 'real-world', set, file), 'utf8')
const documents = sets.map((set) => read(set, 'valid.jsonl').trim().split('\n'))
const schemas = sets.map((set) => read(set, 'schema.json'))

const modes = [
  ['none', {}, ''],
  ['`floats`', { floats: true }, ''],
  ['`comments` and `onDuplicateKey`', { comments: true, onDuplicateKey() {} }, ''],
  ['`comments`, with a comment before the text', { comments: true }, '//\n'],
]

function time(parse, texts) {
  const start = performance.now()
  for (const text of texts) parse(text)
  return performance.now() - start
}

function ratio(texts, options, prefix) {
  const prefixed = texts.map((text) => prefix + text)
  const ours = []
  const native = []
  for (let round = 0; round < 9; round++) {
    ours.push(time((text) => parseJson(text, options), prefixed))
    native.push(time(JSON.parse, texts))
  }
  return Math.min(...ours) / Math.min(...native)
}

for (const [name, options, prefix] of modes) {
  const product = documents.reduce((soFar, texts) => soFar * ratio(texts, options, prefix), 1)
  const mean = product ** (1 / documents.length)
  console.log(`| ${name} | ${mean.toFixed(1)} | ${ratio(schemas, options, prefix).toFixed(1)} |`)
}
