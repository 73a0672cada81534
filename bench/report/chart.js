import { readFileSync, writeFileSync } from 'node:fs'
import { packageOf } from '../engines/index.js'
import { formatRatio } from './units.js'

const file = new URL('../../docs/performance.svg', import.meta.url)

const margin = 24
const panelWidth = 440
const labelWidth = 140
const longestBar = 170
const headingHeight = 52
const barPitch = 24

// The chart has a background of its own, so it reads on a page of either colour scheme.
const style = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  .title, .own { font-weight: 600 } .title { font-size: 15px }
  .faint { fill: #656d76; font-size: 12px }
  rect { fill: #afb8c1 } rect.own { fill: #0969da } rect.page { fill: #fff }`

function drawBar({ engine, value, remark }, index, greatest) {
  const y = headingHeight + index * barPitch
  const width = Math.max(1, Math.round((value / greatest) * longestBar))
  const own = engine === 'precast' ? ' class="own"' : ''
  const aside = remark ? `<tspan class="faint" dx="6">${remark}</tspan>` : ''
  return [
    `<text${own} x="${labelWidth - 8}" y="${y + 13}" text-anchor="end">${packageOf(engine)}</text>`,
    `<rect${own} x="${labelWidth}" y="${y}" width="${width}" height="17" rx="2"/>`,
    `<text${own} x="${labelWidth + width + 6}" y="${y + 13}">${formatRatio(value)}${aside}</text>`,
  ]
}

function drawPanel({ title, caption, bars }, x, y) {
  const sorted = bars.toSorted((a, b) => b.value - a.value)
  return [
    `<g transform="translate(${x} ${y})">`,
    `<text class="title" y="16">${title}</text>`,
    `<text class="faint" y="35">${caption}</text>`,
    ...sorted.flatMap((bar, index) => drawBar(bar, index, sorted[0].value)),
    '</g>',
  ]
}

/** Draws the panels two to a row. The image also holds their data, for `updateChart` to read. */
function drawChart(panels) {
  const elements = []
  let height = margin
  for (let first = 0; first < panels.length; first += 2) {
    const row = panels.slice(first, first + 2)
    elements.push(
      ...row.flatMap((panel, column) => drawPanel(panel, margin + column * panelWidth, height)),
    )
    height += headingHeight + Math.max(...row.map(({ bars }) => bars.length)) * barPitch + margin
  }
  const width = 2 * (panelWidth + margin)
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"`,
    `  viewBox="0 0 ${width} ${height}" role="img">`,
    '<title>Speed of precast and its peers; a longer bar is faster</title>',
    `<metadata><![CDATA[${JSON.stringify(panels)}]]></metadata>`,
    `<style>${style}\n</style>`,
    `<rect class="page" width="${width}" height="${height}" rx="8"/>`,
    ...elements,
    '</svg>\n',
  ].join('\n')
}

/** Replaces the chart's panels that have the same titles as `panels`, and keeps the others. */
export function updateChart(panels) {
  if (panels.length === 0) return
  const [, stored = '[]'] = /<!\[CDATA\[(.*)\]\]>/.exec(readFileSync(file, 'utf8')) ?? []
  const byTitle = new Map([...JSON.parse(stored), ...panels].map((panel) => [panel.title, panel]))
  writeFileSync(file, drawChart([...byTitle.values()]))
}
