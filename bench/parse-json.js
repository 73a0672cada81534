// Prints the time of parseJson as a multiple of JSON.parse, for the table in docs/json.md.
import { parseJson } from 'precast/json'
import { corpusText, realWorldSets } from './support/corpora.js'
import { geometricMean } from './support/statistics.js'

const sets = realWorldSets()
const read = (set, file) => corpusText('real-world', set, file)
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
  const mean = geometricMean(documents.map((texts) => ratio(texts, options, prefix)))
  console.log(`| ${name} | ${mean.toFixed(1)} | ${ratio(schemas, options, prefix).toFixed(1)} |`)
}
