import { readFileSync } from 'node:fs'
import { arch, availableParallelism, cpus, totalmem, type } from 'node:os'
import { packageOf } from '../engines/index.js'
import { formatBytes } from './units.js'

/** Padded, so that it reads as well in a terminal. `isFigure` picks the columns to align right. */
function table(header, rows, isFigure) {
  const lines = [header, ...rows].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')))
  const widths = header.map((_, column) =>
    Math.min(72, Math.max(3, ...lines.map((row) => row[column].length))),
  )
  const pad = (cell, column) =>
    isFigure(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column])
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (isFigure(column) ? ':' : '-'))
  return [lines[0], rule, ...lines.slice(1)]
    .map((row) => `| ${row.map(pad).join(' | ')} |`)
    .join('\n')
}

function findingsTable(findings) {
  const rows = findings.map(({ label, figure, target, met, detail }) => [
    label,
    figure,
    target ? `${target}: ${met ? 'met' : '**missed**'}` : '',
    detail,
  ])
  return table(['What', 'Figure', 'Target', 'Spread'], rows, (column) => column === 1)
}

function failureList(failures) {
  const shorten = (text) => (text.length > 140 ? `${text.slice(0, 140)}…` : text)
  const items = failures.map(
    ({ engine, set, failure }) => `- ${engine} on ${set}: \`${shorten(failure)}\``,
  )
  return `Left out:\n\n${items.join('\n')}`
}

const paragraphs = (...blocks) => `${blocks.filter(Boolean).join('\n\n')}\n`

export function formatSection({ title, note, header, rows, findings, failures }) {
  return paragraphs(
    `## ${title}`,
    note,
    table(header, rows, (column) => column > 0),
    findings.length > 0 && findingsTable(findings),
    failures.length > 0 && failureList(failures),
  )
}

/** Every target of a run that has several sections, in one table. */
export function formatTargets(sections) {
  const findings = sections.flatMap((section) => section.findings).filter(({ target }) => target)
  return sections.length > 1 && findings.length > 0
    ? paragraphs('## Targets', findingsTable(findings))
    : ''
}

/** A full run for the manual: each finding once, at the top, and then the tables. */
export function formatPage(sections, options) {
  const findings = sections.flatMap((section) => section.findings)
  const tables = sections.map((section) => formatSection({ ...section, findings: [] }))
  return [
    paragraphs('## Results'),
    describeMachine(options),
    paragraphs(findingsTable(findings)),
    ...tables,
  ].join('\n')
}

function versionOf(name) {
  return JSON.parse(
    readFileSync(new URL(`../../node_modules/${name}/package.json`, import.meta.url), 'utf8'),
  ).version
}

export function describeMachine({ engines, quick }) {
  const peers = engines.filter((engine) => engine !== 'precast').map(packageOf)
  const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${formatBytes(totalmem())}`
  return paragraphs(
    `Machine: ${hardware}; ${type()} ${arch()}; Node ${process.versions.node}.`,
    peers.length > 0 && `Peers: ${peers.map((name) => `${name} ${versionOf(name)}`).join(', ')}.`,
    quick && 'This is a quick run: its figures are rough.',
  )
}
