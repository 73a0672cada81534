import { compareSection } from '../report/compare.js'
import { atMost, finding, under } from '../report/targets.js'
import { formatBytes } from '../report/units.js'
import { realWorldSets } from '../support/corpora.js'

export function bundleSizes(runner) {
  const engines = ['precast', 'precast-validate', 'ajv']
  const share = { peers: ['ajv'], cost: true }
  return compareSection({
    title: 'Bundle size',
    note:
      'Minified by esbuild and gzipped, helpers included. precast is `is` alone, precast-validate is `is` with ' +
      '`validate`, and ajv is its standalone code, which stops at the first error.',
    grid: runner.grid(engines, realWorldSets(), (engine, set) => runner.run('size', engine, set)),
    format: formatBytes,
    comparisons: [
      { ...share, label: "Size of `is` over Ajv's", column: '`is` ÷ Ajv', target: atMost(0.3) },
      {
        ...share,
        label: "Size with `validate` over Ajv's",
        column: 'both ÷ Ajv',
        subject: 'precast-validate',
        target: atMost(0.8),
      },
    ],
  })
}

const smallest = {
  'three-fields': { label: "A three-field schema's `is`, gzipped", limit: 300 },
  greeting: { label: '`Hello {{ name }}`, gzipped', limit: 1200 },
}

export function smallestBundles(runner) {
  const grid = runner.grid(['precast'], Object.keys(smallest), (engine, set) =>
    runner.run('smallest', engine, set),
  )
  const bundles = grid.rows.map(({ set, results }) => ({
    set,
    engine: 'precast',
    ...results.precast,
  }))
  return {
    title: 'Smallest bundles',
    note: 'With default options, helpers included.',
    header: ['Bundle', 'Minified', 'Gzipped'],
    rows: bundles.map(({ set, minified, gzipped }) => [
      set,
      ...[minified, gzipped].map((n) => (n ? formatBytes(n) : '–')),
    ]),
    failures: bundles.filter(({ failure }) => failure !== undefined),
    findings: bundles.map(({ set, gzipped }) => {
      const { label, limit } = smallest[set]
      return finding({
        label,
        value: gzipped,
        format: formatBytes,
        target: under(limit, formatBytes),
      })
    }),
  }
}
