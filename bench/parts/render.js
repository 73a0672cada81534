import { referenceEngines, templatePeers } from '../engines/index.js'
import { compareSection } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { renderWorkloads } from '../workloads/templates/data.js'

const escaped = (set) => set.endsWith('/escaped')
const raw = (set) => set.endsWith('/raw')

export function render(runner) {
  const engines = ['precast', 'precast-schema', ...templatePeers, ...referenceEngines]
  const sets = renderWorkloads.flatMap((workload) => [`${workload}/escaped`, `${workload}/raw`])
  const chart = { caption: 'Speed against Nunjucks, geometric mean', baseline: 'nunjucks' }
  return compareSection({
    title: 'Rendering',
    note:
      'Time to render and flatten a 100-row page, a layout with includes and macros, a C++ header and a one-line ' +
      'message. precast-schema has `{# schema "…" validate #}`, so its time includes checking the data.',
    grid: runner.timedGrid('render', engines, sets),
    comparisons: [
      {
        label: 'Rendering against Nunjucks',
        column: '× Nunjucks',
        peers: ['nunjucks'],
        target: atLeast(12),
      },
      {
        label: 'Rendering with escaping against the fastest peer',
        column: '× fastest',
        peers: templatePeers,
        sets: escaped,
        target: atLeast(1.2),
      },
      {
        label: 'Rendering without escaping against the fastest peer',
        peers: templatePeers,
        sets: raw,
        target: atLeast(1),
      },
      {
        label: 'Speed with a validated schema against without',
        column: 'schema gain',
        subject: 'precast-schema',
        peers: ['precast'],
        variant: true,
      },
    ],
    charts: [
      { ...chart, title: 'Rendering with escaping', sets: escaped },
      { ...chart, title: 'Rendering without escaping', sets: raw },
    ],
  })
}
