import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'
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
    precast: (call, { input, env, cwd = '.', node = [] } = {}) =>
      finished(
        spawnSync(process.execPath, [...node, BIN, ...argsOf(call)], {
          ...options,
          input,
          cwd: made.path(cwd),
          env: { ...plainEnv, ...env },
        }),
      ),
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
