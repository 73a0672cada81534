import { basename, dirname, join } from 'node:path'
import { FileError } from '../io/file-error.js'
import { holds, writeIfChanged } from '../io/write.js'
import { Cache } from './cache.js'
import { Claims } from './claims.js'
import { hash } from './fingerprint.js'
import { type ItemsConfig, type ItemsManifest, planItems } from './items.js'
import { readManifest } from './manifest.js'
import type { GenerateOptions } from './options.js'
import type { Plan } from './plan.js'
import { reformatAll } from './reformat.js'
import { Renderer } from './render.js'
import { Run } from './run.js'
import { planSteps, type StepsManifest } from './steps.js'
import { type Tools, toolsFor } from './tools.js'

/** Never rejects: the run holds its errors, and what it got done in spite of them. */
export async function runManifest(
  manifest: string | undefined,
  options: GenerateOptions,
): Promise<Run> {
  const run = new Run(options)
  let tools: Tools | undefined
  try {
    const { shape, document, config } = await readManifest(manifest, run)
    tools = await toolsFor(run)
    const plan =
      shape === 'items'
        ? planItems(document as ItemsManifest, config as ItemsConfig | undefined, tools)
        : planSteps(document as StepsManifest, tools)
    const cache = new Cache(cacheFileOf(document.file, run))
    const claims = new Claims(run)
    await runStages(plan, claims, cache, tools).catch((error) => run.fail(error))
    if (!options.check) save(cache, claims, run)
  } catch (error) {
    run.fail(error)
  }
  await tools?.parsers.close()
  return run
}

/** A stage writes nothing until all of it has rendered, so a fault never leaves files that do not go together. */
async function runStages(plan: Plan, claims: Claims, cache: Cache, tools: Tools): Promise<void> {
  const { run } = tools
  const { reformat, check } = run.options
  const renderer = new Renderer(tools, claims, cache, plan.templateOptions)
  for (const jobs of plan.stages) {
    const drafts = await renderer.renderStage(
      jobs.filter((job) => run.attempt(() => claims.listed(job))),
    )
    if (reformat !== undefined) await reformatAll(drafts, reformat, run)
    if (run.errors.length > 0) return
    claims.spareSources(drafts.map(({ output }) => output))
    for (const [done, { output, bytes, ...entry }] of drafts.entries()) {
      run.options.onProgress?.({ step: 'write', done, total: drafts.length, output })
      const hasChanged = check ? !holds(output, bytes) : writeIfChanged(output, bytes)
      run[hasChanged ? 'changed' : 'unchanged'].push(output)
      cache.set(output, { ...entry, content: hash(bytes) })
    }
  }
}

/** Beside the manifest, or in the build tree where there is one. */
function cacheFileOf(manifest: string, run: Run): string | undefined {
  const { cache, currentBinaryDir, binaryDir } = run.options
  if (cache === false) return undefined
  return run.path(
    cache ??
      join(currentBinaryDir ?? binaryDir ?? dirname(manifest), `.${basename(manifest)}.cache`),
  )
}

function save(cache: Cache, claims: Claims, run: Run): void {
  try {
    if (cache.file !== undefined) claims.spareSources([cache.file])
    cache.save(run.errors.length === 0)
  } catch (error) {
    if (!(error instanceof FileError)) throw error
    const reason = `the cache is not kept: ${error.reason}`
    run.warn([{ code: 'unwritable-cache', reason, message: reason }])
  }
}
