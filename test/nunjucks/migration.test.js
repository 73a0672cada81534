// Runs the examples of the migration page on precast, on Nunjucks and on Jinja2.
import { compileTemplate } from 'precast'
import { describe, expect, it } from 'vitest'
import { matches, read, section } from '../docs/support.js'
import { python, renderWithJinja2 } from '../jinja/oracle.js'
import { outcomeOf, renderWithNunjucks } from './oracle.js'

const page = section(read('docs/from-inja-and-jinja.md'), 'Where the languages differ')
const [json] = matches(page, /```json\n(.*?)```/gs)

const codeIn = (cell) =>
  matches(cell, /`(.+?)`/g).map((code) => code.replaceAll('\\|', '|').replaceAll('⏎', '\n'))

/** The text that a cell promises, or `undefined` for an error. */
const resultIn = (cell) => (cell.trim() === 'nothing' ? '' : codeIn(cell)[0])

const rows = matches(page, /^\| (`.*)\|$/gm).map((line) => {
  const [template, ...cells] = line.split(/(?<!\\)\|/)
  const [jinja, nunjucks, inja] = cells.map(resultIn)
  return { source: codeIn(template)[0], jinja, nunjucks, inja, advice: codeIn(cells[3]) }
})

const inLowerCase = (text) => text.replace(/True|False/g, (word) => word.toLowerCase())
const textOf = async (render) => (await outcomeOf(render)).text
const precast = (source, options) =>
  textOf(() => compileTemplate(source, { autoescape: false, ...options })(JSON.parse(json)))

it('has examples', () => expect(rows.length).toBeGreaterThan(30))

it.skipIf(!python)('shows what Jinja2 prints (needs Python with Jinja2)', () => {
  const cases = rows.map(({ source }) => ({ source, data: json, options: { dialect: 'jinja' } }))
  expect(renderWithJinja2(cases).map(({ output }) => output)).toEqual(rows.map((row) => row.jinja))
})

describe.each(rows)('$source', ({ source, advice, ...results }) => {
  it('prints what the page says, in each dialect and in Nunjucks', async () => {
    for (const [dialect, text] of Object.entries(results))
      expect(await precast(source, { dialect }), dialect).toBe(text)
    const original = () => renderWithNunjucks(source, JSON.parse(json), { autoescape: false })
    expect(await textOf(original)).toBe(results.nunjucks)
    expect(results.inja, 'it is a difference').not.toBe(inLowerCase(results.jinja))
  })

  if (advice.length === 0) return
  it("gives Jinja's result when it is rewritten as advised", async () => {
    const [, name, value] = /^(\w+): (.+)/.exec(advice.at(-1)) ?? []
    const options = name && { [name]: JSON.parse(value.replaceAll("'", '"')) }
    const rewritten = name && advice.length === 1 ? source : advice[0]
    expect(await precast(rewritten, options)).toBe(inLowerCase(results.jinja))
  })
})
