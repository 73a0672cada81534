// Serves one route on loopback for tasks/serve.js, and sends it the port.
import { createServer } from '../engines/servers.js'
import { routes } from '../workloads/routes.js'

const [engine, set] = process.argv.slice(2)
const { route, handler } = routes[set]()
const app = (await createServer(engine)).route({ ...route, url: '/', handler })
await app.listen({ host: '127.0.0.1', port: 0 })

process.on('disconnect', () => process.exit())
process.send(app.server.address().port)
