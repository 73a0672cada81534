// Each part owns the text between its two comments in docs/performance.md:
//
//   <!-- results: is -->  …  <!-- end -->
//
// The rest of the page is never touched.
import { readFileSync, writeFileSync } from 'node:fs'
import { describeRun } from './machine.js'
import { formatFindings, formatSection, paragraphs } from './markdown.js'

const page = new URL('../../docs/performance.md', import.meta.url)
const endMarker = '<!-- end -->'

/** Replaces the block `name` of a `list`. A new block goes at the end of that list. */
function replaceBlock(list, name, content) {
  const text = readFileSync(page, 'utf8')
  const startMarker = `<!-- ${list}: ${name} -->`
  const block = `${startMarker}\n\n${content}\n${endMarker}`
  const positionOf = (marker, from) => {
    const position = text.indexOf(marker, from)
    if (position === -1) throw new Error(`docs/performance.md lacks the comment '${marker}'.`)
    return position
  }

  const start = text.indexOf(startMarker)
  if (start === -1) {
    const listEnd = positionOf(`<!-- end of ${list} -->`)
    writeFileSync(page, `${text.slice(0, listEnd)}${block}\n${text.slice(listEnd)}`)
  } else {
    const end = positionOf(endMarker, start) + endMarker.length
    writeFileSync(page, text.slice(0, start) + block + text.slice(end))
  }
}

const steadyFlag = ({ mode }) => (mode === 'steady' ? ' --steady' : '')

export function recordResults(part, sections, options) {
  const command = `npm run bench -- ${part}${steadyFlag(options)}`
  const source = `From \`${command}\`. ${describeRun(sections, options)}\n`
  const content = [...sections.map((section) => formatSection(section)), source].join('\n')
  replaceBlock('results', part, content)
}

/** Records only the headline ratios, since times from two runs cannot be compared. */
export function recordOtherNode(part, sections, options) {
  const findings = formatFindings(sections.flatMap((section) => section.findings))
  const command = `npm run bench -- ${part}${steadyFlag(options)} --node …`
  const source = `From \`${command}\`. ${describeRun([], options)}`
  replaceBlock('newest Node', part, paragraphs(findings, source))
}
