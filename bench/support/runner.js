import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { baseEngine } from '../engines/index.js'
import { times } from './random.js'
import { bestOf } from './statistics.js'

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
  #done = new Map()

  constructor(options) {
    this.#options = options
    this.rounds = options.quick ? 1 : 4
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
    const args = [
      ...(nodeFlags[task] ?? []),
      worker,
      task,
      engine,
      set,
      ...(this.#options.quick ? ['--quick'] : []),
    ]
    const child = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      timeout: seconds * 1000,
      maxBuffer: 2 ** 28,
    })
    showProgress('')
    const result = readResult(child, seconds)
    if (result.failure !== undefined && baseEngine(engine) === 'precast') this.precastFailed = true
    return result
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

  /**
   * The same for the time that a task gives as `figure`. A shared machine can run slow for as long as a process lives,
   * so the whole grid is gone through several times, and each cell keeps its best.
   */
  timedGrid(task, allEngines, allSets, figure = 'value') {
    const round = (index) =>
      this.grid(allEngines, allSets, (engine, set) => this.#once(task, engine, set, index))
    const rounds = times(this.rounds, round)
    return this.grid(allEngines, allSets, (engine, set) => {
      const runs = rounds.map(({ rows }) => rows.find((row) => row.set === set).results[engine])
      return (
        runs.find(({ failure }) => failure !== undefined) ?? bestOf(runs.map((run) => run[figure]))
      )
    })
  }

  /** Parts that ask alike share their processes. */
  #once(task, engine, set, round) {
    const key = `${task} ${engine} ${set} ${round}`
    if (!this.#done.has(key)) this.#done.set(key, this.run(task, engine, set))
    return this.#done.get(key)
  }
}

function readResult({ error, stdout, stderr, signal, status }, seconds) {
  if (error)
    return { failure: error.code === 'ETIMEDOUT' ? `not finished in ${seconds} s` : error.message }
  try {
    return JSON.parse(stdout.trimEnd().split('\n').at(-1))
  } catch {
    return {
      failure: stderr.includes('out of memory') ? 'out of memory' : `crashed (${signal ?? status})`,
    }
  }
}
