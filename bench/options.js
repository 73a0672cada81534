import { availableParallelism } from 'node:os'
import { parseArgs } from 'node:util'
import { parts } from './parts/index.js'

const partList = Object.entries(parts)
  .map(([name, { summary }]) => `  ${name.padEnd(16)}${summary}`)
  .join('\n')

export const usage = `Usage: npm run bench -- [part…] [option…]

Parts (default: all)
${partList}

Options
  --quick         Rough figures for tuning: a sample of the workloads, each timed once, briefly.
  --steady        Longer timings, repeated more often, in one process at a time.
  --only a,b      The workloads to run. 'page' selects 'page/escaped' and 'page/raw', and so on;
                  'raw' selects every '…/raw'. 'all' turns off the sampling of --quick.
  --engines a,b   The engines to run, as the columns name them, such as 'precast,ajv'.
  --jobs n        How many processes to run at once.
  --node path     Measure with another Node binary. --write records its ratios separately.
  --write         Replace the results of these parts in docs/performance.md and the README.

Corpora are read from PRECAST_CORPORA. To skip the build, run 'node bench/run.js'.`

const flag = { type: 'boolean', default: false }
const text = { type: 'string' }

/** Returns the options of a command line, or throws an error that says what is wrong with it. */
export function parseOptions(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      quick: flag,
      steady: flag,
      only: text,
      engines: text,
      jobs: text,
      node: text,
      write: flag,
      help: { ...flag, short: 'h' },
    },
  })
  const { quick, steady, only, engines, node, write, help } = values

  const unknown = positionals.find((name) => !Object.hasOwn(parts, name))
  if (unknown !== undefined) throw new Error(`Unknown part '${unknown}'.`)
  if (quick && steady) throw new Error('Choose either --quick or --steady.')
  if (write && (quick || only !== undefined || engines !== undefined)) {
    throw new Error('--write records whole parts, so it excludes --quick, --only and --engines.')
  }
  const jobs = Number(values.jobs ?? (steady ? 1 : Math.min(2, availableParallelism())))
  if (!Number.isInteger(jobs) || jobs < 1) throw new Error('--jobs must be a positive integer.')

  return {
    parts: positionals.length > 0 ? positionals : Object.keys(parts),
    mode: quick ? 'quick' : steady ? 'steady' : 'standard',
    only: only?.split(','),
    engines: engines?.split(','),
    jobs,
    node,
    write,
    help,
  }
}
