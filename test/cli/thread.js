// Runs the command for `startInThread` in support.js. The thread lives as long as its test file.
import { Readable } from 'node:stream'
import { parentPort, workerData } from 'node:worker_threads'
import { main } from '../../dist/src/cli/main.js'
import { Terminal } from '../../dist/src/cli/terminal.js'

const { replies, done } = workerData

function collector() {
  const parts = []
  return {
    isTTY: false,
    write: (part) => parts.push(Buffer.from(part)),
    text: () => Buffer.concat(parts).toString(),
  }
}

parentPort.on('message', async ({ args, env, input = '' }) => {
  const stdin = Readable.from([Buffer.from(input)])
  Object.defineProperty(process, 'stdin', { value: stdin, configurable: true })
  for (const name of Object.keys(process.env)) delete process.env[name]
  Object.assign(process.env, env)
  const [stdout, stderr] = [collector(), collector()]
  const status = await main(args, new Terminal(stdout, stderr))
  replies.postMessage({ status, stdout: stdout.text(), stderr: stderr.text() })
  Atomics.store(done, 0, 1)
  Atomics.notify(done, 0)
})
