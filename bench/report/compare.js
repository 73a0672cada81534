import { geometricMean, median } from '../support/statistics.js'
import { finding } from './targets.js'
import { formatRatio, formatTime } from './units.js'

/** More losses than this are counted, and only the worst are named. */
const mostLossesNamed = 10

/**
 * Returns how many times faster or smaller `subject` is than the best of `peers` on one row. With
 * `cost` the ratio is inverted, and is the subject's share of the peer's time or size.
 */
export function ratioOn({ set, results }, { subject = 'precast', peers, cost }) {
  const own = results[subject]?.value
  const [peer] = peers
    .filter((name) => results[name]?.value !== undefined)
    .sort((a, b) => results[a].value - results[b].value)
  if (own === undefined || peer === undefined) return undefined
  const best = results[peer].value
  return { set, peer, ratio: cost ? own / best : best / own, gain: best / own }
}

/** Returns the ratios of the rows that have one, worst first. */
export const ratiosOn = (rows, comparison) =>
  rows.flatMap((row) => ratioOn(row, comparison) ?? []).sort((a, b) => a.gain - b.gain)

/** Makes a `repeatIf` for long lists of sets. Noise matters most where the result is close. */
export const isCloseTo = (peers) => (row) => ratioOn(row, { peers })?.gain < 1.2

const wasMeasured = ({ subject = 'precast', peers }, { engines }) =>
  engines.includes(subject) && peers.some((peer) => engines.includes(peer))

function describeLosses(ratios, { peers }) {
  const losses = ratios.filter(({ gain }) => gain < 1)
  if (losses.length === 0) return 'none lost'
  const named = losses
    .slice(0, mostLossesNamed)
    .map(({ set, peer, ratio }) => `${set} (${formatRatio(ratio)}${peers[1] ? ` ${peer}` : ''})`)
  const lead = losses.length > named.length ? `${losses.length} lost, the worst being` : 'lost:'
  return `${lead} ${named.join(', ')}`
}

function describeSpread(ratios, comparison, rowCount) {
  const values = ratios.map(({ ratio }) => ratio)
  const range = `${formatRatio(Math.min(...values))} to ${formatRatio(Math.max(...values))}`
  const coverage = ratios.length < rowCount ? `${ratios.length} of ${rowCount}` : rowCount
  return [
    rowCount > 1 && `${range} on ${coverage} sets`,
    !comparison.variant && describeLosses(ratios, comparison),
  ]
    .filter(Boolean)
    .join('; ')
}

function findingsOf(comparison, grid) {
  const { subject = 'precast', peers, target, eachTarget, sets = () => true } = comparison
  const rows = grid.rows.filter(({ set }) => sets(set))
  if (rows.length === 0) return []
  const absent = peers.filter((peer) => !grid.engines.includes(peer))
  const label = comparison.label + (absent.length > 0 ? ` (without ${absent.join(', ')})` : '')
  const ratios = ratiosOn(rows, comparison)
  if (ratios.length === 0) return [finding({ label, target: target ?? eachTarget })]

  const complete = rows.every(({ results }) => results[subject].failure === undefined)
  const value = geometricMean(ratios.map(({ ratio }) => ratio))
  const detail = describeSpread(ratios, comparison, rows.length)
  const mean = finding({ label, value, target, detail, complete })
  if (!eachTarget) return [mean]
  const worst = finding({
    label: `${label}, worst set`,
    value: ratios[0].ratio,
    target: eachTarget,
    detail: ratios[0].set,
    complete,
    onlyForTarget: true,
  })
  return [mean, worst]
}

function describeNoise({ rows }) {
  const noises = rows.flatMap(({ results }) =>
    Object.values(results).flatMap(({ noise }) => noise ?? []),
  )
  if (noises.length === 0) return ''
  const percent = (fraction) => `${Math.round(fraction * 100)}%`
  const [typical, greatest] = [median(noises), Math.max(...noises)].map(percent)
  return ` Repeats were typically ${typical} slower than the best, and at most ${greatest}.`
}

/** Returns each engine's speed as a multiple of `baseline`'s, on the sets that both can run. */
function barsOf(grid, { baseline, sets = () => true }) {
  const rows = grid.rows.filter(({ set }) => sets(set))
  return grid.engines
    .filter((engine) => !engine.includes('-'))
    .map((engine) => ({ engine, ratios: ratiosOn(rows, { subject: engine, peers: [baseline] }) }))
    .filter(({ ratios }) => ratios.length > 0)
    .map(({ engine, ratios }) => ({
      engine,
      value: geometricMean(ratios.map(({ ratio }) => ratio)),
      remark: ratios.length < rows.length ? `${ratios.length} of ${rows.length} sets` : '',
    }))
}

/**
 * Makes a section of the report from a grid of measurements. Each of `comparisons` becomes a
 * headline figure, the geometric mean of its ratios. A comparison has:
 *
 *   label        what the figure is
 *   peers        the engines to compare with; the best of them on each set counts
 *   subject?     the engine to compare, if it is not 'precast'
 *   column?      a heading, to show the ratio of each set in the table
 *   sets?        a predicate that picks the sets to include
 *   cost?        true to show the subject's share of the peer's figure, where lower is better
 *   variant?     true if precast is compared with itself, so that nothing counts as lost
 *   target?      a bound on the mean, from targets.js
 *   eachTarget?  a bound on every set
 *
 * `showRow` picks the rows to list, where there are too many to list all.
 */
export function compareSection({
  title,
  note,
  grid,
  comparisons,
  charts = [],
  format = formatTime,
  showRow = () => true,
}) {
  const measured = comparisons.filter((comparison) => wasMeasured(comparison, grid))
  const columns = measured.filter(({ column }) => column)
  const figureCell = ({ value, engine }, column) =>
    value === undefined ? '–' : format(value) + (engine === column ? '' : ` (${engine})`)
  const ratioCell = (found) => (found ? formatRatio(found.ratio) : '–')
  return {
    title,
    note: note + describeNoise(grid),
    engines: grid.rows.flatMap(({ results }) => Object.values(results).map(({ engine }) => engine)),
    header: ['Set', ...grid.engines, ...columns.map(({ column }) => column)],
    rows: grid.rows
      .filter(showRow)
      .map((row) => [
        row.set,
        ...grid.engines.map((column) => figureCell(row.results[column], column)),
        ...columns.map((comparison) => ratioCell(ratioOn(row, comparison))),
      ]),
    failures: grid.rows.flatMap(({ set, results }) =>
      Object.values(results).flatMap(({ engine, failure }) =>
        failure === undefined ? [] : { engine, set, failure },
      ),
    ),
    findings: measured.flatMap((comparison) => findingsOf(comparison, grid)),
    charts: charts.map(({ title, caption, ...chart }) => ({
      title,
      caption,
      bars: barsOf(grid, chart),
    })),
  }
}
