import { readdirSync } from 'node:fs'
import { corpusPath, corpusText } from '../support/corpora.js'
import { createRandom, throughJson, times } from '../support/random.js'
import { bodies } from './api.js'
import { wideObject } from './growth.js'
import { variants } from './variants.js'

function bodySet(body, variant = {}) {
  const { schema, formats = false, discriminator, make, mistakes, documentCount = 1000 } = body
  const { words = (text) => text, rearrange = (value) => value, print = JSON.stringify } = variant
  const texts = (count = documentCount) => {
    const random = createRandom(1)
    const varied = { ...random, words: (least, most) => words(random.words(least, most), random) }
    return times(count, () => print(rearrange(make(varied), random)))
  }
  const invalid = () =>
    texts(5).flatMap((text) => mistakes.map((mistake) => ({ ...JSON.parse(text), ...mistake })))
  return { schema: throughJson(schema), formats, discriminator, texts, invalid }
}

function realWorldSet(name) {
  const read = (file) => corpusText('real-world', name, file)
  const lines = (file, count) =>
    read(file)
      .split('\n', count)
      .filter((line) => line.trim() !== '')
  return {
    schema: JSON.parse(read('schema.json')),
    texts: (count) => lines('valid.jsonl', count),
    invalid: (count) => lines('invalid.jsonl', count).map((line) => JSON.parse(line)),
  }
}

function schemaStoreDocuments(name, isValid) {
  const cases = JSON.parse(corpusText('schemastore/documents', `${name}.json`))
  return cases.filter(({ valid }) => valid === isValid).map(({ data }) => data)
}

/** Copies of a schema's first valid document, so that all objects at one place have one shape. */
function oneShapeSet(name) {
  const schema = JSON.parse(corpusText('schemastore/schemas', `${name}.json`))
  const text = JSON.stringify(schemaStoreDocuments(name, true)[0])
  return {
    schema: { $schema: 'http://json-schema.org/draft-07/schema#', ...schema },
    texts: (count = 16) => times(count, () => text),
    invalid: () => schemaStoreDocuments(name, false),
  }
}

export const oneShapeSets = () =>
  readdirSync(corpusPath('schemastore/documents'))
    .map((file) => file.replace(/\.json$/, ''))
    .filter((name) => schemaStoreDocuments(name, true).length > 0)
    .sort()
    .map((name) => `store/${name}`)

function vectorSet() {
  const documents = schemaStoreDocuments('vector', true)
  return {
    schema: JSON.parse(corpusText('schemastore/schemas/vector.json')),
    texts: () => documents.map((document) => JSON.stringify(document)),
    // The corpus has no invalid document for this schema.
    invalid: () =>
      documents.map((document) => ({ ...document, sinks: { out: { type: 'no such sink' } } })),
  }
}

function wideSet(count) {
  const { schema, data } = wideObject(count)
  return {
    schema: throughJson(schema),
    texts: () => [JSON.stringify(data)],
    invalid: () => [{ ...data, [`field${count - 1}`]: {} }],
  }
}

function findSet(name) {
  const [family, member] = name.split('/')
  if (family === 'store') return oneShapeSet(member)
  if (family === 'properties') return wideSet(Number(member))
  if (family === 'vector') return vectorSet()
  if (!Object.hasOwn(bodies, family)) return realWorldSet(name)
  if (member && !Object.hasOwn(variants, member)) throw new Error(`Unknown variant '${member}'.`)
  return bodySet(bodies[family], variants[member])
}

/**
 * Loads a set by its name, such as `babelrc`, `page/indented`, `store/tsconfig` or
 * `properties/150`. A set has:
 *
 *   schema
 *   formats          whether formats are to be checked
 *   discriminator?   the property that selects a branch, if the schema is a union
 *   texts(count?)    returns the valid documents as JSON text; `count` asks for no more than that
 *   valid(count?)    returns them parsed
 *   invalid(count?)  returns invalid documents, parsed
 */
export function loadSet(name) {
  const set = findSet(name)
  const valid = (count) => set.texts(count).map((text) => JSON.parse(text))
  return { formats: false, valid, ...set }
}
