import { validatorPeers } from '../engines/index.js'
import { compareSection } from '../report/compare.js'
import { atLeast, atMost } from '../report/targets.js'
import { realWorldSets } from '../support/corpora.js'
import { apiBodies } from '../workloads/api.js'

export function validDocuments(runner) {
  const engines = ['precast', 'precast-validate', ...validatorPeers]
  return compareSection({
    title: 'Valid documents, warm',
    note: 'Time for one document, with formats off. precast is `is`, and precast-validate is `validate`.',
    grid: runner.timedGrid('is', engines, realWorldSets()),
    comparisons: [
      { label: '`is` against Ajv', column: '× Ajv', peers: ['ajv'], target: atLeast(10) },
      {
        label: '`is` against the fastest peer',
        column: '× fastest',
        peers: validatorPeers,
        target: atLeast(7),
        eachTarget: atLeast(0.9),
      },
      {
        label: 'Time of `validate` over that of `is`',
        subject: 'precast-validate',
        peers: ['precast'],
        cost: true,
        variant: true,
        target: atMost(1.1),
      },
    ],
    charts: [
      {
        title: 'Validating real documents',
        caption: 'Speed against Ajv, geometric mean',
        baseline: 'ajv',
      },
    ],
  })
}

export function invalidDocuments(runner) {
  return compareSection({
    title: 'Invalid documents, messages read',
    note: 'Time for one document: `validate`, or Ajv with `allErrors`, and then reading every message, causes too.',
    grid: runner.timedGrid('errors', ['precast', 'ajv'], realWorldSets()),
    comparisons: [
      { label: 'Errors against Ajv', column: '× Ajv', peers: ['ajv'], target: atLeast(2) },
    ],
  })
}

export function apiRequests(runner) {
  const engines = ['precast', ...validatorPeers]
  return compareSection({
    title: 'Small API bodies',
    note: 'Time for one of 1,000 different valid documents. Formats are checked in the set of that name.',
    grid: runner.timedGrid('is', engines, Object.keys(apiBodies)),
    comparisons: [
      {
        label: 'API bodies against the fastest peer',
        column: '× fastest',
        peers: validatorPeers,
        eachTarget: atLeast(1),
      },
    ],
    charts: [
      {
        title: 'Validating small API bodies',
        caption: 'Speed against Ajv, geometric mean',
        baseline: 'ajv',
      },
    ],
  })
}
