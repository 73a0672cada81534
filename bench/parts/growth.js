import { atMost, finding } from '../report/targets.js'
import { formatBytes, formatRatio, formatTime } from '../report/units.js'
import { times } from '../support/random.js'
import { growthCases } from '../workloads/growth.js'

const limit = 12
/** Less than this is the cost of measuring, and a ratio of two such figures means nothing. */
const allocationFloor = 16_000

// precast alone is measured. Where --engines leaves it out, a peer that reads the same input stands in.
const candidates = { schema: ['precast', 'ajv'], template: ['precast', 'nunjucks'] }

const workerOptions = { seconds: 15 }

function measureStep(runner, set) {
  const { kind, size } = growthCases[set.split('/')[0]]
  const [engine] = runner.engines(candidates[kind])
  if (engine === undefined) return []
  const best = (n) => {
    const runs = times(runner.rounds, () =>
      runner.run('growth', engine, `${set}/${n}`, workerOptions),
    )
    return (
      runs.find(({ failure }) => failure !== undefined) ?? runs.sort((a, b) => a.time - b.time)[0]
    )
  }
  const small = best(size)
  const large = small.failure === undefined ? best(size * 10) : small
  if (large.failure !== undefined) return { engine, set, size, failure: large.failure }
  const memory =
    Math.max(large.allocated, allocationFloor) / Math.max(small.allocated, allocationFloor)
  const time = large.time / small.time
  // A cost that is worse than linear is as bad on the next step. That of a cache or a threshold in the engine is not.
  const next = Math.max(time, memory) > limit ? best(size * 100).time / large.time : Number.NaN
  return { engine, set, size, small, large, time, memory, next }
}

function cells({ set, size, small, large, time, memory, next, failure }) {
  if (failure !== undefined) return [set, String(size), ...Array(7).fill('–')]
  const bytes = ({ allocated }) =>
    allocated < allocationFloor ? `< ${formatBytes(allocationFloor)}` : formatBytes(allocated)
  const timeCells = [
    formatTime(small.time),
    formatTime(large.time),
    formatRatio(time),
    next ? formatRatio(next) : '',
  ]
  return [set, String(size), ...timeCells, bytes(small), bytes(large), formatRatio(memory)]
}

function worstOf(steps, figure) {
  const measured = steps.filter(({ failure }) => failure === undefined)
  const over = steps
    .filter((step) => step.failure !== undefined || step[figure] > limit)
    .map(
      (step) =>
        `${step.set} (${step.failure === undefined ? formatRatio(step[figure]) : 'failed'})`,
    )
  return finding({
    label: `Growth in ${figure} for ten times the size, worst case`,
    value: measured.length > 0 ? Math.max(...measured.map((step) => step[figure])) : undefined,
    target: atMost(limit),
    detail: over.length > 0 ? `over: ${over.join(', ')}` : 'none over',
    complete: measured.length === steps.length,
  })
}

export function growth(runner) {
  const sets = Object.entries(growthCases).flatMap(([name, { steps }]) =>
    steps.map((step) => `${name}/${step}`),
  )
  const steps = runner.sets(sets).flatMap((set) => measureStep(runner, set))
  const engines = [...new Set(steps.map(({ engine }) => engine))].join(' and ')
  return {
    title: 'Growth',
    note:
      `Time and heap allocated by ${engines} at size n and at 10n. A compiling step runs up to the first result. ` +
      `Where a ratio is over ${limit}, Next is that of the times at 100n and 10n.`,
    header: [
      'Case',
      'n',
      'Time, n',
      'Time, 10n',
      'Ratio',
      'Next',
      'Memory, n',
      'Memory, 10n',
      'Ratio',
    ],
    rows: steps.map(cells),
    failures: steps.filter(({ failure }) => failure !== undefined),
    findings: [worstOf(steps, 'time'), worstOf(steps, 'memory')],
  }
}
