import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { cached } from '../compiler/shared/collections.js'
import { shownPath } from '../io/describe.js'
import { FileError } from '../io/file-error.js'
import { isInside, realPath } from '../io/paths.js'
import { faultAt } from './document.js'
import type { Job } from './plan.js'
import type { Run } from './run.js'

const MAX_PAGES = 25_000
const IGNORES_CASE = ['darwin', 'win32'].includes(process.platform)

interface Refusal {
  code: string
  reason: string
}

/** Who writes which file. Every output passes through here before it is rendered. */
export class Claims {
  readonly #owners = new Map<string, Job>()
  readonly #realFolders = new Map<string, string>()
  #pages = 0

  constructor(readonly run: Run) {}

  /** Claims the output of a job that the manifest lists. */
  listed(job: Job): Job {
    const refusal = this.#claim(job)
    if (refusal) throw faultAt(job.place(), refusal.code, refusal.reason)
    return job
  }

  /** Claims a linked page, and tells whether it is new. */
  linked(page: Job): boolean {
    const owner = this.#owners.get(page.output)
    if (owner?.template === page.template && String(owner.param ?? '') === String(page.param ?? ''))
      return false
    const { maxPages = MAX_PAGES } = this.run.options
    if (++this.#pages > maxPages)
      throw new Error(`more than ${maxPages} pages are linked to (the limit is maxPages)`)
    const refusal = this.#claim(page)
    if (refusal) throw new Error(refusal.reason)
    return true
  }

  /** What a run reads is known only once it has rendered, so this is asked just before writing. */
  spareSources(paths: readonly string[]): void {
    if (paths.length === 0) return
    const sources = new Set(Array.from(this.run.sources, (path) => this.#real(path)))
    const clash = paths.find((path) => sources.has(this.#real(path)))
    if (clash)
      throw new FileError(
        'unwritable-file',
        clash,
        `cannot write '${shownPath(clash)}': this run reads it`,
      )
  }

  #claim(job: Job): Refusal | undefined {
    const { output, root } = job
    const refuse = (code: string, fault: string) => ({
      code,
      reason: `'${shownPath(output)}' ${fault}`,
    })
    if (/\p{Cc}/u.test(output.slice(root.length)))
      return refuse('invalid-output', 'has a control character in its name')
    const real = this.#real(output)
    if (output === root || !isInside(root, output) || !isInside(this.#realFolder(root), real)) {
      return refuse('outside-output', `is not inside the output folder '${shownPath(root)}'`)
    }
    const identity = IGNORES_CASE ? real.toLowerCase() : real
    const owner = this.#owners.get(output) ?? this.#owners.get(identity)
    if (owner)
      return refuse(
        'duplicate-output',
        `would be written twice: ${sourceOf(owner)} and ${sourceOf(job)}`,
      )
    this.#owners.set(output, job).set(identity, job)
    return undefined
  }

  /** As `realPath`, which is slow to find out that a file is not there. */
  #real(path: string): string {
    return existsSync(path) ? realPath(path) : join(this.#realFolder(dirname(path)), basename(path))
  }

  #realFolder(folder: string): string {
    return cached(this.#realFolders, folder, () => realPath(folder))
  }
}

const sourceOf = ({ input, template }: Job) => `for '${input.name}' from '${shownPath(template)}'`
