// An editor asks about a text at every stage of typing it. No stage may throw.
import { checkDocument, completionsAt, definitionsAt, hoverAt } from 'precast/editor'
import { expect, it } from 'vitest'
import { createRandom } from '../../bench/support/random.js'
import { corpusFiles, corpusText, describeCorpus } from '../support/corpora.js'
import { SHOP } from './support.js'

const RUNS = Number(process.env.PRECAST_FUZZ_RUNS ?? 150)

/** Returns how many of the positions had something to complete. */
function typePrefixes(documents, runs = RUNS) {
  const random = createRandom(19)
  let completed = 0
  for (let run = 0; run < runs; run++) {
    const whole = random.pick(documents)
    const end = random.integer(0, whole.text.length)
    const prefix = { ...whole, text: whole.text.slice(0, end) }
    try {
      checkDocument(prefix)
      for (const document of [prefix, whole]) {
        const completions = completionsAt(document, end)
        if (completions?.items.length > 0) completed++
        for (const range of [completions, hoverAt(document, end)].filter(Boolean))
          expect(range.start <= range.end && range.end <= document.text.length).toBe(true)
        definitionsAt(document, end)
      }
    } catch (cause) {
      throw new Error(`failed on ${JSON.stringify(prefix.text)}`, { cause })
    }
  }
  return completed
}

const casesOf = (file, dialect) =>
  JSON.parse(corpusText(file))
    .filter(({ template }) => template)
    .map(({ template: text, files: templates }, i) => ({
      kind: 'template',
      text,
      options: { dialect, templates, schema: i % 2 ? SHOP : undefined },
    }))

it('prefixes of a schema', () => {
  const text = JSON.stringify(SHOP)
  expect(typePrefixes([{ kind: 'schema', text }])).toBeGreaterThan(0)
})

describeCorpus('inja', "prefixes of Inja's corpus", () => {
  it.each(['language', 'extensions', 'generated'])('%s.json', (name) => {
    expect(typePrefixes(casesOf(`inja/${name}.json`, 'inja'))).toBeGreaterThan(RUNS / 10)
  })
})

describeCorpus('jinja', "prefixes of Jinja's corpus", () => {
  it.each(['jinja', 'nunjucks'])('language.json as %s', (dialect) => {
    expect(typePrefixes(casesOf('jinja/language.json', dialect))).toBeGreaterThan(RUNS / 10)
  })

  it('chat templates', () => {
    const documents = corpusFiles('jinja/chat/templates').map((name) => ({
      kind: 'template',
      text: corpusText('jinja/chat/templates', name),
      options: { dialect: 'huggingface', schema: SHOP },
    }))
    expect(typePrefixes(documents, RUNS / 5)).toBeGreaterThan(0)
  })
})
