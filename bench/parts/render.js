import { referenceEngines, templatePeers } from '../engines/index.js'
import { compareSection } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { lacksTemplateMember } from '../support/members.js'
import { renderWorkloads } from '../workloads/templates/data.js'

const sets = ['escaped', 'raw'].flatMap((escaping) =>
  renderWorkloads.map((workload) => `${workload}/${escaping}`),
)
const escaped = (set) => set.endsWith('/escaped')
const raw = (set) => set.endsWith('/raw')
const peers = templatePeers

async function text(runner) {
  const engines = ['precast', 'precast-schema', ...peers, ...referenceEngines]
  const chart = { caption: 'Speed against Nunjucks, geometric mean', baseline: 'nunjucks' }
  return compareSection({
    title: 'Rendering',
    note:
      'Warm time to render and flatten a 100-row page, a layout with includes and macros, a C++ ' +
      'header and a one-line message. precast-schema has `{# schema "…" validate #}`, so its ' +
      'time includes checking the data.',
    grid: await runner.grid('render', engines, sets),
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
        peers,
        sets: escaped,
        target: atLeast(1.2),
      },
      {
        label: 'Rendering without escaping against the fastest peer',
        peers,
        sets: raw,
        target: atLeast(1),
      },
      {
        label: 'Speed with a validated schema against without',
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

async function bytes(runner) {
  const byteSets = sets.map((set) => `${set}/bytes`)
  return compareSection({
    title: 'Rendering to bytes',
    note: 'Warm time of `render.encode`, or of a peer and then `Buffer.from`.',
    grid: await runner.grid('render', ['precast', ...peers], byteSets),
    comparisons: [
      {
        label: '`render.encode`, the page with escaping, against the fastest peer',
        peers,
        sets: (set) => set.startsWith('page/escaped'),
        target: atLeast(1.6),
      },
      {
        label: '`render.encode`, the page without escaping, against the fastest peer',
        peers,
        sets: (set) => set.startsWith('page/raw'),
        target: atLeast(1.3),
      },
      {
        label: '`render.encode`, all templates, against the fastest peer',
        column: '× fastest',
        peers,
      },
    ],
  })
}

export const render = { summary: 'Rendering templates to text', sections: [{ measure: text }] }
export const renderEncode = {
  summary: 'Rendering templates to bytes',
  sections: [{ measure: bytes, unavailable: () => lacksTemplateMember('encode') }],
}
