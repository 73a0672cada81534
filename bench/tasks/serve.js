import { deepStrictEqual } from 'node:assert'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { join } from 'node:path'
import { createServer } from '../engines/servers.js'
import { times } from '../support/random.js'
import { bestOf } from '../support/statistics.js'
import { routes } from '../workloads/routes.js'

const CONNECTIONS = 16
const WARM_SECONDS = { quick: 1, standard: 2, steady: 3 }
const TURNS = { quick: 10, standard: 20, steady: 40 }
const TURN_SECONDS = 0.1

/**
 * Time for each request, for each of the engines in a list such as `precast,fastify`. Each server
 * has a process of its own. They are kept busy in short turns, so that a slow spell of the machine
 * falls on all alike, and the best turn is the figure.
 */
export async function measure({ engine: list, set, mode }) {
  const workload = routes[set]()
  const requests = requestsOf(workload)
  const script = join(import.meta.dirname, '../support/server.js')
  const servers = []
  try {
    for (const engine of list.split(',')) {
      const server = { engine, child: fork(script, [engine, set], { execArgv: [] }), turns: [] }
      servers.push(server)
      ;[server.port] = await once(server.child, 'message')
      await load(server.port, requests, WARM_SECONDS[mode])
      await checkReplies(server.port, workload)
    }
    for (let turn = 0; turn < TURNS[mode]; turn++)
      for (const { port, turns } of turn % 2 ? servers.toReversed() : servers)
        turns.push(await load(port, requests, TURN_SECONDS))
    const values = servers.map(({ engine, turns }) => [engine, bestOf(turns).value])
    return { values: Object.fromEntries(values) }
  } finally {
    for (const { child } of servers) child.disconnect()
  }
}

/** Every reply must be the same text as that of Fastify alone. */
async function checkReplies(port, { route, handler, bodies = [undefined], query = '', status }) {
  const stock = (await createServer('fastify')).route({ ...route, url: '/', handler })
  for (const body of bodies) {
    const request = { method: route.method, headers: { 'content-type': 'application/json' }, body }
    const expected = await stock.inject({ ...request, url: `/${query}` })
    const reply = await fetch(`http://127.0.0.1:${port}/${query}`, request)
    deepStrictEqual([reply.status, await reply.text()], [status ?? 200, expected.body])
  }
}

function requestsOf({ route, bodies = [''], query = '' }) {
  return bodies.map((body) => {
    const about = `content-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n`
    return Buffer.from(
      `${route.method} /${query} HTTP/1.1\r\nhost: a\r\n${body && about}\r\n${body}`,
    )
  })
}

/** Returns the time for each request. The client only counts bytes, so the server is the limit. */
async function load(port, requests, seconds) {
  const start = performance.now()
  const end = start + seconds * 1000
  let count = 0
  const run = () => {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true })
    let awaited = 0
    socket.on('data', (chunk) => {
      if (awaited === 0) {
        const head = chunk.latin1Slice(0, chunk.indexOf('\r\n\r\n') + 4)
        awaited = head.length + Number(/content-length: (\d+)/.exec(head)[1])
      }
      awaited -= chunk.length
      if (awaited > 0) return
      count++
      if (performance.now() < end) socket.write(requests[count % requests.length])
      else socket.end()
    })
    socket.write(requests[0])
    return once(socket, 'close')
  }
  await Promise.all(times(CONNECTIONS, run))
  return (performance.now() - start) / count
}
