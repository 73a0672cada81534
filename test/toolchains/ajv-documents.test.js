import { expect, it } from 'vitest'
import { realWorldSets } from '../../bench/support/corpora.js'
import { FASTIFY, publishedDifferences, realWorldDifferences } from '../ajv/support.js'
import { corpusFiles, corpusText, describeCorpus } from '../support/corpora.js'

// precast/ajv against Ajv on whole corpora. It is here because Ajv needs minutes to compile them.

const OPTIONS = [{}, { allErrors: true }, FASTIFY, { ...FASTIFY, allErrors: true }]

describeCorpus('real-world', 'precast/ajv agrees with Ajv on real documents', () => {
  it.each(realWorldSets())('%s', { timeout: 0 }, (name) => {
    // With `coerceTypes: 'array'`, Ajv wraps the values of cql2 in arrays without end.
    for (const options of OPTIONS.slice(0, name === 'cql2' ? 2 : undefined))
      expect(realWorldDifferences(name, options, 200).slice(0, 1)).toEqual([])
  })
})

describeCorpus('schemastore', "precast/ajv agrees with Ajv on SchemaStore's documents", () => {
  const read = (folder, file) => JSON.parse(corpusText('schemastore', folder, file))
  it.each(corpusFiles('schemastore/documents'))('%s', { timeout: 0 }, (file) => {
    const values = read('documents', file).map(({ data }) => data)
    for (const options of [{ allErrors: true }, FASTIFY])
      expect(publishedDifferences(read('schemas', file), options, values).slice(0, 1)).toEqual([])
  })
})
