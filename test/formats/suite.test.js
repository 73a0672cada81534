import { expect, it } from 'vitest'
import { corpusFiles, corpusText, describeCorpus } from '../support/corpora.js'
import { checkerOf } from './support.js'

describeCorpus('json-schema-test-suite', 'the official format tests', () => {
  for (const draft of ['4', '6', '7', '2019-09', '2020-12']) {
    const folder = `json-schema-test-suite/tests/draft${draft}/optional/format`
    it.each(corpusFiles(folder))(`draft ${draft}: %s`, (file) => {
      for (const { schema, tests } of JSON.parse(corpusText(folder, file))) {
        const check = checkerOf(schema.format, draft)
        const accepts = (data) => typeof data !== 'string' || !check || check(data)
        expect(tests.filter(({ data, valid }) => accepts(data) !== valid)).toEqual([])
      }
    })
  }
})
