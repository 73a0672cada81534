import { strictEqual } from 'node:assert'
import { createServer } from '../engines/servers.js'
import { manySchemas } from '../workloads/routes.js'
import { loadSet } from '../workloads/sets.js'

/** Time from a new process's import of Fastify until a server with many routes is ready. */
export async function measure({ engine, set }) {
  const schemas = manySchemas(Number.parseInt(set, 10))

  const [start, cpuBefore] = [performance.now(), process.cpuUsage()]
  const app = await createServer(engine)
  for (const [i, schema] of schemas.entries()) app.post(`/route${i}`, { schema }, () => 'done')
  await app.ready()
  const value = performance.now() - start
  const { user, system } = process.cpuUsage(cpuBefore)

  const statusOf = async (body) =>
    (await app.inject({ method: 'POST', url: '/route0', body })).statusCode
  strictEqual(await statusOf(loadSet('flat').valid(1)[0]), 200)
  strictEqual(await statusOf({}), 400)
  return { value, cpu: (user + system) / 1000 }
}
