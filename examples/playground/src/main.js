import { DIALECTS } from './dialects.js'
import { Editor } from './editor.js'
import renderPanes from './panes.html.inja'
import { RESULTS, showResults } from './results.js'
import { documentsOf, FILES, run } from './run.js'
import data from './sample/order.json?raw'
import schema from './sample/order.schema.json?raw'
import { offerSuggestions } from './suggestions.js'

const INPUTS = [
  { id: 'schema', title: 'Schema', language: 'json' },
  { id: 'template', title: 'Template', language: 'template' },
  { id: 'data', title: 'Data', language: 'json' },
]
const TYPING_PAUSE_MS = 120

const main = document.querySelector('main')
main.innerHTML = renderPanes({
  editors: INPUTS,
  results: Object.entries(RESULTS).map(([id, { title, tabs }]) => ({
    id,
    title,
    tabs: Object.keys(tabs),
  })),
})

const dialects = document.getElementById('dialect')
dialects.append(...Object.entries(DIALECTS).map(([name, { title }]) => new Option(title, name)))

let timer
let result

const editors = Object.fromEntries(
  INPUTS.map(({ id, language }) => [
    id,
    new Editor(document.getElementById(id), language, updateSoon),
  ]),
)

function updateSoon() {
  clearTimeout(timer)
  timer = setTimeout(update, TYPING_PAUSE_MS)
}

const currentInput = () => ({
  dialect: dialects.value,
  ...Object.fromEntries(INPUTS.map(({ id }) => [id, editors[id].text])),
})

function update() {
  const input = currentInput()
  sessionStorage.setItem('input', JSON.stringify(input))
  result = run(input)
  editors.schema.report(result.problems.schema, 'compiled')
  editors.template.report(result.problems.template, 'compiled')
  editors.data.report(result.problems.data, result.verdict && 'valid')
  showResults(result)
}

/** Shows the input, with a sample for each part that it lacks. */
function load({ dialect = 'inja', ...texts }) {
  const samples = { schema, data, template: DIALECTS[dialect].sample }
  const files = { ...FILES, template: DIALECTS[dialect].filename }
  dialects.value = dialect
  for (const { id } of INPUTS) {
    editors[id].filename = files[id]
    editors[id].text = texts[id] ?? samples[id]
  }
  update()
}

/** A sample gives way to the new dialect's sample, but what the user wrote stays. */
function changeDialect() {
  const { template, ...others } = currentInput()
  const isSample = Object.values(DIALECTS).some(({ sample }) => sample === template)
  load(isSample ? others : { ...others, template })
}

for (const id of ['schema', 'template'])
  offerSuggestions(editors[id], () => documentsOf(currentInput())[id])
main.addEventListener('change', ({ target }) => target.type === 'radio' && showResults(result))
dialects.addEventListener('change', changeDialect)
document.getElementById('reset').addEventListener('click', () => load({ dialect: dialects.value }))
load(JSON.parse(sessionStorage.getItem('input')) ?? {})
