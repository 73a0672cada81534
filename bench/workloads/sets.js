import { corpusText } from '../support/corpora.js'
import { createRandom, throughJson, times } from '../support/random.js'
import { apiBodies } from './api.js'

function apiSet({ schema, formats = false, make, faults }) {
  const documents = (count) => {
    const random = createRandom(1)
    return times(count, () => throughJson(make(random)))
  }
  const invalid = () =>
    documents(20).flatMap((document) => faults.map((fault) => ({ ...document, ...fault })))
  return { schema: throughJson(schema), formats, valid: () => documents(1000), invalid }
}

function vectorSet() {
  const schema = JSON.parse(corpusText('schemastore/schemas/vector.json'))
  const cases = JSON.parse(corpusText('schemastore/documents/vector.json'))
  const valid = () => cases.filter((entry) => entry.valid).map((entry) => entry.data)
  // The corpus has no invalid document for this schema.
  const invalid = () =>
    valid().map((document) => ({ ...document, sinks: { out: { type: 'no such sink' } } }))
  return { schema, formats: false, valid, invalid }
}

function realWorldSet(name) {
  const read = (file) => corpusText('real-world', name, file)
  const documents = (file) => () =>
    read(file)
      .split('\n')
      .filter((line) => line.trim() !== '')
      .map((line) => JSON.parse(line))
  const schema = JSON.parse(read('schema.json'))
  return {
    schema,
    formats: false,
    valid: documents('valid.jsonl'),
    invalid: documents('invalid.jsonl'),
  }
}

/** A schema, whether its formats are checked, and functions that read its `valid` and `invalid` documents. */
export function loadSet(name) {
  if (Object.hasOwn(apiBodies, name)) return apiSet(apiBodies[name])
  return name === 'vector' ? vectorSet() : realWorldSet(name)
}
