import { existsSync, readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import {
  corpusFiles,
  corpusPath,
  corpusText,
  describeCorpus,
  expectCorpusCount,
} from '../../support/corpora.js'
import { checkCases, unsound } from './support.js'

const json = (...path) => JSON.parse(corpusText(...path))

describeCorpus('schemastore', "the declarations of SchemaStore's schemas", () => {
  it('compile, and admit every valid document', () => {
    const cases = corpusFiles('schemastore', 'schemas').map((name) => {
      const documents = existsSync(corpusPath('schemastore', 'documents', name))
        ? json('schemastore', 'documents', name)
        : []
      return {
        name,
        schema: corpusText('schemastore', 'schemas', name),
        options: { filename: name, draft: '7', assertFormats: false },
        valid: documents.filter(({ valid }) => valid).map(({ data }) => data),
      }
    })
    expectCorpusCount('schemastore', cases.length, 413)
    expect(cases.flatMap(({ valid }) => valid).length).toBeGreaterThan(500)
    expect(unsound(checkCases(cases))).toEqual([])
  })
})

describeCorpus(
  'json-schema-test-suite',
  "the declarations of the official test suite's schemas",
  () => {
    const jsonFiles = (...path) =>
      readdirSync(corpusPath('json-schema-test-suite', ...path), { recursive: true })
        .map((name) => name.replaceAll('\\', '/'))
        .filter((name) => name.endsWith('.json') && !name.includes('format/'))

    it.each(['4', '6', '7', '2019-09', '2020-12'])(
      'admit every valid instance of draft %s',
      (draft) => {
        const schemas = Object.fromEntries(
          jsonFiles('remotes').map((name) => [
            `http://localhost:1234/${name}`,
            json('json-schema-test-suite', 'remotes', name),
          ]),
        )
        const cases = jsonFiles('tests', `draft${draft}`).flatMap((file) =>
          json('json-schema-test-suite', 'tests', `draft${draft}`, file).map(
            ({ description, schema, tests }) => ({
              name: `${file}: ${description}`,
              schema,
              options: { draft, schemas },
              valid: tests.filter(({ valid }) => valid).map(({ data }) => data),
            }),
          ),
        )
        expect(cases.length).toBeGreaterThan(150)
        expect(unsound(checkCases(cases))).toEqual([])
      },
    )
  },
)

describeCorpus('real-world', 'the declarations of real schemas', () => {
  const SAMPLE = 40
  const sample = (...path) => {
    const lines = corpusText('real-world', ...path)
      .trim()
      .split('\n')
    return lines
      .filter((_, index) => index % Math.ceil(lines.length / SAMPLE) === 0)
      .map((line) => JSON.parse(line))
  }

  it('admit a sample of valid documents, and reject most of the invalid ones', () => {
    const cases = corpusFiles('real-world').map((name) => ({
      name,
      schema: corpusText('real-world', name, 'schema.json'),
      options: { assertFormats: false },
      valid: sample(name, 'valid.jsonl'),
      invalid: sample(name, 'invalid.jsonl'),
    }))
    const results = checkCases(cases)
    expect(unsound(results)).toEqual([])
    const admitted = results.flatMap(({ admitted }) => admitted).length
    expect(admitted / cases.flatMap(({ invalid }) => invalid).length).toBeLessThan(0.25)
  })
})
