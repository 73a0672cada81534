import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { schemaToModule } from 'precast/compiler'
import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { corpusFiles, corpusPath, corpusText, describeCorpus } from '../support/corpora.js'
import { inFolder } from '../support/engines.js'
import { engines, verdictOf } from './engines.js'

const RUNNER = `
  import { readFileSync } from 'node:fs'
  const counts = { valid: 0, invalid: 0, wrong: [] }
  for (const [name, folder] of JSON.parse(process.argv[2])) {
    const { is, validate } = await import('./' + name + '.js')
    for (const kind of ['valid', 'invalid']) {
      for (const line of readFileSync(folder + '/' + kind + '.jsonl', 'utf8').split('\\n').filter(Boolean)) {
        const value = JSON.parse(line)
        const { valid, errors = [] } = validate(value)
        const verdicts = [is(value), valid, errors.length === 0]
        if (verdicts.every((verdict) => verdict === (kind === 'valid'))) counts[kind]++
        else counts.wrong.push(name + ' ' + line.slice(0, 200))
      }
    }
  }
  console.log(JSON.stringify(counts))`

describeCorpus('real-world', 'real documents', () => {
  it('get the right verdicts from modules that may generate no code', () => {
    const names = corpusFiles('real-world').filter((name) =>
      existsSync(corpusPath('real-world', name, 'schema.json')),
    )
    const emit = (name) =>
      schemaToModule(corpusText('real-world', name, 'schema.json'), { assertFormats: false }).code
    const files = {
      'run.js': RUNNER,
      ...Object.fromEntries(names.map((name) => [`${name}.js`, emit(name)])),
    }
    const sets = JSON.stringify(names.map((name) => [name, corpusPath('real-world', name)]))
    const printed = inFolder(files, (cwd) =>
      execFileSync(process.execPath, ['--disallow-code-generation-from-strings', 'run.js', sets], {
        cwd,
      }),
    )
    expect(JSON.parse(printed)).toEqual({ valid: 19525, invalid: 3575, wrong: [] })
  })
})

describeCorpus('schemastore', 'SchemaStore', () => {
  it.each(['module', 'evaluator'])(
    'compiles all schemas, and judges their documents right: %s',
    (engine) => {
      const files = corpusFiles('schemastore/schemas')
      const verdicts = files.flatMap((file) => {
        const validator = engines[engine](corpusText('schemastore/schemas', file), {
          draft: '7',
          assertFormats: false,
        })
        const hasDocuments = existsSync(corpusPath('schemastore/documents', file))
        const documents = hasDocuments ? parseJson(corpusText('schemastore/documents', file)) : []
        return documents.map(
          ({ name, valid, data }) => verdictOf(validator, data) === valid || `${file} ${name}`,
        )
      })
      expect(verdicts.filter((verdict) => verdict !== true)).toEqual([])
      expect([files.length, verdicts.length]).toEqual([413, 867])
    },
    300_000,
  )
})

describeCorpus('schema-edge-cases.json', 'cases that other validators get wrong', () => {
  describe.each(Object.entries(engines))('%s', (_, compile) => {
    it.each(parseJson(corpusText('schema-edge-cases.json')))('$name', ({ schema, data, valid }) => {
      expect(verdictOf(compile(schema, { assertFormats: true }), parseJson(data))).toBe(valid)
    })
  })
})
