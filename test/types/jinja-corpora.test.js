import { compileTemplate } from 'precast'
import { expect, it } from 'vitest'
import { corpusFiles, corpusText, describeCorpus } from '../support/corpora.js'
import { check, inferSchema, open } from './template-support.js'

const json = (...path) => JSON.parse(corpusText('jinja', ...path))
const messagesOf = ({ errors }) => errors.map(({ message }) => message)

function rendersStrictly(template, options, data) {
  try {
    compileTemplate(template, { ...options, missing: 'error' })(data)
    return true
  } catch {
    return false
  }
}

describeCorpus('jinja', 'Jinja templates checked against a schema inferred from their data', () => {
  const conversations = inferSchema(Object.values(json('chat/conversations.json')), open)
  const chats = corpusFiles('jinja/chat/templates').map((filename) => ({
    source: corpusText('jinja/chat/templates', filename),
    options: { dialect: 'huggingface', filename, schema: conversations },
  }))

  it('reports no error in a chat template', () => {
    expect(chats.flatMap(({ source, options }) => messagesOf(check(source, options)))).toEqual([])
  })

  it("reports errors in Jinja's own cases only where they use an undefined value", () => {
    const cases = json('language.json').filter(({ output }) => output !== undefined)
    const wrong = cases.filter(({ template, files, data: text, options }) => {
      const given = { ...options, dialect: 'jinja', templates: files }
      const data = JSON.parse(text)
      const isRefused = check(template, { ...given, schema: inferSchema([data]) }).errors.length > 0
      return isRefused && rendersStrictly(template, given, data)
    })
    // These two pass an undefined name to a filter that lets it through.
    expect(wrong.map(({ name }) => name)).toEqual([
      'filters/Filter/items_undefined',
      'filters/Filter/xmlattr',
    ])
  })

  it("reports a misspelling of the last 'role' that a chat template reads", () => {
    const planted = chats.flatMap(({ source, options }) => {
      const last = [...source.matchAll(/(?<=\bmessage(?:\.|\[['"]))role\b/g)].at(-1)
      if (!last) return []
      const text = `${source.slice(0, last.index)}rloe${source.slice(last.index + 'role'.length)}`
      const { errors, warnings } = check(text, options)
      const isReported = [...errors, ...warnings].some(({ reason }) => reason.includes('rloe'))
      return { filename: options.filename, isReported }
    })
    expect(planted.length).toBeGreaterThan(20)
    // This template puts a namespace among its messages, so their type is unknown.
    expect(planted.filter(({ isReported }) => !isReported)).toMatchObject([
      { filename: 'MiroThinker.jinja' },
    ])
  })
})
