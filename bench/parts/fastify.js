import { compareSection } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { routes } from '../workloads/routes.js'

const engines = ['precast', 'fastify']
const peers = ['fastify']

// The server and its client each need a core.
const alone = { flags: [], jobs: 1 }

async function serve(runner) {
  return compareSection({
    title: 'Fastify under load',
    note:
      'Time for each request, over 16 connections on loopback. precast is Fastify with ' +
      '`precast/fastify`. get-100-rows returns dates and numbers as text, which must be converted.',
    grid: await runner.grid('serve', engines, Object.keys(routes), alone),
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
