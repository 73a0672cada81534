import { serializerPeers } from '../engines/index.js'
import { compareSection, isCloseTo } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { lacksValidatorMember } from '../support/members.js'
import { usualBodies } from '../workloads/api.js'
import { awkwardValues } from '../workloads/variants.js'

const engines = ['precast', ...serializerPeers]
const sets = [...usualBodies, ...awkwardValues]
const isUsual = (set) => usualBodies.includes(set)
const usual = { peers: serializerPeers, sets: isUsual, column: '× faster peer' }
const awkward = { peers: serializerPeers, sets: (set) => !isUsual(set) }

const isClose = isCloseTo(serializerPeers)
const repeatIf = (row) => isUsual(row.set) || isClose(row)

const peerNote =
  'fjs is fast-json-stringify, and native is `JSON.stringify`. The first four bodies are the ' +
  'usual ones, and the rest are awkward.'

async function bytes(runner) {
  return compareSection({
    title: 'Writing JSON as bytes',
    note: `Warm time of \`encode\`, or of a peer and then \`Buffer.from\`. ${peerNote}`,
    grid: await runner.grid('encode', engines, sets, { repeatIf }),
    comparisons: [
      { ...usual, label: '`encode`, usual bodies, against the faster peer', target: atLeast(1.5) },
      {
        ...awkward,
        label: '`encode`, awkward bodies, against the faster peer',
        eachTarget: atLeast(0.9),
      },
    ],
    charts: [
      {
        title: 'Writing API bodies as bytes',
        caption: 'Speed against JSON.stringify and Buffer.from, geometric mean',
        baseline: 'native',
        sets: isUsual,
      },
    ],
  })
}

async function text(runner) {
  return compareSection({
    title: 'Writing JSON as text',
    note: `Warm time to write one body and flatten the string. ${peerNote}`,
    grid: await runner.grid('stringify', engines, sets, { repeatIf }),
    comparisons: [
      { ...usual, label: '`stringify`, usual bodies, against the faster peer', target: atLeast(1) },
      { ...awkward, label: '`stringify`, awkward bodies, against the faster peer' },
    ],
  })
}

export const encode = {
  summary: '`encode` on usual and awkward bodies',
  sections: [{ measure: bytes, unavailable: () => lacksValidatorMember('encode') }],
}
export const stringify = {
  summary: '`stringify` on usual and awkward bodies',
  sections: [{ measure: text, unavailable: () => lacksValidatorMember('stringify') }],
}
