import { parseOptions, usage } from './options.js'
import { parts } from './parts/index.js'
import { updateChart } from './report/chart.js'
import { updateHeadlines } from './report/headlines.js'
import { describeRun, nodeVersionOf } from './report/machine.js'
import { formatSection, formatTargets } from './report/markdown.js'
import { recordOtherNode, recordResults } from './report/page.js'
import { hasCorpus } from './support/corpora.js'
import { Runner } from './support/runner.js'

function readOptions() {
  try {
    const options = parseOptions(process.argv.slice(2))
    return { ...options, nodeVersion: nodeVersionOf(options.node) }
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`)
    process.exit(2)
  }
}

function reasonToSkip({ corpus, unavailable }) {
  if (corpus && !hasCorpus(corpus)) return `the corpus '${corpus}' is absent (set PRECAST_CORPORA)`
  return unavailable?.()
}

/** Measures and prints the sections of a part. Returns those that have results. */
async function runPart(name, runner) {
  const sections = []
  let skipped = false
  for (const { measure, ...requirements } of parts[name].sections) {
    const reason = await reasonToSkip(requirements)
    if (reason) {
      console.log(`Skipped in '${name}': ${reason}.\n`)
      skipped = true
      continue
    }
    const section = await measure(runner)
    if (section.engines.length === 0) continue
    sections.push(section)
    console.log(formatSection(section, { targets: true }))
  }
  return { sections, skipped }
}

function record(name, sections, options) {
  if (options.node !== undefined) return recordOtherNode(name, sections, options)
  recordResults(name, sections, options)
  updateHeadlines()
  updateChart(sections.flatMap(({ charts = [] }) => charts))
}

const options = readOptions()
if (options.help) {
  console.log(usage)
  process.exit(0)
}

const runner = new Runner(options)
const measured = []
let anySkipped = false
console.log(`${describeRun([], options)}\n`)

for (const name of options.parts) {
  const start = performance.now()
  const { sections, skipped } = await runPart(name, runner)
  measured.push(...sections)
  anySkipped ||= skipped
  if (sections.length > 0) {
    console.log(`'${name}' took ${Math.ceil((performance.now() - start) / 1000)} s.\n`)
  }

  // A missed target is a result like any other. A wrong answer from precast is an error.
  const failed = sections.some(({ failures }) =>
    failures.some(({ engine }) => engine.startsWith('precast')),
  )
  if (failed) process.exitCode = 1
  if (!options.write) continue
  if (failed || skipped) {
    console.error(`'${name}' was not written, because its results are incomplete.\n`)
    process.exitCode = 1
  } else {
    record(name, sections, options)
  }
}

if (measured.length === 0 && !anySkipped) {
  console.error('Nothing to measure: no workload of these parts matches --only and --engines.')
  process.exit(2)
}
if (measured.length > 1) console.log(formatTargets(measured))
