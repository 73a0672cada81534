// The README's table of figures is a digest of the results in docs/performance.md, so the two
// always agree. A figure that the page does not have yet is left out.
import { readFileSync, writeFileSync } from 'node:fs'
import { table } from './markdown.js'

const readme = new URL('../../README.md', import.meta.url)
const page = new URL('../../docs/performance.md', import.meta.url)

/** Each row has the label of a comparison in bench/parts, and the README's words for it. */
const HEADLINES = [
  ['Requests served, on every route', 'Whole HTTP requests, against Fastify without the plugin'],
  [
    '`parse` of text, usual bodies, against the fastest peer',
    'Parse and check API bodies, against `JSON.parse` and the fastest validator',
  ],
  [
    '`parse` of text, real sets, against the fastest peer',
    'Parse and check real documents, against the same',
  ],
  [
    '`encode`, usual bodies, against the faster peer',
    'Write JSON bytes, against the faster of fast-json-stringify and `JSON.stringify`',
  ],
  [
    '`match` and `request` against openapi-backend',
    'Route and check a request, against openapi-backend',
  ],
  ['`is` against Ajv', 'Check real documents, against Ajv'],
  [
    '`is` on one-shape documents against Ajv',
    'Check documents that all have one shape, against Ajv',
  ],
  ['All errors against Ajv', 'Report all errors, against Ajv'],
  ['`compileSchema` against Ajv', 'Import, compile and check once, against Ajv'],
  [
    'Chat templates against @huggingface/jinja',
    'Render chat templates, against @huggingface/jinja',
  ],
  ["GOV.UK's components against Nunjucks", "Render GOV.UK's components, against Nunjucks"],
  [
    'Rendering with escaping against the fastest peer',
    'Render Inja with escaping, against the fastest of Eta, Pug and doT',
  ],
  [
    '`compileTemplate` against the faster of Eta and doT',
    'Import, compile and render once, against the faster of Eta and doT',
  ],
  ["Size of `is` over schemasafe's", "Bundle size of `is` over schemasafe's (lower is better)"],
]

/** Summarises `0.9× to 3× on 8 sets; lost: a (0.9×), b (0.95×)` as a range and `2 of 8`. */
function spreadOf(detail) {
  const [, range = '', sets = 1] = /^(\S+ to \S+) on (\d+)/.exec(detail) ?? []
  const named = detail.split('lost: ')[1]?.match(/\([\d.]+×/g)?.length ?? 0
  const lost = /(\d+) lost,/.exec(detail)?.[1] ?? named
  return [range, `${lost} of ${sets}`]
}

/** Returns the README's table, from the text of docs/performance.md. */
export function headlineTable(text) {
  const [results] = text.split('<!-- end of results -->')
  const findings = results.split('\n').map((line) => line.split('|').map((cell) => cell.trim()))
  const rows = HEADLINES.flatMap(([label, words]) => {
    const [, , figure, detail] = findings.find((cells) => cells[1] === label) ?? []
    return figure === undefined ? [] : [[words, figure, ...spreadOf(detail)]]
  })
  const header = ['Speed, as a multiple of the peer', 'Mean', 'Range', 'Workloads lost']
  return table(header, rows, (column) => column > 0, Infinity)
}

export function updateHeadlines() {
  const figures = headlineTable(readFileSync(page, 'utf8'))
  const block = /(?<=<!-- figures -->\n).*?(?=<!-- end -->)/s
  writeFileSync(
    readme,
    readFileSync(readme, 'utf8').replace(block, () => `\n${figures}\n\n`),
  )
}
