import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { baseEngine, baselines } from '../engines/index.js'
import { times } from './random.js'
import { bestOf } from './statistics.js'

const worker = join(import.meta.dirname, '../worker.js')

const roundsByMode = { quick: 1, standard: 2, steady: 4 }

/** About how many processes a quick run spends on one table. */
const quickBudget = 40

/**
 * V8 can take a second to optimise one large function. On a background thread, that work would
 * still be going on while the function is timed.
 */
export const warmFlags = ['--no-concurrent-recompilation', '--no-concurrent-osr']

/** Runs each measurement in a new process, so that engines and workloads share no cache. */
export class Runner {
  #options
  #results = new Map()

  constructor(options) {
    this.#options = options
    this.mode = options.mode
    this.rounds = roundsByMode[options.mode]
  }

  /** Returns the engines that --engines allows. */
  engines(names) {
    const { engines } = this.#options
    if (!engines) return names
    return names.filter((name) => engines.includes(name) || engines.includes(baseEngine(name)))
  }

  /** Returns the sets that --only allows, or an evenly spaced sample of them in a quick run. */
  sets(names, processesPerSet = 1) {
    const { only } = this.#options
    if (only?.includes('all')) return names
    if (only) return names.filter((name) => only.some((part) => `/${name}/`.includes(`/${part}/`)))
    const count = Math.ceil(quickBudget / processesPerSet)
    if (this.mode !== 'quick' || names.length <= count) return names
    return times(count, (index) => names[Math.floor((index * names.length) / count)])
  }

  /** Like `Promise.all(items.map(action))`, with at most --jobs actions under way. */
  async map(items, action, jobs = this.#options.jobs) {
    const results = []
    const queue = items.entries()
    const work = async () => {
      for (const [index, item] of queue) results[index] = await action(item)
    }
    await Promise.all(times(jobs, work))
    return results
  }

  /**
   * Resolves to what `measure` of tasks/`task`.js returns, or to `{ failure }`. Parts that ask for
   * the same measurement in the same `round` share one process.
   */
  run(task, engine, set, { round = 0, flags = warmFlags, seconds = 120 } = {}) {
    const key = [task, engine, set, round].join(' ')
    if (!this.#results.has(key)) {
      showProgress(`${task}: ${engine} on ${set}`)
      const args = [...flags, worker, task, engine, set, this.mode]
      this.#results.set(key, spawnWorker(this.#options.node ?? process.execPath, args, seconds))
    }
    return this.#results.get(key)
  }

  /** Calls `measure` with the engines and sets that the command line selects. */
  grid(task, allEngines, allSets, options) {
    const engines = this.engines(allEngines)
    return this.measure(task, engines, this.sets(allSets, engines.length || 1), options)
  }

  /**
   * Measures each engine on each set, and resolves to a grid: `{ engines, rows }`. A row is
   * `{ set, results }`, where `results[engine]` has a `value` (lower is better) or a `failure`.
   *
   * A shared machine can run slowly for the whole life of a process, so the grid is measured in
   * several rounds, and each cell keeps its best. To save time, a run without --steady repeats only
   * the cells that decide the ratios.
   *
   * @param options.rounds How often to measure each cell.
   * @param options.repeatIf Whether a row, as measured so far, is worth another round. --steady
   *   repeats every row.
   * @param options.resolve Maps a column and a set to the engine to run, if they differ.
   * @param options.flags Node's flags, in place of `warmFlags`.
   * @param options.jobs How many processes to run at once, in place of --jobs.
   */
  async measure(task, engines, sets, options = {}) {
    const { rounds = this.rounds, repeatIf = () => true, resolve, flags, jobs } = options
    const rows = sets.map((set) => ({ set, results: {} }))
    const columnsToMeasure = (row, round) => {
      if (round === 0 || this.mode === 'steady') return engines
      return repeatIf(row) ? decidingColumns(row) : []
    }

    for (let round = 0; round < rounds; round++) {
      const cells = rows
        .flatMap((row) => columnsToMeasure(row, round).map((column) => ({ ...row, column })))
        .filter(({ results, column }) => results[column]?.failure === undefined)
      const measureCell = async ({ set, results, column }) => {
        const engine = (await resolve?.(column, set)) ?? column
        const result = await this.run(task, engine, set, { round, flags })
        results[column] = { ...keepBest(results[column], result), engine }
      }
      await this.map(cells, measureCell, jobs)
    }
    return { engines, rows }
  }
}

/** Returns precast's columns, the baselines, and the peer that is fastest so far. */
function decidingColumns({ results }) {
  const columns = Object.keys(results).filter((column) => results[column].value !== undefined)
  const [fastestPeer] = columns
    .filter((column) => baseEngine(column) !== 'precast' && column === baseEngine(column))
    .sort((a, b) => results[a].value - results[b].value)
  return columns.filter(
    (column) =>
      baseEngine(column) === 'precast' || baselines.includes(column) || column === fastestPeer,
  )
}

function keepBest(previous, result) {
  if (result.failure !== undefined) return result
  const samples = [...(previous?.samples ?? []), result.value]
  return { ...result, ...bestOf(samples), samples }
}

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`)
}

function spawnWorker(node, args, seconds) {
  return new Promise((resolve) => {
    const limits = { timeout: seconds * 1000, maxBuffer: 2 ** 28 }
    execFile(node, args, limits, (error, stdout, stderr) => {
      showProgress('')
      if (error?.killed) resolve({ failure: `not finished in ${seconds} s` })
      else resolve(readResult(error, stdout, stderr))
    })
  })
}

function readResult(error, stdout, stderr) {
  try {
    return JSON.parse(stdout.trimEnd().split('\n').at(-1))
  } catch {
    if (stderr.includes('out of memory')) return { failure: 'out of memory' }
    return { failure: error ? `crashed (${error.signal ?? error.code})` : 'printed no result' }
  }
}
