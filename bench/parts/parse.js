import { validatorPeers } from '../engines/index.js'
import { compareSection, isCloseTo } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { realWorldSets } from '../support/corpora.js'
import { usualBodies } from '../workloads/api.js'
import { awkwardTexts } from '../workloads/variants.js'

const forms = ['text', 'bytes']
const inBothForms = (sets) => forms.flatMap((form) => sets.map((set) => `${set}/${form}`))

/** Makes one comparison for text and one for bytes. They share a column. */
const comparisonsOf = (workloads, comparison) =>
  forms.map((form, index) => ({
    ...comparison,
    label: `\`parse\` of ${form}, ${workloads}, against the fastest peer`,
    sets: (set) => set.endsWith(`/${form}`),
    column: index === 0 ? '× fastest' : undefined,
  }))

/**
 * Measures precast against one peer for each set: the validator whose `is` is fastest on those
 * documents. `JSON.parse` takes most of the time, so timing it with every validator adds little.
 */
function gridAgainstFastest(runner, sets) {
  const peers = runner.engines(validatorPeers)
  const resolve = async (column, set) => {
    if (column === 'precast') return column
    if (peers.length === 1) return peers[0]
    const [documents] = set.split('/')
    const times = []
    for (const peer of peers) {
      const { value = Number.POSITIVE_INFINITY } = await runner.run('is', peer, documents)
      times.push(value)
    }
    return peers[times.indexOf(Math.min(...times))]
  }
  const engines = [...runner.engines(['precast']), ...(peers.length > 0 ? ['peer'] : [])]
  const options = { resolve, repeatIf: isCloseTo(['peer']) }
  return runner.measure('parse', engines, runner.sets(inBothForms(sets), 4), options)
}

const peerNote = 'The peer is `JSON.parse` and then the validator that is fastest on the set.'

async function usual(runner) {
  return compareSection({
    title: 'Parsing usual bodies',
    note:
      'Warm time to parse and check one body: a flat object, a nested order, a page of 100 items ' +
      'or rows of numbers. A peer runs after `JSON.parse`, which for bytes runs after ' +
      "`Buffer`'s `toString`.",
    grid: await runner.grid('parse', ['precast', ...validatorPeers], inBothForms(usualBodies)),
    comparisons: comparisonsOf('usual bodies', { peers: validatorPeers, target: atLeast(1.8) }),
    charts: [
      {
        title: 'Parsing and validating API bodies',
        caption: 'Speed against JSON.parse and Ajv, geometric mean',
        baseline: 'ajv',
      },
    ],
  })
}

async function awkward(runner) {
  return compareSection({
    title: 'Parsing awkward bodies',
    note:
      'Warm time for bodies that are indented, have their keys in random order, have non-ASCII ' +
      'or escaped text, or end in an undeclared property. `article` is mostly one long string, ' +
      `and \`doubles\` has numbers of up to 17 digits. ${peerNote}`,
    grid: await gridAgainstFastest(runner, awkwardTexts),
    comparisons: comparisonsOf('awkward bodies', { peers: ['peer'], eachTarget: atLeast(0.9) }),
  })
}

async function real(runner) {
  return compareSection({
    title: 'Parsing real documents',
    note: `Warm time to parse and check one document. ${peerNote}`,
    grid: await gridAgainstFastest(runner, realWorldSets()),
    comparisons: comparisonsOf('real sets', { peers: ['peer'], eachTarget: atLeast(0.9) }),
  })
}

export const parse = {
  summary: '`parse` of text and bytes, on usual API bodies',
  sections: [{ measure: usual }],
}
export const parseAwkward = {
  summary: '`parse` on bodies that are indented, reordered, escaped and so on',
  sections: [{ measure: awkward }],
}
export const parseReal = {
  summary: '`parse` on the real sets',
  sections: [{ measure: real, corpus: 'real-world' }],
}
