import { readFileSync } from 'node:fs'
import { keysInOrder, parseJson, stringifyJson } from 'precast/json'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { corpusText, describeCorpus } from '../support/corpora.js'
import { engines } from '../template/engines.js'
import { agrees, resultOf } from './support.js'

const { module, api, evaluator } = engines
const compilers = Object.entries({ module, api, evaluator })
const read = (file) => JSON.parse(corpusText('jinja', file))

/** The cases that are refused, each with the words in docs/jinja.md that give the reason. */
const REFUSED = {
  'ext/AutoEscape/volatile_scoping 1': '`__class__`',
  'ext/AutoEscape/volatile_scoping 2': '`__class__`',
}

describeCorpus('jinja', "the recorded results of Jinja2's own tests", () => {
  const cases = [...read('language.json'), ...read('reported.json')]

  it.each(compilers)('%s', (_, compile) => {
    const failed = cases.flatMap((recorded) => {
      const { name, template: source, files: templates, data } = recorded
      const options = { dialect: 'jinja', ...recorded.options, templates }
      const result = resultOf(compile, { source, data, options })
      return agrees(result, recorded) ? [] : { name, ...result }
    })
    expect(cases).toHaveLength(573)
    expect(failed.filter(({ name, error }) => !(name in REFUSED && error))).toEqual([])
    expect(failed.map(({ name }) => name)).toEqual(Object.keys(REFUSED))
  })

  it('has the reason for each refused case in the manual', () => {
    const manual = readFileSync(new URL('../../docs/jinja.md', import.meta.url), 'utf8')
    expect(Object.values(REFUSED).filter((words) => !manual.includes(words))).toEqual([])
    expect(Object.keys(REFUSED).length).toBeLessThanOrEqual(cases.length * 0.03)
  })
})

describeCorpus('jinja', 'the chat templates of language models', () => {
  const conversations = parseJson(corpusText('jinja/chat/conversations.json'), { floats: true })
  const results = read('chat/results.json')
  beforeAll(() => vi.setSystemTime(new Date(2026, 0, 15, 9, 30)))
  afterAll(() => vi.useRealTimers())

  describe.each(compilers)('%s', (_, compile) => {
    it.each(Object.keys(results))('%s', (file) => {
      const source = corpusText('jinja/chat/templates', file)
      const render = compile(source, { dialect: 'huggingface' })
      for (const name of keysInOrder(conversations)) {
        const { output, error } = results[file][name]
        const result = resultOf(() => render, { data: stringifyJson(conversations[name]) })
        if (error === undefined) expect(result, name).toEqual({ output })
        else
          expect(result.error, name).toEqual(result.code === 'raised' ? error : expect.any(String))
      }
    })
  })
})
