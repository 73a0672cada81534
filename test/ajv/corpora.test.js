import { expect, it } from 'vitest'
import { describeCorpus } from '../support/corpora.js'
import { FASTIFY, realWorldDifferences } from './support.js'

// Ajv takes seconds to compile the larger sets, so test/toolchains/ajv-*.test.js have those.
describeCorpus('real-world', 'precast/ajv on real documents', () => {
  it.each(['babelrc', 'lerna', 'importmap'])('%s', { timeout: 0 }, (name) => {
    for (const options of [{ allErrors: true }, FASTIFY])
      expect(realWorldDifferences(name, options, 40)).toEqual([])
  })
})
