import { resolve } from 'node:path'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { findFiles } from '../../io/find-files.js'
import { watchFiles } from '../../io/watch.js'
import type { Module } from '../../modules.js'
import { compileFile, type Kind } from '../../project/compile-file.js'
import { configCandidates } from '../../project/config.js'
import type { Values } from '../flags.js'
import { interruptibly } from '../interrupt.js'
import { loadSettings, type Settings } from '../settings.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'
import { findSources, type SOURCE_FLAGS, type Sources } from './sources.js'

export interface Tally {
  compiled: number
  failed: number
  warnings: Set<string>
}

/** What a command does with the modules of one round. */
export interface Job {
  format?: Settings['format']
  standalone?: boolean
  checkExamples?: boolean
  take(file: string, module: Module): void
  summary(tally: Tally): string
}

type Flags = Values<typeof SOURCE_FLAGS> & Parameters<typeof loadSettings>[0]

/**
 * Compiles the sources and hands each module to a job. With `--watch`, it then waits for changes,
 * and runs another round for the sources that they affect.
 */
export async function compileSources(
  operands: string[],
  flags: Flags,
  terminal: Terminal,
  startJob: (settings: Settings, sources: Sources) => Job,
): Promise<void> {
  /** For each source that is up to date, the files that it was compiled from. */
  const inputs = new Map<string, string[]>()
  let previousErrors = ''

  async function round(): Promise<Sources> {
    const settings = await loadSettings(flags, terminal)
    const sources = findSources(operands, flags, settings)
    terminal.warnOnce(sources.warnings)
    const errors = sources.errors.join()
    if (errors !== previousErrors) for (const error of sources.errors) terminal.error(error)
    previousErrors = errors

    const job = startJob(settings, sources)
    const due = [...sources.files].filter(([file]) => !inputs.has(file))
    if (due.length > 0) interruptibly(() => compileEach(due, settings, job, inputs, terminal))
    return sources
  }

  if (!flags.watch) return void (await round())

  let configs: string[] = []
  let folders: string[] = []
  await watchFiles(async (changed) => {
    const isFirst = changed.size === 0
    const hasChanged = (paths: string[]) => paths.some((path) => changed.has(path))
    if (hasChanged(configs)) inputs.clear()
    for (const [file, read] of inputs) if (hasChanged(read)) inputs.delete(file)
    try {
      folders = (await round()).folders()
    } catch (error) {
      if (isFirst && error instanceof UsageError) throw error
      terminal.error(error)
    }
    if (isFirst) terminal.say('Watching for changes. Ctrl+C stops.')
    configs = flags.config === false ? [] : configCandidates({ file: flags.config })
    return [...configs, ...folders, ...[...inputs.values()].flat()]
  })
}

/** Compiles the sources of one round, and records in `inputs` the files that each depends on. */
function compileEach(
  sources: [file: string, kind: Kind][],
  settings: Settings,
  job: Job,
  inputs: Map<string, string[]>,
  terminal: Terminal,
): void {
  const { format, standalone, checkExamples } = job
  const tally = { compiled: 0, failed: 0, warnings: new Set<string>() }
  const errors = new Set<string>()
  for (const [index, [file, kind]] of sources.entries()) {
    terminal.progress(`[${index + 1}/${sources.length}] ${shownPath(file)}`)
    const read = [file]
    inputs.set(file, read)
    try {
      const module = compileFile(file, { ...settings, format, standalone, checkExamples, kind })
      read.push(...module.dependencies.map((path) => resolve(path)))
      terminal.warn(unseen(module.warnings, tally.warnings))
      job.take(file, module)
      tally.compiled++
    } catch (error) {
      read.push(...pathsThatCouldFix(error, settings).map((path) => resolve(path)))
      tally.failed++
      const found = error instanceof CompileError ? separated(error) : [error]
      for (const each of unseen(found, errors)) terminal.error(each)
    }
  }
  terminal.say(job.summary(tally))
}

/** Sources that share a file also share its errors and warnings, which are shown only once. */
function unseen<T>(diagnostics: T[], seen: Set<string>): T[] {
  return diagnostics.filter((each) => {
    const { message = String(each) } = Object(each)
    return !seen.has(message) && seen.add(message)
  })
}

/** An error and its `others`, each as an error of its own. */
const separated = (error: CompileError) =>
  [error, ...error.others].map((each) => new CompileError({ ...each, message: each.message }))

/** The paths in which a change might make a failed source compile. */
function pathsThatCouldFix(error: unknown, { template }: Settings): string[] {
  if (error instanceof FileError) return [error.file]
  if (!(error instanceof CompileError)) return []
  const searched = (template.paths ?? []).flatMap((folder) => [
    folder,
    ...findFiles(folder, '', { onError() {} }).folders(),
  ])
  return [error.file, ...error.dependencies, ...searched]
}
