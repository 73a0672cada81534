import { parseJson } from 'precast/json'
import { expect, it } from 'vitest'
import { createInterpreter } from '../../dist/src/compiler/template/interpret/index.js'
import { expressionsOf, statementsIn } from '../../dist/src/compiler/template/walk.js'
import { corpusFiles, corpusPath, corpusText, describeCorpus } from '../support/corpora.js'
import { check, closed, inferSchema, open } from './template-support.js'

const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`
const startOf = ({ source, start }) => placeOf({ file: source.name, ...source.position(start) })

/** The cases of a file that render, each with the expressions that its render evaluates. */
function casesOf(folder, file) {
  return JSON.parse(corpusText(folder, file))
    .filter(({ output }) => output !== undefined)
    .map((recorded) => {
      const { echo = [], ...given } = recorded.options ?? {}
      const functions = Object.fromEntries(
        echo.map((name) => [name, (...values) => name + JSON.stringify(values)]),
      )
      const filename = recorded.file && corpusPath(folder, recorded.file)
      const options = {
        autoescape: false,
        ...given,
        filename,
        functions,
        templates: recorded.files,
      }
      const source = recorded.template ?? corpusText(folder, recorded.file)
      const data = parseJson(recorded.data ?? corpusText('inja/data.json'), { floats: true })
      return { source, options, data, executed: executedIn(check(source, options).program, data) }
    })
}

function executedIn(program, data) {
  const executed = new Set()
  for (const expression of program.routines
    .flatMap(({ body }) => statementsIn(body))
    .flatMap(expressionsOf)) {
    const { kind } = expression
    Object.defineProperty(expression, 'kind', { get: () => executed.add(expression) && kind })
  }
  createInterpreter(program).render(data)
  return [...executed]
}

function falseErrors({ source, options, data, executed }, object) {
  const places = new Set(executed.map(({ span }) => startOf(span)))
  const { errors } = check(source, { ...options, schema: inferSchema([data], object) })
  return errors.filter((error) => places.has(placeOf(error))).map(({ message }) => message)
}

const TYPOS = [
  (text, at) => text.slice(0, at) + (text[at] === 'q' ? 'z' : 'q') + text.slice(at + 1),
  (text, at) => text.slice(0, at) + text.slice(at + 1),
  (text, at) => `${text.slice(0, at)}x${text.slice(at)}`,
]

/** Misspells each name that the case reads or tests, one at a time, and tells for each whether that is reported. */
function plant({ source, options, data, executed }, object) {
  const schema = inferSchema([data], object)
  const tested = executed.flatMap(({ name, operands }) =>
    /^exists(?:In)?$/.test(name) && operands?.[1].kind === 'literal' ? operands[1] : [],
  )
  const names = [...executed.filter(({ kind }) => kind === 'lookup' || kind === 'loop'), ...tested]
  const messages = ({ errors, warnings }) => [...errors, ...warnings]
  const before = new Set(
    messages(check(source, { ...options, schema })).map(({ message }) => message),
  )
  return [...new Map(names.map(({ span }) => [startOf(span), span]))].flatMap(
    ([place, span], i) => {
      const { name, text } = span.source
      const letters = [...text.slice(span.start, span.end).matchAll(/[a-z]/gi)]
      if (letters.length === 0) return []
      const changed = TYPOS[letters.length > 1 ? i % 3 : 0](
        text,
        span.start + letters[(i * 7) % letters.length].index,
      )
      const templates = { ...options.templates, [name]: changed }
      const isEntry = name === (options.filename ?? '<template>')
      const found = messages(check(isEntry ? changed : source, { ...options, schema, templates }))
      return {
        place,
        isReported: found.some((each) => placeOf(each) === place && !before.has(each.message)),
      }
    },
  )
}

describeCorpus('inja', 'templates checked against a schema inferred from their data', () => {
  const projects = corpusFiles('inja/projects').flatMap((name) =>
    casesOf(`inja/projects/${name}`, 'cases.json'),
  )
  const others = ['language', 'generated', 'differences', 'extensions'].flatMap((name) =>
    casesOf('inja', `${name}.json`),
  )

  it.each(Object.entries({ closed, open }))(
    'reports no error in code that runs, with %s objects',
    (_, object) => {
      expect(projects.length).toBeGreaterThan(40)
      expect([...projects, ...others].flatMap((each) => falseErrors(each, object))).toEqual([])
    },
  )

  it("reports all 726 misspellings planted in real projects' names", () => {
    const planted = projects.flatMap((each) => plant(each, closed))
    const missed = planted.filter(({ isReported }) => !isReported)
    expect(planted).toHaveLength(726)
    expect(missed).toEqual([])
  }, 60_000)
})
