import { CompileError, RenderError } from 'precast'
import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { corpusFiles, corpusPath, corpusText, describeCorpus } from '../support/corpora.js'
import { engines } from './engines.js'

const withSortedKeys = (_, value) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value

const echo =
  (name) =>
  (...values) =>
    name + JSON.stringify(values, withSortedKeys)

/** What is wrong with the engine's result for a case, if anything. */
function faultOf(compile, recorded, folder) {
  const { echo: names, ...options } = recorded.options ?? {}
  const filename = recorded.file && corpusPath(folder, recorded.file)
  const source = recorded.template ?? corpusText(folder, recorded.file)
  const functions = names && Object.fromEntries(names.map((name) => [name, echo(name)]))
  const data = parseJson(recorded.data ?? corpusText('inja/data.json'), { floats: true })
  try {
    const render = compile(source, {
      autoescape: false,
      ...options,
      filename,
      functions,
      templates: recorded.files,
    })
    if (recorded.parseOnly) return undefined
    const output = render(data)
    return output === recorded.output ? undefined : { source, output, expected: recorded.output }
  } catch (error) {
    const { variable, line = error.line, column = error.column } = recorded.error ?? {}
    const isPlaced =
      (error instanceof CompileError || error instanceof RenderError) && error.line > 0
    const isNamed =
      variable === undefined || error.message.includes(`variable '${variable}' not found`)
    const isRight =
      recorded.error && isPlaced && isNamed && error.line === line && error.column === column
    return isRight ? undefined : { source, error }
  }
}

describeCorpus('inja', 'the recorded results of C++ Inja', () => {
  const read = (folder, file) =>
    JSON.parse(corpusText(folder, file)).map((recorded) => [recorded, folder])
  const sets = [
    ['language', 427, read('inja', 'language.json')],
    ['generated', 1000, read('inja', 'generated.json')],
    ['differences', 12, read('inja', 'differences.json')],
    ['extensions', 32, read('inja', 'extensions.json')],
    [
      'projects',
      58,
      corpusFiles('inja/projects').flatMap((name) => read(`inja/projects/${name}`, 'cases.json')),
    ],
  ]
  describe.each(Object.entries(engines))('%s', (_, compile) => {
    it.each(sets)('%s', (_, count, cases) => {
      expect(cases).toHaveLength(count)
      expect(cases.flatMap((each) => faultOf(compile, ...each) ?? []).slice(0, 5)).toEqual([])
    })
  })
})
