import { dirname } from 'node:path'
import { cached } from '../compiler/shared/collections.js'
import type { TemplateOptions } from '../compiler/template/options.js'
import { shownPath } from '../io/describe.js'
import { RenderError } from '../runtime/template/location.js'
import type { Cache, Entry, Link } from './cache.js'
import type { Claims } from './claims.js'
import { fingerprint, hashFile } from './fingerprint.js'
import { type PageContext, Site } from './pages.js'
import type { Input, Job } from './plan.js'
import type { Tools } from './tools.js'

/** An output that is rendered and not yet written. */
export interface Draft extends Omit<Entry, 'content'> {
  output: string
  bytes: Buffer
}

interface Loaded {
  data: object
  reads: Entry['reads']
}

/** Renders jobs, and the pages that they link to, unless the cache vouches for the files that are there. */
export class Renderer {
  /** Jobs that share an input follow each other, so only the latest input's data is held. */
  #latest: { fingerprint: string; loaded: Promise<Loaded> } | undefined

  constructor(
    readonly tools: Tools,
    readonly claims: Claims,
    readonly cache: Cache,
    readonly defaults: TemplateOptions,
  ) {}

  async renderStage(jobs: readonly Job[]): Promise<Draft[]> {
    const { run, templates } = this.tools
    const drafts: Draft[] = []
    let [done, total] = [0, jobs.length]
    for (const listed of jobs) {
      const site = new Site(listed, templates, this.claims)
      for (const job of site.jobs) {
        run.options.onProgress?.({
          step: 'render',
          done: done++,
          total: total + site.jobs.length - 1,
          output: job.output,
        })
        try {
          const draft = await this.#render(job, site)
          if (draft) drafts.push(draft)
        } catch (error) {
          const hint = `while rendering '${shownPath(job.output)}' for '${job.input.name}'`
          run.fail(error instanceof RenderError ? Object.assign(error, { hint }) : error)
        }
      }
      total += site.jobs.length - 1
    }
    return drafts
  }

  async #render(job: Job, site: Site): Promise<Draft | undefined> {
    const { run, templates } = this.tools
    const { input, output, root, param } = job
    const folder = dirname(output)
    const template = templates.get(job, this.defaults)
    const variables = { ...job.variables(job), ...(param !== undefined && { param }) }
    const key = fingerprint(
      this.tools.fingerprint,
      template.fingerprint,
      input.fingerprint,
      root,
      variables,
    )

    const entry = run.options.force ? undefined : this.cache.find(output, key)
    if (entry && linksHold(entry.links, folder, site)) {
      for (const [path] of entry.reads) run.dependencies.add(path)
      this.cache.set(output, entry)
      run.cached.push(output)
      return undefined
    }

    const { data, reads } = await this.#load(input)
    const links = new Map<string, Link>()
    const link: PageContext['link'] = (name, param) => {
      const follow = (): Link => [name, param, site.link(folder, name, param)]
      return cached(links, `${name}\0${typeof param}\0${param}`, follow)[2]
    }
    const text = template.render({ ...data, ...variables }, { job, link } satisfies PageContext)
    return { output, bytes: Buffer.from(text), key, reads, links: [...links.values()] }
  }

  #load({ fingerprint, load }: Input): Promise<Loaded> {
    if (this.#latest?.fingerprint !== fingerprint) {
      const withHash = (path: string): Entry['reads'][number] => [path, hashFile(path)]
      this.#latest = {
        fingerprint,
        loaded: load().then(({ data, reads }) => ({ data, reads: reads.map(withHash) })),
      }
    }
    return this.#latest.loaded
  }
}

/** A page that is up to date still has to lead to the pages that it links to. If it cannot, rendering it says why. */
function linksHold(links: Link[], folder: string, site: Site): boolean {
  try {
    return links.every(([name, param, link]) => site.link(folder, name, param) === link)
  } catch {
    return false
  }
}
