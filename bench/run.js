import { readFileSync, writeFileSync } from 'node:fs'
import { parseOptions, usage } from './options.js'
import { parts } from './parts/index.js'
import { drawChart } from './report/chart.js'
import { describeMachine, formatPage, formatSection, formatTargets } from './report/markdown.js'
import { hasCorpus } from './support/corpora.js'
import { Runner } from './support/runner.js'

function readOptions() {
  try {
    return parseOptions(process.argv.slice(2))
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`)
    process.exit(2)
  }
}

const options = readOptions()
if (options.help) {
  console.log(usage)
  process.exit(0)
}

const runner = new Runner(options)
const sections = []
const skipped = []
console.log(describeMachine(options))
for (const name of options.parts) {
  for (const { corpus, measure } of parts[name]) {
    if (corpus && !hasCorpus(corpus)) {
      console.log(`Skipped in '${name}': the corpus '${corpus}' is absent (set PRECAST_CORPORA).\n`)
      skipped.push(name)
      continue
    }
    const section = measure(runner)
    if (section.rows.length === 0) continue
    sections.push(section)
    console.log(formatSection(section))
  }
}

if (sections.length === 0 && skipped.length === 0) {
  console.error('Nothing to measure: no workload of these parts matches --only and --engines.')
  process.exit(2)
}
console.log(formatTargets(sections))

// A missed target is a figure like any other, but precast giving no figure is a fault.
if (runner.precastFailed) process.exitCode = 1
if (options.write && (runner.precastFailed || skipped.length > 0)) {
  console.error('Nothing was written, because the run is incomplete.')
  process.exitCode = 1
} else if (options.write) {
  const docs = new URL('../docs/', import.meta.url)
  const page = new URL('performance.md', docs)
  const [method] = readFileSync(page, 'utf8').split(/^## Results$/m)
  writeFileSync(page, method + formatPage(sections, options))
  writeFileSync(new URL('performance.svg', docs), drawChart(sections))
}
