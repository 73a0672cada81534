import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { expect, onTestFinished } from 'vitest'
import { packageRoot, project } from '../node/support.js'

export const BIN = join(packageRoot, 'dist/src/cli/bin.js')

const { NO_COLOR, FORCE_COLOR, ...plainEnv } = process.env

export const USER_SCHEMA = {
  title: 'User',
  type: 'object',
  properties: {
    name: { type: 'string' },
    age: { type: 'integer', minimum: 0 },
    role: { default: 'guest' },
  },
  required: ['name'],
  additionalProperties: false,
}

let thread

function startThread() {
  const { port1, port2 } = new MessageChannel()
  const done = new Int32Array(new SharedArrayBuffer(4))
  const worker = new Worker(new URL('thread.js', import.meta.url), {
    workerData: { replies: port2, done },
    transferList: [port2],
    execArgv: [],
    // The same stack as a main thread has, so that deep data behaves as it does for users.
    resourceLimits: { stackSizeMb: 1.2 },
  })
  worker.unref()
  return { worker, done, replies: port1 }
}

const TIMEOUT_MS = 100_000

/**
 * Starts the command. One thread serves all the calls of a test file, so precast is loaded once.
 * Returns a function that waits for the result, as `spawnSync` would.
 */
function startInThread(args, { cwd, env, input }) {
  thread ??= startThread()
  const { worker, done, replies } = thread
  const previous = process.cwd()
  process.chdir(cwd)
  Atomics.store(done, 0, 0)
  worker.postMessage({ args, env, input })
  return () => {
    const outcome = Atomics.wait(done, 0, 0, TIMEOUT_MS)
    process.chdir(previous)
    if (outcome !== 'timed-out') return receiveMessageOnPort(replies).message
    thread = undefined
    worker.terminate()
    throw new Error(`'precast ${args.join(' ')}' did not end`)
  }
}

/** A project with the real command to run in it. No run may ever show a stack trace. */
export function workspace(files, parent) {
  const made = project(files, parent)
  const options = { cwd: made.root, env: plainEnv, encoding: 'utf8', maxBuffer: 2 ** 28 }
  const argsOf = (call) => (Array.isArray(call) ? call : call.split(' ').filter(Boolean))

  function finished({ status, stdout, stderr }) {
    expect(stderr).not.toMatch(/^\s+at .*:\d+:\d+\)?$/m)
    return { status, stdout, stderr }
  }

  function start(call) {
    const child = spawn(process.execPath, [BIN, ...argsOf(call)], options)
    const seen = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr']) {
      child[name].on('data', (bytes) => {
        seen[name] += bytes
      })
    }
    const ended = new Promise((done) => child.on('close', done))
    onTestFinished(() => {
      child.kill()
      return ended
    })
    return { child, seen, ended }
  }

  return {
    ...made,
    start,
    /** With `node`, a list of Node's own flags that may be empty, the call gets a new process. */
    precast(call, { input, env, cwd = '.', node } = {}) {
      const given = { ...options, input, cwd: made.path(cwd), env: { ...plainEnv, ...env } }
      return finished(
        node
          ? spawnSync(process.execPath, [...node, BIN, ...argsOf(call)], given)
          : startInThread(argsOf(call), given)(),
      )
    },
    /** For a call that needs the test to keep running, such as one that talks to its server. */
    async precastAsync(call) {
      const result = startInThread(argsOf(call), options)
      await Atomics.waitAsync(thread.done, 0, 0, TIMEOUT_MS).value
      return finished(result())
    },
    /** Runs a line of `sh`, in which `precast` is the command. */
    shell: (line) =>
      finished(
        spawnSync(
          'sh',
          ['-c', `precast() { "$0" "${BIN}" "$@"; }; ${line}`, process.execPath],
          options,
        ),
      ),
    /** The value of an expression, in a new process in the project's folder. */
    evaluate: (code) =>
      JSON.parse(
        execFileSync(
          process.execPath,
          ['-e', `(async () => console.log(JSON.stringify(${code})))()`],
          options,
        ),
      ),
  }
}
