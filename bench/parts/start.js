import { loadBuilder, validatorPeers } from '../engines/index.js'
import { compareSection } from '../report/compare.js'
import { atLeast, finding, under } from '../report/targets.js'
import { formatBytes } from '../report/units.js'
import { realWorldSets } from '../support/corpora.js'
import { savePrebuilt } from '../support/prebuilt.js'
import { loadSet } from '../workloads/sets.js'
import { renderWorkloads } from '../workloads/templates/data.js'

// A new process runs with Node's default flags, and alone, because V8's own threads need a core.
const newProcess = { flags: [], jobs: 1 }

async function buildModules(engines, sets) {
  for (const engine of engines.filter((name) => name.endsWith('-module'))) {
    const { toModule } = await loadBuilder(engine)
    for (const set of sets) savePrebuilt(engine, set, toModule(loadSet(set).schema, { esm: false }))
  }
}

async function firstVerdict(runner) {
  const engines = runner.engines(['precast', 'precast-module', ...validatorPeers, 'ajv-module'])
  const sets = runner.sets(realWorldSets(), engines.length || 1)
  await buildModules(engines, sets)
  const grid = await runner.measure('start-schema', engines, sets, newProcess)
  return compareSection({
    title: 'From a new process to the first verdict',
    note:
      "Time to import the library, compile the schema and check one document. Node's own " +
      'start, which is the same for all, is left out. Ajv does not check the schema against its ' +
      'meta-schema. precast-module imports a module that was built ahead of time, without a ' +
      "bundler, and calls `validate`; ajv-module does the same with Ajv's standalone code.",
    grid,
    comparisons: [
      {
        label: '`compileSchema` against Ajv',
        column: '× Ajv',
        peers: ['ajv'],
        target: atLeast(1.5),
      },
      {
        label: '`compileSchema` against the fastest peer',
        column: '× fastest',
        peers: validatorPeers,
      },
      {
        label: 'A built module against compiling with Ajv',
        column: 'module × Ajv',
        subject: 'precast-module',
        peers: ['ajv'],
        target: atLeast(8),
      },
      {
        label: "A built module against Ajv's standalone code",
        subject: 'precast-module',
        peers: ['ajv-module'],
      },
    ],
  })
}

async function firstRendering(runner) {
  const engines = ['precast', 'nunjucks', 'eta', 'dot']
  return compareSection({
    title: 'From a new process to the first rendering',
    note: 'Time to import the library, compile the template and render it once, with escaping.',
    grid: await runner.grid('start-template', engines, renderWorkloads, {
      ...newProcess,
      rounds: runner.rounds + 1,
    }),
    comparisons: [
      {
        label: '`compileTemplate` against Nunjucks',
        column: '× Nunjucks',
        peers: ['nunjucks'],
        target: atLeast(1),
      },
      {
        label: '`compileTemplate` against the faster of Eta and doT',
        column: '× fastest',
        peers: ['eta', 'dot'],
      },
    ],
  })
}

async function firstPass(runner) {
  const engines = ['precast', ...validatorPeers]
  return compareSection({
    title: 'The first pass in a new process',
    note:
      'Time to check all valid documents once. It leaves out the call that compiles, but ' +
      'includes any work that is put off until first use.',
    grid: await runner.grid('first-pass', engines, realWorldSets(), {
      ...newProcess,
      repeatIf: () => false,
    }),
    comparisons: [
      { label: 'First pass against Ajv', column: '× Ajv', peers: ['ajv'], target: atLeast(2.5) },
      { label: 'First pass against the fastest peer', column: '× fastest', peers: validatorPeers },
    ],
  })
}

/** Makes a section that times `task` on SchemaStore's `vector`, and reports its peak memory. */
const onHugeSchema = (task, member, title, note) => ({
  corpus: 'schemastore',
  async measure(runner) {
    const grid = await runner.grid(task, ['precast', 'ajv'], ['vector'], newProcess)
    const label = `\`${member}\` on a 1.5 MB schema`
    const section = compareSection({
      title,
      note: `${note} Imports are timed, and memory is the peak of the process.`,
      grid,
      comparisons: [{ label: `${label} against Ajv`, peers: ['ajv'], target: atLeast(1) }],
    })
    for (const { set, results } of grid.rows) {
      const peaks = grid.engines.map((engine) => results[engine].peak)
      section.rows.push([
        `${set}, memory`,
        ...peaks.map((peak) => (peak ? formatBytes(peak) : '–')),
      ])
      if (!results.precast) continue
      const memory = finding({
        label: `${label}, memory`,
        value: results.precast.peak,
        format: formatBytes,
        target: under(1e9, formatBytes),
        onlyForTarget: true,
      })
      section.findings.push(memory)
    }
    return section
  },
})

export const start = {
  summary: 'From a new process to the first result, imports included',
  sections: [{ measure: firstVerdict, corpus: 'real-world' }, { measure: firstRendering }],
}
export const cold = {
  summary: 'The first pass over the real sets, before V8 has optimised anything',
  sections: [{ measure: firstPass, corpus: 'real-world' }],
}
export const huge = {
  summary: 'Compiling and building a 1.5 MB schema',
  sections: [
    onHugeSchema(
      'start-schema',
      'compileSchema',
      'Compiling a 1.5 MB schema',
      "SchemaStore's `vector`, up to the first verdict.",
    ),
    onHugeSchema(
      'build',
      'schemaToModule',
      'Building a module from a 1.5 MB schema',
      "The same schema, through `schemaToModule` or Ajv's standalone code.",
    ),
  ],
}
