import { geometricMean, median } from '../support/statistics.js'
import { finding } from './targets.js'
import { formatRatio, formatTime } from './units.js'

/**
 * How many times better (lower) `subject` is than the best of `peers` on one row. With `cost`, the inverse: its share
 * of the peer's time or size.
 */
function ratioOn({ set, results }, { subject = 'precast', peers, cost }) {
  const own = results[subject]?.value
  const [peer] = peers
    .filter((name) => results[name]?.value !== undefined)
    .sort((a, b) => results[a].value - results[b].value)
  if (own === undefined || peer === undefined) return undefined
  const best = results[peer].value
  return { set, peer, ratio: cost ? own / best : best / own, lost: own > best }
}

const ratiosOn = (rows, comparison) => rows.flatMap((row) => ratioOn(row, comparison) ?? [])

const isRun = ({ subject = 'precast', peers }, { engines }) =>
  engines.includes(subject) && peers.some((peer) => engines.includes(peer))

function describeSpread(ratios, { peers, variant }, rowCount) {
  const values = ratios.map(({ ratio }) => ratio)
  const range = `${formatRatio(Math.min(...values))} to ${formatRatio(Math.max(...values))}`
  const coverage = ratios.length < rowCount ? `${ratios.length} of ${rowCount}` : rowCount
  const spread = rowCount > 1 ? `${range} on ${coverage} sets` : ''
  if (variant) return spread
  const losses = ratios
    .filter(({ lost }) => lost)
    .map(
      ({ set, peer, ratio }) =>
        `${set} (${formatRatio(ratio)}${peers.length > 1 ? ` ${peer}` : ''})`,
    )
  return [spread, losses.length > 0 ? `lost: ${losses.join(', ')}` : 'none lost']
    .filter(Boolean)
    .join('; ')
}

function findingsOf(comparison, grid) {
  const { label, subject = 'precast', peers, target, eachTarget, sets = () => true } = comparison
  const rows = grid.rows.filter(({ set }) => sets(set))
  if (rows.length === 0) return []
  const ratios = ratiosOn(rows, comparison)
  const values = ratios.map(({ ratio }) => ratio)
  const complete = rows.every(({ results }) => results[subject].failure === undefined)
  const absent = peers.filter((peer) => !grid.engines.includes(peer))
  const title = absent.length > 0 ? `${label} (without ${absent.join(', ')})` : label
  if (values.length === 0) return [finding({ label: title, target: target ?? eachTarget })]

  const detail = describeSpread(ratios, comparison, rows.length)
  const mean = finding({ label: title, value: geometricMean(values), target, detail, complete })
  if (!eachTarget) return [mean]
  const worst = ratios[values.indexOf(Math.min(...values))]
  return [
    mean,
    finding({
      label: `${title}, worst set`,
      value: worst.ratio,
      target: eachTarget,
      detail: worst.set,
      complete,
    }),
  ]
}

function describeNoise({ rows }) {
  const noises = rows.flatMap(({ results }) =>
    Object.values(results).flatMap(({ noise }) => noise ?? []),
  )
  if (noises.length === 0) return ''
  const percent = (fraction) => `${Math.round(fraction * 100)}%`
  const typical = `typically ${percent(median(noises))} and at most ${percent(Math.max(...noises))}`
  return ` Each figure is the best of several processes; their median is ${typical} above it.`
}

/** Each engine's speed as a multiple of `baseline`'s, on the sets that both can do. */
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
 * A section of the report from a grid of measurements. Each of `comparisons` gives a finding, the geometric mean of
 * its ratios, and a column if it names one. `target` is for the mean, `eachTarget` for every set, `sets` picks rows,
 * and `variant` marks precast against itself, where nothing is lost.
 */
export function compareSection({
  title,
  note,
  grid,
  comparisons,
  charts = [],
  format = formatTime,
}) {
  const made = comparisons.filter((comparison) => isRun(comparison, grid))
  const columns = made.filter(({ column }) => column)
  const cells = (row) => [
    row.set,
    ...grid.engines
      .map((engine) => row.results[engine].value)
      .map((value) => (value === undefined ? '–' : format(value))),
    ...columns
      .map((column) => ratioOn(row, column))
      .map((found) => (found ? formatRatio(found.ratio) : '–')),
  ]
  return {
    title,
    note: note + describeNoise(grid),
    header: ['Set', ...grid.engines, ...columns.map(({ column }) => column)],
    rows: grid.rows.map(cells),
    failures: grid.rows.flatMap(({ set, results }) =>
      Object.entries(results).flatMap(([engine, { failure }]) =>
        failure === undefined ? [] : { engine, set, failure },
      ),
    ),
    findings: made.flatMap((comparison) => findingsOf(comparison, grid)),
    charts: charts.map((chart) => ({
      title: chart.title,
      caption: chart.caption,
      bars: barsOf(grid, chart),
    })),
  }
}
