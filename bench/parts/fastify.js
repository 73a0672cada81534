import { compareSection } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { geometricMean } from '../support/statistics.js'
import { routes } from '../workloads/routes.js'

const engines = ['precast', 'fastify']
const peers = ['fastify']

// The server and its client each need a core.
const alone = { flags: [], jobs: 1 }

/** The engines are measured together, so each keeps the mean of all rounds and not its best. */
async function serveGrid(runner) {
  const chosen = runner.engines(engines)
  const rows = []
  for (const set of chosen.length > 0 ? runner.sets(Object.keys(routes), chosen.length) : []) {
    const rounds = []
    for (let round = 0; round < runner.rounds; round++)
      rounds.push(await runner.run('serve', chosen.join(), set, { round, flags: alone.flags }))
    const failed = rounds.find(({ failure }) => failure !== undefined)
    const resultOf = (engine) =>
      failed ?? { value: geometricMean(rounds.map(({ values }) => values[engine])) }
    const results = chosen.map((engine) => [engine, { ...resultOf(engine), engine }])
    rows.push({ set, results: Object.fromEntries(results) })
  }
  return { engines: chosen, rows }
}

async function serve(runner) {
  return compareSection({
    title: 'Fastify under load',
    note:
      'Time for each request, over 16 connections on loopback, with the two servers loaded in ' +
      'turns. precast is Fastify with `precast/fastify`, which does nothing on get-no-schema. ' +
      'get-100-rows returns dates and numbers as text, which must be converted.',
    grid: await serveGrid(runner),
    comparisons: [
      {
        label: 'Requests served, taking and returning 100 items',
        peers,
        sets: (set) => set === 'echo-100-items',
        target: atLeast(1.2),
      },
      {
        label: 'Requests served, on every route',
        column: '× Fastify',
        peers,
        eachTarget: atLeast(1),
      },
    ],
  })
}

async function ready(runner) {
  return compareSection({
    title: 'From a new process to a ready Fastify',
    note:
      'Time to import Fastify, add the routes and await `ready`. Each route has its own schemas ' +
      'for the query, the body and the reply. precast checks them all, and generates code later.',
    grid: await runner.grid('ready', engines, ['200-routes'], alone),
    comparisons: [
      { label: 'Ready with 200 routes', column: '× Fastify', peers, target: atLeast(2) },
    ],
  })
}

export const fastify = {
  summary: 'Fastify with and without the plugin, under load and at start',
  sections: [{ measure: serve }, { measure: ready }],
}
