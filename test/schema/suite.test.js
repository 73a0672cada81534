import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { corpusText, describeCorpus } from '../support/corpora.js'
import { engines, verdictOf } from './engines.js'
import { jsonFiles, remotes, SUITE } from './official.js'

const DRAFTS = ['4', '6', '7', '2019-09', '2020-12']

describeCorpus(SUITE, 'the official test suite', () => {
  const schemas = remotes()
  describe.each(Object.entries(engines))('%s', (_, compile) => {
    it.each([
      ['required', '', 4942, {}],
      ['optional', '/optional', 644, {}],
      ['format', '/optional/format', 2741, { assertFormats: true }],
    ])('passes every %s test', (_, part, total, options) => {
      const misses = []
      let count = 0
      for (const draft of DRAFTS) {
        const folder = `${SUITE}/tests/draft${draft}${part}`
        for (const file of jsonFiles(folder)) {
          for (const { description, schema, tests } of parseJson(corpusText(folder, file), {
            floats: true,
          })) {
            const validator = compile(schema, { draft, schemas, ...options })
            count += tests.length
            for (const test of tests) {
              if (verdictOf(validator, test.data) !== test.valid)
                misses.push(`${draft} ${file}: ${description}: ${test.description}`)
            }
          }
        }
      }
      expect(misses).toEqual([])
      expect(count).toBe(total)
    })
  })
})
