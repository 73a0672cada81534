import { atMost, finding } from '../report/targets.js'
import { formatBytes, formatRatio, formatTime } from '../report/units.js'
import { warmFlags } from '../support/runner.js'
import { growthCases } from '../workloads/growth.js'

const limit = 12
/** Measuring allocates about this much itself, so a ratio of smaller figures would mean nothing. */
const allocationFloor = 16_000

// Only precast is measured, unless --engines leaves it out and names a peer that can stand in.
const candidates = { schema: ['precast', 'ajv'], template: ['precast', 'nunjucks'] }

// Compiling is repeated here, and V8 would otherwise skip source text that it has already seen.
const flags = [...warmFlags, '--no-compilation-cache']

async function measureStep(runner, set) {
  const { kind, size } = growthCases[set.split('/')[0]]
  const [engine] = runner.engines(candidates[kind])
  if (engine === undefined) return []
  const rounds = runner.mode === 'steady' ? runner.rounds : 1
  const best = async (n) => {
    const runs = []
    for (let round = 0; round < rounds; round++) {
      runs.push(await runner.run('growth', engine, `${set}/${n}`, { round, flags, seconds: 15 }))
    }
    return (
      runs.find(({ failure }) => failure !== undefined) ?? runs.sort((a, b) => a.time - b.time)[0]
    )
  }
  const small = await best(size)
  const large = small.failure === undefined ? await best(size * 10) : small
  if (large.failure !== undefined) return { engine, set, size, failure: large.failure }
  const memory =
    Math.max(large.allocated, allocationFloor) / Math.max(small.allocated, allocationFloor)
  const time = large.time / small.time
  // A third size tells the causes of steep growth apart. An algorithm that is worse than linear
  // is as steep again, while the cost of outgrowing a cache or a limit of V8's is paid once.
  const isSteep = Math.max(time, memory) > limit && runner.mode !== 'quick'
  const next = isSteep ? (await best(size * 100)).time / large.time : Number.NaN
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
    detail: over.length > 0 ? `over ${limit}×: ${over.join(', ')}` : `none over ${limit}×`,
    complete: measured.length === steps.length,
  })
}

async function growthTable(runner) {
  const sets = Object.entries(growthCases).flatMap(([name, { steps }]) =>
    steps.map((step) => `${name}/${step}`),
  )
  const steps = (await runner.map(runner.sets(sets, 2), (set) => measureStep(runner, set))).flat()
  const engines = [...new Set(steps.map(({ engine }) => engine))]
  return {
    engines,
    title: 'Growth',
    note:
      `Time and heap allocated by ${engines.join(' and ')} at size n and at 10n. A compiling ` +
      `step runs up to the first result. Where a ratio is over ${limit}, Next is the time at ` +
      '100n over the time at 10n.',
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

export const growth = {
  summary: 'Time and memory as schemas, templates and data grow tenfold',
  sections: [{ measure: growthTable }],
}
