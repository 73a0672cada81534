import { compareSection } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { realWorldSets } from '../support/corpora.js'
import { bodies } from '../workloads/api.js'

const engines = ['precast-ajv', 'ajv']
const againstAjv = { subject: 'precast-ajv', column: '× Ajv', peers: ['ajv'] }

async function realDocuments(runner) {
  return compareSection({
    title: '`precast/ajv` on real documents',
    note: 'Warm time of a compiled function for one valid document, with formats off.',
    grid: await runner.grid('is', engines, realWorldSets()),
    comparisons: [{ ...againstAjv, label: '`precast/ajv` against Ajv', target: atLeast(8) }],
  })
}

async function apiBodies(runner) {
  return compareSection({
    title: "`precast/ajv` with Fastify's options",
    note:
      'Warm time for one valid API body that needs no change, with `coerceTypes`, `useDefaults` ' +
      'and `removeAdditional`. Both use the formats of ajv-formats.',
    grid: await runner.grid('fastify-options', engines, Object.keys(bodies)),
    comparisons: [
      {
        ...againstAjv,
        label: "`precast/ajv` with Fastify's options against Ajv",
        eachTarget: atLeast(1),
      },
    ],
  })
}

export const ajv = {
  summary: "`precast/ajv` on the real sets, and on API bodies with Fastify's options",
  sections: [{ measure: realDocuments, corpus: 'real-world' }, { measure: apiBodies }],
}
