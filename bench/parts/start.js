import { validatorPeers } from '../engines/index.js'
import { compareSection } from '../report/compare.js'
import { atLeast, finding, under } from '../report/targets.js'
import { formatBytes } from '../report/units.js'
import { realWorldSets } from '../support/corpora.js'
import { times } from '../support/random.js'
import { bestOf } from '../support/statistics.js'

const startGrid = (runner, figure) =>
  runner.timedGrid('start', ['precast', ...validatorPeers], realWorldSets(), figure)

export function firstPass(runner) {
  return compareSection({
    title: 'First pass in a new process',
    note: 'Time for all valid documents once. It leaves out the call that compiles, but not work put off until use.',
    grid: startGrid(runner, 'firstPass'),
    comparisons: [
      { label: 'First pass against Ajv', column: '× Ajv', peers: ['ajv'], target: atLeast(2.5) },
      { label: 'First pass against the fastest peer', column: '× fastest', peers: validatorPeers },
    ],
  })
}

export function firstVerdict(runner) {
  return compareSection({
    title: 'Compiling, up to the first verdict',
    note: 'In a new process, with imports not timed. Ajv does not check the schema against its meta-schema.',
    grid: startGrid(runner, 'firstVerdict'),
    comparisons: [
      { label: '`compileSchema` against Ajv', column: '× Ajv', peers: ['ajv'], target: atLeast(5) },
      {
        label: '`compileSchema` against the fastest peer',
        column: '× fastest',
        peers: validatorPeers,
      },
    ],
  })
}

const builders = { precast: '`compileSchema`', 'precast-module': '`schemaToModule`' }

export function hugeSchema(runner) {
  const grid = runner.grid([...Object.keys(builders), 'ajv'], ['vector'], (engine, set) => {
    const runs = times(runner.rounds, () =>
      runner.run(engine === 'precast-module' ? 'build' : 'start', engine, set),
    )
    const failed = runs.find(({ failure }) => failure !== undefined)
    return failed ?? { ...runs[0], ...bestOf(runs.map((run) => run.time ?? run.firstVerdict)) }
  })
  const section = compareSection({
    title: 'A 1.5 MB schema',
    note: "SchemaStore's `vector`, up to the first verdict; precast-module is `schemaToModule`. Memory is the process's peak.",
    grid,
    comparisons: Object.entries(builders).map(([subject, name]) => ({
      label: `${name} on \`vector\` against Ajv`,
      subject,
      peers: ['ajv'],
      target: atLeast(1),
    })),
  })
  for (const { set, results } of grid.rows) {
    const peaks = grid.engines.map((engine) => results[engine].peak)
    section.rows.push([
      `${set}, memory`,
      ...peaks.map((peak) => (peak === undefined ? '–' : formatBytes(peak))),
    ])
    for (const engine of runner.engines(Object.keys(builders))) {
      const label = `${builders[engine]} on \`vector\`, memory`
      const target = under(1e9, formatBytes)
      section.findings.push(
        finding({ label, value: results[engine].peak, format: formatBytes, target }),
      )
    }
  }
  return section
}
