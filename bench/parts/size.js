import { compareSection } from '../report/compare.js'
import { atMost, finding, under } from '../report/targets.js'
import { formatBytes, formatRatio } from '../report/units.js'
import { realWorldSets } from '../support/corpora.js'

// A size is the same on every run.
const once = { rounds: 1, flags: [] }

async function realSchemas(runner) {
  const engines = ['precast', 'precast-validate', 'ajv', 'schemasafe']
  return compareSection({
    title: 'Bundle size',
    note:
      'Minified by esbuild and gzipped, helpers included. precast is `is` alone, and ' +
      'precast-validate is `is` with `validate`. ajv is its standalone code, which stops at the ' +
      'first error, and schemasafe is its module without errors.',
    grid: await runner.grid('size', engines, realWorldSets(), once),
    format: formatBytes,
    comparisons: [
      {
        label: "Size of `is` over schemasafe's",
        column: '`is` ÷ schemasafe',
        peers: ['schemasafe'],
        cost: true,
        target: atMost(0.9),
      },
      {
        label: "Size of `is` over Ajv's",
        column: '`is` ÷ Ajv',
        peers: ['ajv'],
        cost: true,
        target: atMost(0.3),
      },
      {
        label: "Size with `validate` over Ajv's",
        column: 'both ÷ Ajv',
        subject: 'precast-validate',
        peers: ['ajv'],
        cost: true,
        target: atMost(0.75),
        eachTarget: under(1.5, formatRatio),
      },
    ],
  })
}

const smallest = {
  'three-fields': { label: "A three-field schema's `is`, gzipped", limit: 300 },
  greeting: { label: '`Hello {{ name }}`, gzipped', limit: 1200 },
}

async function smallestBundles(runner) {
  const grid = await runner.grid('smallest', ['precast'], Object.keys(smallest), once)
  const bundles = grid.rows.flatMap(({ set, results }) =>
    results.precast ? { set, ...results.precast } : [],
  )
  return {
    title: 'Smallest bundles',
    note: 'With default options, helpers included.',
    engines: bundles.map(({ engine }) => engine),
    header: ['Bundle', 'Minified', 'Gzipped'],
    rows: bundles.map(({ set, minified, gzipped }) => [
      set,
      ...[minified, gzipped].map((bytes) => (bytes ? formatBytes(bytes) : '–')),
    ]),
    failures: bundles.filter(({ failure }) => failure !== undefined),
    findings: bundles.map(({ set, gzipped }) =>
      finding({
        label: smallest[set].label,
        value: gzipped,
        format: formatBytes,
        target: under(smallest[set].limit, formatBytes),
        onlyForTarget: true,
      }),
    ),
  }
}

export const size = {
  summary: 'Sizes of bundles',
  sections: [{ measure: realSchemas, corpus: 'real-world' }, { measure: smallestBundles }],
}
