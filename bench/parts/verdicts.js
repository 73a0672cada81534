import { validatorPeers } from '../engines/index.js'
import { compareSection, isCloseTo, ratioOn, ratiosOn } from '../report/compare.js'
import { atLeast, atMost, finding } from '../report/targets.js'
import { realWorldSets } from '../support/corpora.js'
import { smallBodies } from '../workloads/api.js'
import { oneShapeSets } from '../workloads/sets.js'

const againstAjv = { column: '× Ajv', peers: ['ajv'] }
const againstFastest = { column: '× fastest', peers: validatorPeers }
const chart = { caption: 'Speed against Ajv, geometric mean', baseline: 'ajv' }

async function realDocuments(runner) {
  return compareSection({
    title: 'Validating real documents',
    note: 'Warm time of `is` for one valid document, with formats off.',
    grid: await runner.grid('is', ['precast', ...validatorPeers], realWorldSets()),
    comparisons: [
      { ...againstAjv, label: '`is` against Ajv', target: atLeast(11) },
      {
        ...againstFastest,
        label: '`is` against the fastest peer',
        target: atLeast(7.5),
        eachTarget: atLeast(0.95),
      },
    ],
    charts: [{ ...chart, title: 'Validating real documents' }],
  })
}

async function oneShapeDocuments(runner) {
  const repeatIf = isCloseTo(['ajv'])
  const grid = await runner.grid('is', ['precast', 'ajv'], oneShapeSets(), { repeatIf })
  const section = compareSection({
    title: 'Validating documents of one shape',
    note:
      "Warm time of `is` for copies of one valid document, on each of SchemaStore's schemas that " +
      "has one. This suits Ajv's way of loading each declared property. The table lists the " +
      'schemas on which Ajv wins.',
    grid,
    comparisons: [
      { ...againstAjv, label: '`is` on one-shape documents against Ajv', target: atLeast(3.5) },
    ],
    showRow: (row) => runner.mode === 'quick' || ratioOn(row, againstAjv)?.gain < 1,
  })
  const ratios = ratiosOn(grid.rows, againstAjv)
  if (ratios.length === 0) return section
  const clearLosses = finding({
    label: 'One-shape schemas under 0.9× Ajv',
    value: ratios.filter(({ gain }) => gain < 0.9).length,
    format: String,
    target: atMost(10, String),
    detail: `of ${ratios.length}`,
  })
  return { ...section, findings: [...section.findings, clearLosses] }
}

async function apiBodies(runner) {
  const engines = ['precast', 'precast-validate', ...validatorPeers]
  return compareSection({
    title: 'Validating small API bodies',
    note:
      'Warm time for one of 1,000 different valid documents. precast is `is`, and ' +
      'precast-validate is `validate`. Formats are checked in the set `formats`. In `union`, ' +
      'Ajv and schemasafe are given the `discriminator` keyword.',
    grid: await runner.grid('is', engines, smallBodies),
    comparisons: [
      { ...againstAjv, label: '`is` on API bodies against Ajv' },
      {
        ...againstFastest,
        label: '`is` on API bodies against the fastest peer',
        eachTarget: atLeast(1),
      },
      {
        label: 'Time of `validate` over the time of `is`',
        subject: 'precast-validate',
        peers: ['precast'],
        cost: true,
        variant: true,
      },
    ],
    charts: [{ ...chart, title: 'Validating small API bodies' }],
  })
}

async function wideObjects(runner) {
  const grid = await runner.grid('is', ['precast', 'ajv'], ['properties/150', 'properties/1500'])
  const section = compareSection({
    title: 'Validating wide objects',
    note: 'Warm time of `is` for an object of 150 or 1,500 properties, each of them an object.',
    grid,
    comparisons: [{ ...againstAjv, label: '`is` on wide objects against Ajv' }],
  })
  const [small, large] = grid.rows.map(({ results }) => results.precast?.value)
  if (small === undefined || large === undefined) return section
  const growth = finding({
    label: 'Time for 1,500 properties over the time for 150',
    value: large / small,
    target: atMost(25),
  })
  return { ...section, findings: [growth, ...section.findings] }
}

async function invalidDocuments(runner) {
  return compareSection({
    title: 'Reporting errors',
    note:
      'Warm time for one invalid document: `validate`, or Ajv with `allErrors`, and then reading ' +
      'every message, including those of nested causes.',
    grid: await runner.grid('errors', ['precast', 'ajv'], realWorldSets()),
    comparisons: [
      {
        ...againstAjv,
        label: 'All errors against Ajv',
        target: atLeast(2),
        eachTarget: atLeast(0.6),
      },
    ],
  })
}

export const is = {
  summary: '`is` on the real sets',
  sections: [{ measure: realDocuments, corpus: 'real-world' }],
}
export const oneShape = {
  summary: "`is` on SchemaStore's documents, one shape for each schema",
  sections: [{ measure: oneShapeDocuments, corpus: 'schemastore' }],
}
export const api = {
  summary: '`is` and `validate` on small API bodies',
  sections: [{ measure: apiBodies }],
}
export const wide = {
  summary: '`is` on objects of 150 and 1,500 properties',
  sections: [{ measure: wideObjects }],
}
export const errors = {
  summary: 'All errors of invalid documents, with their messages read',
  sections: [{ measure: invalidDocuments, corpus: 'real-world' }],
}
