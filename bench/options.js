import { parseArgs } from 'node:util'
import { engines } from './engines/index.js'
import { parts } from './parts/index.js'

export const usage = `Usage: npm run bench -- [part…] [--only set,set] [--engines a,b] [--quick] [--write]

  part        ${Object.keys(parts).join(', ')} (default: all)
  --only      the workloads to run; 'page' stands for 'page/escaped' and 'page/raw'
  --engines   ${engines.join(', ')}
  --quick     short timings and no repeats: rough figures
  --write     after a full run, rewrite the results in docs/performance.md, and its chart

Corpora are read from PRECAST_CORPORA. The package must be built.`

function rejectUnknown(kind, names, known) {
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined) throw new Error(`Unknown ${kind} '${unknown}'.`)
}

export function parseOptions(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      engines: { type: 'string' },
      quick: { type: 'boolean', default: false },
      write: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h' },
    },
  })
  if (values.write && args.length > 1)
    throw new Error('--write needs a full run, so it takes no other argument.')
  const options = {
    ...values,
    parts: positionals.length > 0 ? positionals : Object.keys(parts),
    only: values.only?.split(','),
    engines: values.engines?.split(',') ?? engines,
  }
  rejectUnknown('part', options.parts, Object.keys(parts))
  rejectUnknown('engine', options.engines, engines)
  return options
}
