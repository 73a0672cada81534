import { createServer } from 'node:http'
import { handle } from './handler.js'

const server = createServer(handle).listen(Number(process.argv[2] ?? 8080), '127.0.0.1', () => {
  const { address, port } = server.address()
  console.log(`http://${address}:${port}/collections.html`)
})
