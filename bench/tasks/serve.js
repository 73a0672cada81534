import { deepStrictEqual } from 'node:assert'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { join } from 'node:path'
import { createServer } from '../engines/servers.js'
import { times } from '../support/random.js'
import { routes } from '../workloads/routes.js'

const CONNECTIONS = 16
const SECONDS = { quick: 1, standard: 2, steady: 4 }

/** Time for each request, with the server in a process of its own and always busy. */
export async function measure({ engine, set, mode }) {
  const workload = routes[set]()
  const script = join(import.meta.dirname, '../support/server.js')
  const server = fork(script, [engine, set], { execArgv: [] })
  const cpuTime = async () => {
    server.send('cpu')
    const [{ user, system }] = await once(server, 'message')
    return (user + system) / 1000
  }
  try {
    const [port] = await once(server, 'message')
    const requests = requestsOf(workload)
    await load(port, requests, SECONDS[mode])
    await checkReplies(port, workload)
    const [cpuBefore, start] = [await cpuTime(), performance.now()]
    const count = await load(port, requests, SECONDS[mode])
    const value = (performance.now() - start) / count
    return { value, cpu: ((await cpuTime()) - cpuBefore) / count }
  } finally {
    server.disconnect()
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

/** Returns how many replies came. The client only counts bytes, so that the server is the limit. */
async function load(port, requests, seconds) {
  const end = performance.now() + seconds * 1000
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
  return count
}
