import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { baseEngine } from '../engines/index.js'
import { times } from './random.js'

const worker = join(import.meta.dirname, '../worker.js')

// V8 can take a second to optimise one large function. In the background, that would still be going on during timing.
const warm = ['--no-concurrent-recompilation', '--no-concurrent-osr']
const nodeFlags = {
  is: warm,
  errors: warm,
  render: warm,
  // Compiling is repeated there, and V8 would skip a source text that it has already seen.
  growth: [...warm, '--no-compilation-cache'],
}

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`)
}

/** Runs the chosen measurements one at a time, each in a new process, so that no cache of any kind is shared. */
export class Runner {
  precastFailed = false
  #options
  #repeated = new Map()

  constructor(options) {
    this.#options = options
  }

  /** Those of `names` that --engines allows. */
  engines(names) {
    return names.filter((name) => this.#options.engines.includes(baseEngine(name)))
  }

  /** Those of `names` that --only allows. */
  sets(names) {
    const { only } = this.#options
    return names.filter((name) => !only || only.includes(name) || only.includes(name.split('/')[0]))
  }

  /** The result of tasks/`task`.js, or `{ failure }`. */
  run(task, engine, set, { seconds = 120 } = {}) {
    showProgress(`${task}: ${engine} on ${set}`)
    const args = [...(nodeFlags[task] ?? []), worker, task, engine, set, ...(this.#options.quick ? ['--quick'] : [])]
    const child = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: seconds * 1000, maxBuffer: 2 ** 28 })
    showProgress('')
    const result = readResult(child, seconds)
    if (result.failure !== undefined && baseEngine(engine) === 'precast') this.precastFailed = true
    return result
  }

  /** The results of several processes, for what a process can do only once. Parts that ask alike share them. */
  repeat(task, engine, set) {
    const key = `${task} ${engine} ${set}`
    if (!this.#repeated.has(key)) {
      const first = this.run(task, engine, set)
      const more = this.#options.quick || first.failure !== undefined ? 0 : 2
      this.#repeated.set(key, [first, ...times(more, () => this.run(task, engine, set))])
    }
    return this.#repeated.get(key)
  }

  /** Measures each chosen engine on each chosen set. A row is `{ set, results }`, with results by engine. */
  grid(allEngines, allSets, measure) {
    const engines = this.engines(allEngines)
    const rows = (engines.length > 0 ? this.sets(allSets) : []).map((set) => ({
      set,
      results: Object.fromEntries(engines.map((engine) => [engine, measure(engine, set)])),
    }))
    return { engines, rows }
  }
}

function readResult({ error, stdout, stderr, signal, status }, seconds) {
  if (error) return { failure: error.code === 'ETIMEDOUT' ? `not finished in ${seconds} s` : error.message }
  try {
    return JSON.parse(stdout.trimEnd().split('\n').at(-1))
  } catch {
    return { failure: stderr.includes('out of memory') ? 'out of memory' : `crashed (${signal ?? status})` }
  }
}
