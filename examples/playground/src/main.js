import { Editor } from './editor.js'
import renderPanes from './panes.html.inja'
import { RESULTS, showResults } from './results.js'
import { FILES, run } from './run.js'
import template from './sample/order.html.inja?raw'
import data from './sample/order.json?raw'
import schema from './sample/order.schema.json?raw'

const INPUTS = [
  { id: 'schema', title: 'Schema', language: 'json', sample: schema },
  { id: 'template', title: 'Template', language: 'inja', sample: template },
  { id: 'data', title: 'Data', language: 'json', sample: data },
]
const TYPING_PAUSE_MS = 120

const main = document.querySelector('main')
main.innerHTML = renderPanes({
  editors: INPUTS.map(({ id, title }) => ({ id, title, file: FILES[id] })),
  results: Object.entries(RESULTS).map(([id, { title, tabs }]) => ({
    id,
    title,
    tabs: Object.keys(tabs),
  })),
})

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

function update() {
  const texts = Object.fromEntries(INPUTS.map(({ id }) => [id, editors[id].text]))
  sessionStorage.setItem('texts', JSON.stringify(texts))
  result = run(texts)
  editors.schema.report(result.problems.schema, 'compiled')
  editors.template.report(result.problems.template, 'compiled')
  editors.data.report(result.problems.data, result.verdict && 'valid')
  showResults(result)
}

function load(texts) {
  for (const { id, sample } of INPUTS) editors[id].text = texts?.[id] ?? sample
  update()
}

main.addEventListener('change', ({ target }) => target.type === 'radio' && showResults(result))
document.getElementById('reset').addEventListener('click', () => load())
load(JSON.parse(sessionStorage.getItem('texts')))
