import { compareSection } from '../report/compare.js'
import { atLeast } from '../report/targets.js'

const sets = ['all', 'button', 'input', 'radios', 'summary-list', 'table']

async function components(runner) {
  return compareSection({
    title: 'Rendering GOV.UK Frontend',
    note:
      "Warm time to render one of the package's fixtures through its component's macro, and to " +
      'flatten the result. Both engines compile each template once. The first row has every ' +
      'fixture of every component.',
    grid: await runner.grid('govuk', ['precast', 'nunjucks'], sets),
    comparisons: [
      {
        label: "GOV.UK's components, all fixtures, against Nunjucks",
        peers: ['nunjucks'],
        sets: (set) => set === 'all',
        target: atLeast(5),
      },
      { label: "GOV.UK's components against Nunjucks", column: '× Nunjucks', peers: ['nunjucks'] },
    ],
  })
}

export const govuk = {
  summary: "GOV.UK Frontend's Nunjucks components",
  sections: [{ measure: components }],
}
