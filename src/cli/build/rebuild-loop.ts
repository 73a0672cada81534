import { resolve } from 'node:path'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { findFiles } from '../../io/find-files.js'
import { watchFiles } from '../../io/watch.js'
import type { Module } from '../../modules.js'
import { compileFile } from '../../project/compile-file.js'
import { CONFIG_NAMES } from '../../project/config.js'
import type { Values } from '../flags.js'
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
  take(file: string, module: Module): void
  summary(tally: Tally): string
}

type Flags = Values<typeof SOURCE_FLAGS> & Parameters<typeof loadSettings>[0]

/** Compiles the sources: once, or with `--watch` again after each change, and then only those that it affects. */
export async function compileSources(
  operands: string[],
  flags: Flags,
  terminal: Terminal,
  startJob: (settings: Settings, sources: Sources) => Job,
): Promise<void> {
  /** For each source that is up to date, the files that it was made from. */
  const inputs = new Map<string, string[]>()
  let configs = (flags.config ? [flags.config] : CONFIG_NAMES).map((name) => resolve(name))
  let lastMisses = ''

  async function round(changed: ReadonlySet<string>): Promise<Sources> {
    if (configs.some((path) => changed.has(path))) inputs.clear()
    for (const [file, read] of inputs)
      if (read.some((path) => changed.has(path))) inputs.delete(file)
    const settings = await loadSettings(flags, terminal)
    if (settings.configPath && !configs.includes(settings.configPath))
      configs = [...configs, settings.configPath]
    const sources = findSources(operands, flags, settings)
    const misses = sources.misses.join()
    if (misses !== lastMisses) for (const miss of sources.misses) terminal.error(miss)
    lastMisses = misses

    const job = startJob(settings, sources)
    const due = [...sources.files].filter(([file]) => !inputs.has(file))
    const tally = { compiled: 0, failed: 0, warnings: new Set<string>() }
    for (const [index, [file, kind]] of due.entries()) {
      terminal.progress(`[${index + 1}/${due.length}] ${shownPath(file)}`)
      const read = [file]
      inputs.set(file, read)
      try {
        const module = compileFile(file, {
          ...settings,
          format: job.format,
          standalone: job.standalone,
          kind,
        })
        read.push(...module.dependencies.map((path) => resolve(path)))
        // Sources that share a file share its warnings.
        terminal.warn(module.warnings.filter(({ message }) => !tally.warnings.has(message)))
        for (const { message } of module.warnings) tally.warnings.add(message)
        job.take(file, module)
        tally.compiled++
      } catch (error) {
        read.push(...couldMend(error, settings).map((path) => resolve(path)))
        terminal.error(error)
        tally.failed++
      }
    }
    if (due.length > 0) terminal.say(job.summary(tally))
    return sources
  }

  if (!flags.watch) return void (await round(new Set()))
  let folders: string[] = []
  await watchFiles(async (changed) => {
    try {
      folders = (await round(changed)).folders()
    } catch (error) {
      if (changed.size === 0 && error instanceof UsageError) throw error
      if (error instanceof CompileError) configs = [...new Set([...configs, resolve(error.file)])]
      terminal.error(error)
    }
    if (changed.size === 0) terminal.say('Watching for changes. Ctrl+C stops.')
    return [...configs, ...folders, ...[...inputs.values()].flat()]
  })
}

/** The paths in which a change might make a failed source compile. */
function couldMend(error: unknown, { template }: Settings): string[] {
  if (error instanceof FileError) return [error.file]
  if (!(error instanceof CompileError)) return []
  const searched = (template.paths ?? []).flatMap((folder) => [
    folder,
    ...findFiles(folder).folders(),
  ])
  return [error.file, ...error.dependencies, ...searched]
}
