/** Cells are padded, so that the table is also readable in a terminal. Figures align right. */
export function table(header, rows, isFigure, maxWidth = 72) {
  const lines = [header, ...rows].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')))
  const widths = header.map((_, column) =>
    Math.min(maxWidth, Math.max(3, ...lines.map((row) => row[column].length))),
  )
  const pad = (cell, column) =>
    isFigure(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column])
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (isFigure(column) ? ':' : '-'))
  return [lines[0], rule, ...lines.slice(1)]
    .map((row) => `| ${row.map(pad).join(' | ')} |`)
    .join('\n')
}

/** Targets are for those who tune precast, so they appear in the terminal and not in the manual. */
export function formatFindings(findings, { targets = false } = {}) {
  const shown = findings.filter(({ onlyForTarget }) => targets || !onlyForTarget)
  if (shown.length === 0) return ''
  const verdict = ({ target, met }) => (target ? `${target}: ${met ? 'met' : 'MISSED'}` : '')
  const header = ['What', 'Figure', ...(targets ? ['Target'] : []), 'Range and losses']
  const rows = shown.map((finding) => [
    finding.label,
    finding.figure,
    ...(targets ? [verdict(finding)] : []),
    finding.detail,
  ])
  return table(header, rows, (column) => column === 1)
}

function formatFailures(failures) {
  const shorten = (text) => (text.length > 140 ? `${text.slice(0, 140)}…` : text)
  const items = failures.map(
    ({ engine, set, failure }) =>
      `- ${engine} on ${set}: \`${shorten(failure).replaceAll('`', "'")}\``,
  )
  return `Left out:\n\n${items.join('\n')}`
}

export const paragraphs = (...blocks) => `${blocks.filter(Boolean).join('\n\n')}\n`

export function formatSection({ title, note, header, rows, findings, failures }, options) {
  return paragraphs(
    `### ${title}`,
    note,
    formatFindings(findings, options),
    rows.length > 0 && table(header, rows, (column) => column > 0),
    failures.length > 0 && formatFailures(failures),
  )
}

/** Lists every target of a run in one table. */
export function formatTargets(sections) {
  const findings = sections
    .flatMap((section) => section.findings)
    .filter(({ target }) => target)
    .map((finding) => ({ ...finding, detail: finding.detail.split(';')[0] }))
  if (findings.length === 0) return ''
  return paragraphs('### Targets', formatFindings(findings, { targets: true }))
}
