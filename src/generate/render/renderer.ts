import { dirname } from 'node:path'
import { cached, once } from '../../compiler/shared/collections.js'
import { shownPath } from '../../io/describe.js'
import type { JsonObject } from '../../json/members.js'
import { RenderError } from '../../runtime/template/location.js'
import type { GenerateContext } from '../context.js'
import { fingerprint } from '../fingerprint.js'
import type { Cache, CacheEntry, Link } from '../outputs/cache.js'
import type { OutputRegistry } from '../outputs/registry.js'
import type { Input, Job, Plan, Stage } from '../plan.js'
import type { RenderContext } from './render-context.js'
import type { CompiledTemplate } from './templates.js'
import { Website } from './website.js'

/** How deep calls of the `include` function may nest. */
const MAX_INCLUDE_DEPTH = 100

/** An output that is rendered but not yet written. */
export interface Draft extends Omit<CacheEntry, 'content'> {
  output: string
  bytes: Buffer
}

interface LoadedInput {
  data: JsonObject
  reads: CacheEntry['reads']
}

/** Renders the jobs of a stage and the pages that they link to, unless they are up to date. */
export class StageRenderer {
  /** Jobs that share an input are adjacent, so only the data of the latest input is kept. */
  #latest: { fingerprint: string; loaded: Promise<LoadedInput> } | undefined
  readonly #stageFiles = once(() => this.stage.describeFiles?.(this.jobs))
  readonly #stageFilesFingerprint = once(() => fingerprint(this.#stageFiles()))

  constructor(
    readonly context: GenerateContext,
    readonly plan: Plan,
    readonly registry: OutputRegistry,
    readonly cache: Cache,
    readonly stage: Stage,
    readonly jobs: readonly Job[],
  ) {}

  async render(): Promise<Draft[]> {
    const { run, templates } = this.context
    this.#prefetchInputs()
    const drafts: Draft[] = []
    let [done, total] = [0, this.jobs.length]
    for (const listed of this.jobs) {
      const website = new Website(listed, templates, this.registry, this.plan)
      for (const job of website.pages) {
        const { output, input } = job
        const linked = website.pages.length - 1
        run.options.onProgress?.({ step: 'render', done: done++, total: total + linked, output })
        try {
          const isCached = this.#reuse(job, website)
          if (!isCached) drafts.push(await this.#render(job, website))
          run.options.onDebug?.(`${isCached ? 'cached' : 'rendered'} ${shownPath(output)}`)
        } catch (error) {
          const hint = `while rendering '${shownPath(output)}' for '${input.name}'`
          run.fail(error instanceof RenderError ? Object.assign(error, { hint }) : error)
        }
      }
      total += website.pages.length - 1
    }
    return drafts
  }

  #prefetchInputs(): void {
    for (const job of this.jobs.filter(({ input }) => input.prefetch)) {
      try {
        if (!this.#findEntry(job)) job.input.prefetch?.()
      } catch {
        // The error is reported when the job's turn comes.
      }
    }
  }

  /** Returns whether the job's file is up to date. If so, it counts as an output of this run. */
  #reuse(job: Job, website: Website): boolean {
    const { run } = this.context
    const entry = this.#findEntry(job)
    if (!entry || !website.followAgain(dirname(job.output), entry.links)) return false
    for (const [path] of entry.reads) run.dependencies.add(path)
    this.cache.set(job.output, entry)
    run.cached.push(job.output)
    return true
  }

  #findEntry(job: Job): CacheEntry | undefined {
    const entry = this.cache.find(job.output, this.#keyOf(job))
    if (entry?.stageFiles && entry.stageFiles !== this.#stageFilesFingerprint()) return undefined
    const isUnchanged = ([name, known]: [string, string]) => {
      try {
        return this.#included(name, job).fingerprint === known
      } catch {
        return false
      }
    }
    return (entry?.includes ?? []).every(isUnchanged) ? entry : undefined
  }

  #keyOf(job: Job): string {
    return fingerprint(
      this.context.fingerprint,
      this.#templateOf(job).fingerprint,
      job.input.fingerprint,
      job.root,
      variablesOf(job, this.#stageFiles),
    )
  }

  async #render(job: Job, website: Website): Promise<Draft> {
    const { output } = job
    const { data, reads } = await this.#load(job.input)
    const links = new Map<string, Link>()
    const includes = new Map<string, string>()
    let stageFiles: string | undefined
    let depth = 0
    const context: RenderContext = {
      job,
      data,
      pageStyle: this.context.run.options.pageStyle ?? 'precast',
      link(name, param, page) {
        const follow = (): Link => {
          const url = website.link(dirname(output), name, param, page)
          return page === undefined ? [name, param, url] : [name, param, url, page]
        }
        return cached(links, `${name}\0${typeof param}\0${param}`, follow)[2]
      },
      include: (name, includedData) => {
        if (depth === MAX_INCLUDE_DEPTH) throw new RangeError(`it nests more than ${depth} deep`)
        const template = this.#included(name, job)
        includes.set(name, template.fingerprint)
        depth++
        const text = template.render(includedData, context)
        depth--
        return text
      },
    }
    const variables = variablesOf(job, () => {
      stageFiles = this.#stageFilesFingerprint()
      return this.#stageFiles()
    })
    const text = this.#templateOf(job).render({ ...data, ...variables }, context)
    return {
      output,
      bytes: Buffer.from(text),
      key: this.#keyOf(job),
      reads,
      links: [...links.values()],
      ...(includes.size > 0 && { includes: [...includes] }),
      ...(stageFiles && { stageFiles }),
    }
  }

  #templateOf({ template, folders }: Job): CompiledTemplate {
    return this.context.templates.get(template, folders, this.plan)
  }

  #included(name: string, job: Job): CompiledTemplate {
    const template = this.context.templates.find(name, job.folders)
    if (template === undefined) throw new Error(`template '${name}' not found`)
    return this.#templateOf({ ...job, template })
  }

  #load({ fingerprint, load }: Input): Promise<LoadedInput> {
    if (this.#latest?.fingerprint !== fingerprint) {
      const loaded = load().then(({ data, reads }) => ({
        data,
        reads: this.cache.withHashes(reads),
      }))
      this.#latest = { fingerprint, loaded }
    }
    return this.#latest.loaded
  }
}

function variablesOf(job: Job, stageFiles: () => unknown): JsonObject {
  const { param } = job
  return { ...job.variables(job, stageFiles), ...(param !== undefined && { param }) }
}
