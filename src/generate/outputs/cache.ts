import { readFileSync } from 'node:fs'
import { cached } from '../../compiler/shared/collections.js'
import { isFile } from '../../io/host.js'
import { isInside } from '../../io/paths.js'
import { writeIfChanged } from '../../io/write.js'
import { parseJson } from '../../json/parse.js'
import { stringifyJson } from '../../json/stringify.js'
import { hash, hashFile } from '../fingerprint.js'
import type { PageParam } from '../render/render-context.js'

/** Raise it if a property of `CacheEntry` changes its meaning. Optional ones may be added. */
const VERSION = 1

/** A call of `link_to_page`, with its result. `page` is a name that the data gave to the page. */
export type Link = [template: string, param: PageParam, url: string, page?: string]

/** How one output was made. */
export interface CacheEntry {
  /** The fingerprint of everything that is known about the output before it is rendered. */
  key: string
  /** The hash of the file. */
  content: string
  /** The other files that the input's parser read. */
  reads: [path: string, hash: string][]
  links: Link[]
  /** The templates that the `include` function rendered. */
  includes?: [name: string, fingerprint: string][]
  /** The fingerprint of `$.stage.files`, if the template read it. */
  stageFiles?: string
  /** Identifies the manifest and the folders that it was run with. */
  owner?: string
  /** The index of the stage that wrote the file. */
  stage?: number
}

/**
 * What earlier runs wrote, by the path of each output. Several manifests or output folders can
 * share one cache file: a run never calls a file stale that has another `owner`.
 */
export class Cache {
  readonly #previous: Map<string, CacheEntry>
  readonly #current = new Map<string, CacheEntry>()
  /** Many inputs include the same headers, so each is hashed once in a stage. */
  readonly #hashes = new Map<string, string>()
  #stage = 0

  constructor(
    readonly file: string | undefined,
    readonly owner: string,
    readonly outputFolder: string,
    readonly isForced = false,
  ) {
    this.#previous = new Map(file === undefined ? [] : readEntries(file))
  }

  startStage(index: number): void {
    this.#stage = index
    this.#hashes.clear()
  }

  withHashes(paths: readonly string[]): CacheEntry['reads'] {
    return paths.map((path) => [path, this.#hash(path)])
  }

  /** Returns the entry of `output` if it has this key, and neither it nor its `reads` changed. */
  find(output: string, key: string): CacheEntry | undefined {
    const entry = this.#findUnchanged(output, key)
    return entry && this.#hash(output) === entry.content ? entry : undefined
  }

  set(output: string, entry: CacheEntry): void {
    this.#current.set(output, { ...entry, owner: this.owner, stage: this.#stage })
  }

  /** Returns how a condition came out for an input, so that the input need not be parsed again. */
  findVerdict(key: string): { isMet: boolean; reads: CacheEntry['reads'] } | undefined {
    const entry = this.#findUnchanged(`condition ${key}`, key)
    return entry && { isMet: entry.content === 'true', reads: entry.reads }
  }

  setVerdict(key: string, isMet: boolean, reads: CacheEntry['reads']): void {
    this.#current.set(`condition ${key}`, { key, content: String(isMet), reads, links: [] })
  }

  /** The files that an earlier run wrote and this run has not produced. */
  leftovers(): string[] {
    return [...this.#previous.keys()].filter((path) => this.#isLeftover(path))
  }

  isLeftOverFromEarlierStage(path: string): boolean {
    const stage = this.#previous.get(path)?.stage ?? this.#stage
    return stage < this.#stage && this.#isLeftover(path) && !this.wasEdited(path)
  }

  /** Whether a file differs from what an earlier run wrote. */
  wasEdited(path: string): boolean {
    return hashFile(path) !== this.#previous.get(path)?.content
  }

  /** A stale output keeps its entry until its file is deleted, so that every run can name it. */
  save(isComplete: boolean): void {
    if (this.file === undefined || this.#previous.size + this.#current.size === 0) return
    const kept = [...this.#previous].filter(
      ([path]) => !this.#current.has(path) && (!isComplete || isFile(path)),
    )
    const body = stringifyJson([...kept, ...this.#current].sort(([a], [b]) => (a < b ? -1 : 1)))
    writeIfChanged(this.file, `${headerOf(body)}\n${body}\n`)
  }

  #isLeftover(path: string): boolean {
    const entry = this.#previous.get(path)
    if (!entry || this.#current.has(path) || !isFile(path)) return false
    // An entry that names no owner counts as ours only inside the output folder.
    return entry.owner ? entry.owner === this.owner : isInside(this.outputFolder, path)
  }

  #findUnchanged(id: string, key: string): CacheEntry | undefined {
    const entry = this.#previous.get(id)
    if (this.isForced || entry?.key !== key) return undefined
    return entry.reads.every(([path, known]) => this.#hash(path) === known) ? entry : undefined
  }

  #hash(path: string): string {
    return cached(this.#hashes, path, () => hashFile(path))
  }
}

const headerOf = (body: string) => JSON.stringify({ precastCache: VERSION, checksum: hash(body) })

/** If the header has the right version and checksum, the body needs no further validation. */
function readEntries(file: string): [string, CacheEntry][] {
  try {
    const [header, body = ''] = isFile(file) ? readFileSync(file, 'utf8').split(/\r?\n/) : []
    return header === headerOf(body) ? (parseJson(body) as [string, CacheEntry][]) : []
  } catch {
    return []
  }
}
