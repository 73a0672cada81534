import { expect, it } from 'vitest'
import { CLASSES, compiled, differences, warm } from '../ajv/support.js'
import { jsonFiles, remotes, SUITE } from '../schema/official.js'
import { corpusText, describeCorpus } from '../support/corpora.js'

const FOLDERS = { 4: 'draft4', 7: 'draft7', 2019: 'draft2019-09', 2020: 'draft2020-12' }

/** Ajv applies the keywords beside `$ref` and every vocabulary, and refuses `enum: []`. So do we. */
const AS_AJV =
  /^(?:ref overrides any sibling|\$ref prevents a sibling|.*with no validation vocabulary|empty enum)/

function isRight(validate, tests) {
  try {
    return tests.every(({ data, valid }) => validate(data) === valid)
  } catch {
    return false
  }
}

describeCorpus(
  SUITE,
  "precast/ajv passes the official suite, with Ajv's errors where Ajv does",
  () => {
    it.each(Object.keys(FOLDERS))('draft %s', { timeout: 0 }, (draft) => {
      const folder = `${SUITE}/tests/${FOLDERS[draft]}`
      const documents = Object.entries(remotes()).filter(
        ([uri]) => !/\/(draft|v1)/.test(uri) || uri.includes(FOLDERS[draft]),
      )
      const groups = jsonFiles(folder)
        .flatMap((file) => JSON.parse(corpusText(folder, file)))
        .filter(({ description }) => !AS_AJV.test(description))
      const wrong = []
      let compared = 0
      for (const { description, schema, tests } of groups) {
        const prepare = (ajv) => {
          if (!JSON.stringify(schema).includes('localhost:1234')) return
          for (const [uri, text] of documents) ajv.addSchema(JSON.parse(text), uri)
        }
        for (const allErrors of [false, true]) {
          const options = {
            strict: false,
            validateSchema: false,
            validateFormats: false,
            allErrors,
          }
          const [ours, theirs] = CLASSES[draft].map(
            (Class) => compiled(Class, schema, options, prepare).validate,
          )
          if (!isRight(ours, tests) || !isRight(warm(ours), tests)) wrong.push(description)
          if (!isRight(theirs, tests)) continue
          compared++
          const values = tests.map(({ data }) => data)
          if (differences(draft, schema, options, values, prepare).length > 0)
            wrong.push(`${description} (errors ${allErrors})`)
        }
      }
      expect(wrong).toEqual([])
      expect(compared).toBeGreaterThan(groups.length * 1.7)
    })
  },
)
