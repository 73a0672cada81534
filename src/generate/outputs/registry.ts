import { existsSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { cached } from '../../compiler/shared/collections.js'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { isInside, realPath } from '../../io/paths.js'
import { errorAt } from '../manifest/document.js'
import type { Job } from '../plan.js'
import type { Run } from '../run.js'

const MAX_PAGES = 25_000
const IGNORES_CASE = ['darwin', 'win32'].includes(process.platform)

interface Refusal {
  code: string
  reason: string
}

/** Records which job writes which file. Every output is checked here before it is rendered. */
export class OutputRegistry {
  readonly #owners = new Map<string, Job>()
  readonly #realFolders = new Map<string, string>()
  #pages = 0

  constructor(readonly run: Run) {}

  /** Registers a job that the manifest lists. */
  addListed(job: Job): Job {
    const refusal = this.#add(job)
    if (refusal) throw errorAt(job.span(), refusal.code, refusal.reason)
    return job
  }

  /** Registers a linked page. If it is already registered, returns the job that renders it. */
  addLinked(page: Job): Job {
    const owner = this.#owners.get(page.output)
    if (owner?.template === page.template && String(owner.param ?? '') === String(page.param ?? ''))
      return owner
    const { maxPages = MAX_PAGES } = this.run.options
    if (++this.#pages > maxPages)
      throw new Error(`more than ${maxPages} pages are linked to (the limit is maxPages)`)
    const refusal = this.#add(page)
    if (refusal) throw new Error(refusal.reason)
    return page
  }

  /** Throws if the run reads one of the paths. That is known only after rendering. */
  refuseSources(paths: readonly string[]): void {
    if (paths.length === 0) return
    const sources = this.#sources()
    const clash = paths.find((path) => sources.has(this.#identity(path)))
    if (!clash) return
    const reason = `cannot write '${shownPath(clash)}': this run reads it`
    throw new FileError('unwritable-file', clash, reason)
  }

  /** Leaves out the files that this run reads or writes, even under another name. */
  withoutFilesInUse(paths: readonly string[]): string[] {
    if (paths.length === 0) return []
    const sources = this.#sources()
    const isInUse = (identity: string) => sources.has(identity) || this.#owners.has(identity)
    return paths.filter((path) => !isInUse(this.#identity(path)))
  }

  #add(job: Job): Refusal | undefined {
    const { output, root } = job
    const refuse = (code: string, why: string) => ({
      code,
      reason: `'${shownPath(output)}' ${why}`,
    })
    if (/\p{Cc}/u.test(relative(root, output)))
      return refuse('invalid-output', 'has a control character in its name')
    const isInRoot =
      output !== root &&
      isInside(root, output) &&
      isInside(this.#realFolder(root), this.#realPath(output))
    if (!isInRoot && !job.mayLeaveRoot)
      return refuse('outside-output', `is not inside the output folder '${shownPath(root)}'`)
    const identity = this.#identity(output)
    const owner = this.#owners.get(output) ?? this.#owners.get(identity)
    if (owner) {
      const why = `would be written twice: ${originOf(owner)} and ${originOf(job)}`
      return refuse('duplicate-output', why)
    }
    this.#owners.set(output, job).set(identity, job)
    return undefined
  }

  #sources(): Set<string> {
    return new Set(Array.from(this.run.sources, (path) => this.#identity(path)))
  }

  /** A string that is the same for all the names of one file. */
  #identity(path: string): string {
    return IGNORES_CASE ? this.#realPath(path).toLowerCase() : this.#realPath(path)
  }

  /** The same as `realPath`, but faster for a file that does not exist. */
  #realPath(path: string): string {
    return existsSync(path) ? realPath(path) : join(this.#realFolder(dirname(path)), basename(path))
  }

  #realFolder(folder: string): string {
    return cached(this.#realFolders, folder, () => realPath(folder))
  }
}

const originOf = ({ input, template }: Job) => `for '${input.name}' from '${shownPath(template)}'`
