import { existsSync, lstatSync, unlinkSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { FileError, onFile } from '../io/file-error.js'
import { holds, writeIfChanged } from '../io/write.js'
import { stringifyJson } from '../json/stringify.js'
import { createContext, type GenerateContext } from './context.js'
import { fingerprint, hash } from './fingerprint.js'
import { type ItemsConfig, type ItemsManifest, planItems } from './manifest/items.js'
import { type Manifest, readManifest } from './manifest/read.js'
import { planSteps, type StepsManifest } from './manifest/steps.js'
import { type GenerateOptions, MACROS } from './options.js'
import { writeBuildFiles } from './outputs/build-files.js'
import { Cache } from './outputs/cache.js'
import { reformatAll } from './outputs/reformat.js'
import { OutputRegistry } from './outputs/registry.js'
import { handleStaleOutputs } from './outputs/stale.js'
import type { Plan, Stage } from './plan.js'
import { selectJobs } from './render/conditions.js'
import { StageRenderer } from './render/renderer.js'
import { Run } from './run.js'

/**
 * Runs a manifest. It never rejects: the returned run holds the errors. `configFiles` are the files
 * that the options came from.
 */
export async function runManifest(
  path: string | undefined,
  options: GenerateOptions,
  configFiles: readonly string[] = [],
): Promise<Run> {
  const run = new Run(options)
  run.addSources(configFiles)
  let context: GenerateContext | undefined
  try {
    const manifest = await readManifest(path, run)
    context = await createContext(run, manifest.document.folder)
    const plan = planOf(manifest, context)
    const cache = openCache(manifest.document.file, plan, run)
    const registry = new OutputRegistry(run)
    await runStages(plan, registry, cache, context).catch((error) => run.fail(error))
    // Only a complete run shows which outputs are no longer produced.
    if (run.errors.length === 0) handleStaleOutputs(cache, registry, plan.outputFolder, run)
    if (!options.check) saveCache(cache, registry, run)
    if (!options.check && run.errors.length === 0) writeBuildFiles(run, registry)
  } catch (error) {
    run.fail(error)
  }
  await context?.parsers.close()
  return run
}

function planOf({ kind, document, config }: Manifest, context: GenerateContext): Plan {
  switch (kind) {
    case 'items':
      return planItems(document as ItemsManifest, config as ItemsConfig | undefined, context)
    case 'steps':
      return planSteps(document as StepsManifest, context)
  }
}

/** A stage writes nothing until all of it has rendered, so an error leaves no mismatched files. */
async function runStages(
  plan: Plan,
  registry: OutputRegistry,
  cache: Cache,
  context: GenerateContext,
): Promise<void> {
  const { run } = context
  const { reformat, check, pageStyle } = run.options
  for (const [index, planStage] of plan.stages.entries()) {
    cache.startStage(index)
    const stage = planStage((file) => cache.isLeftOverFromEarlierStage(file))
    const selected = await selectJobs(stage.jobs, cache, run)
    // In Crossfire's mapper, every page has a parameter, which may be empty.
    const jobs = selected
      .map((job) => (pageStyle === 'crossfire' ? { ...job, param: '' } : job))
      .filter((job) => run.attempt(() => registry.addListed(job)))
    if (!check) await writeDumps(stage, registry, run)
    const drafts = await new StageRenderer(context, plan, registry, cache, stage, jobs).render()
    if (reformat !== undefined) await reformatAll(drafts, reformat, run)
    if (run.errors.length > 0) return
    registry.refuseSources(drafts.map(({ output }) => output))
    for (const [done, { output, bytes, ...entry }] of drafts.entries()) {
      run.options.onProgress?.({ step: 'write', done, total: drafts.length, output })
      const hasChanged = check ? !holds(output, bytes) : writeOutput(output, bytes)
      run[hasChanged ? 'changed' : 'unchanged'].push(output)
      cache.set(output, { ...entry, content: hash(bytes) })
    }
  }
}

/** A link to a missing file is replaced. Following it could create a file anywhere. */
function writeOutput(path: string, bytes: Buffer): boolean {
  const isBrokenLink = () => !existsSync(path) && lstatSync(path, { throwIfNoEntry: false })
  onFile('write', path, () => isBrokenLink() && unlinkSync(path))
  return writeIfChanged(path, bytes)
}

/** Dumps come before rendering, because they are most useful while a template still fails. */
async function writeDumps({ dumps }: Stage, registry: OutputRegistry, run: Run): Promise<void> {
  if (!dumps) return
  registry.refuseSources([...dumps.keys()])
  for (const input of dumps.values()) input.prefetch?.()
  for (const [path, input] of dumps) {
    await input
      .load()
      .then(({ data }) => writeIfChanged(path, `${stringifyJson(data, { indent: 2 })}\n`))
      .catch((error) => run.fail(error))
  }
}

/** By default, the cache is in the build tree if there is one, and else beside the manifest. */
function openCache(manifest: string, { outputFolder }: Plan, run: Run): Cache {
  const { options } = run
  const folder = options.currentBinaryDir ?? options.binaryDir ?? dirname(manifest)
  const file = options.cache ?? join(folder, `.${basename(manifest)}.cache`)
  if (file === false && options.prune) {
    const reason = 'cannot prune without the cache, which lists the outputs of earlier runs'
    throw new FileError('invalid-option', manifest, reason)
  }
  const destinations = (['output', 'baseDir', ...MACROS] as const).map((name) => options[name])
  const owner = fingerprint(
    manifest,
    destinations.map((path) => path && run.path(path)),
  )
  return new Cache(file === false ? undefined : run.path(file), owner, outputFolder, options.force)
}

function saveCache(cache: Cache, registry: OutputRegistry, run: Run): void {
  try {
    if (cache.file !== undefined) registry.refuseSources([cache.file])
    cache.save(run.errors.length === 0)
  } catch (error) {
    if (!(error instanceof FileError)) throw error
    run.warnOf('unwritable-cache', `the cache is not kept: ${error.reason}`)
  }
}
