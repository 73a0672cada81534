import { join } from 'node:path'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { Source } from '../../compiler/diagnostics/source.js'
import { parseJsonSource } from '../../io/data/json.js'
import { parseYaml } from '../../io/data/yaml.js'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { isFile } from '../../io/host.js'
import { decodeText } from '../../io/text.js'
import { writeIfChanged } from '../../io/write.js'
import { LOCK_NAME } from '../../project/lock-file.js'
import {
  isYamlName,
  type LocalCopy,
  localCopyOf,
  MappedFiles,
  type UrlMap,
} from '../../project/url-map.js'
import { printable } from '../../runtime/printable.js'
import { isObject } from '../../runtime/values.js'
import type { Terminal } from '../terminal.js'
import { download } from './download.js'

export interface FetchOptions {
  map: UrlMap
  encoding: string | undefined
  /** Downloads locked files again, and accepts their new content. */
  update: boolean
  /** Refuses to add to a lock file. */
  frozen: boolean
  timeoutSeconds: number
}

const PARALLEL_DOWNLOADS = 6
/** Stops a server that keeps referring to new schemas. */
const MAX_DOWNLOADS = 5000

/**
 * Downloads the mapped files that a compilation turns out to need. The compiler itself finds the
 * references, so exactly what a build will ask for gets downloaded.
 */
export class Fetcher extends MappedFiles {
  readonly downloaded = new Set<string>()
  /** The URLs that already had a local copy. */
  readonly present = new Set<string>()
  readonly failed = new Set<string>()
  /** The URLs that the current attempt asked for and did not get. */
  readonly #wanted = new Map<string, LocalCopy>()

  constructor(
    readonly options: FetchOptions,
    readonly terminal: Terminal,
  ) {
    super(options.map, options.encoding)
  }

  override read(url: string): Source | undefined {
    const copy = /^https?:/i.test(url) ? localCopyOf(this.map, url) : undefined
    if (copy && !this.downloaded.has(url)) {
      const name = copy.names.find((each) => isFile(join(copy.folder, each)))
      // A file with no entry in the lock file is the user's own, and is never replaced.
      if (name === undefined || (this.options.update && this.lockOf(copy.folder).has(name))) {
        this.#wanted.set(url, copy)
        return undefined
      }
      this.present.add(url)
    }
    return super.read(url)
  }

  /**
   * Runs `attempt`, downloads what it could not read, and repeats until it lacks nothing. Returns
   * `undefined` if a download failed, which has then been reported.
   */
  async complete<T>(attempt: () => T): Promise<{ result: T } | undefined> {
    for (;;) {
      this.#wanted.clear()
      try {
        const result = attempt()
        if (this.#wanted.size === 0) return { result }
      } catch (error) {
        if (this.#wanted.size === 0) throw error
      }
      const queue = [...this.#wanted].filter(([url]) => !this.failed.has(url))
      if (queue.length === 0) return undefined
      const work = async () => {
        for (let next = queue.shift(); next; next = queue.shift()) await this.#tryToFetch(...next)
      }
      await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work))
    }
  }

  async #tryToFetch(url: string, copy: LocalCopy): Promise<void> {
    try {
      const path = await this.#fetch(url, copy)
      this.downloaded.add(url)
      this.terminal.say(`${printable(url)} → ${shownPath(path)}`)
    } catch (error) {
      this.failed.add(url)
      this.terminal.error(error)
    }
  }

  async #fetch(url: string, { folder, names }: LocalCopy): Promise<string> {
    const { update, frozen, timeoutSeconds } = this.options
    const lock = this.lockOf(folder)
    if (frozen && !names.some((name) => lock.has(name))) {
      const reason = `${url} is not in '${lock.path}'`
      throw new FileError('not-locked', lock.path, reason, 'run the command without --frozen')
    }
    if (this.downloaded.size >= MAX_DOWNLOADS)
      throw refusal(url, `one run downloads at most ${MAX_DOWNLOADS} files`)
    this.terminal.progress(url)
    const bytes = await download(url, timeoutSeconds)

    // The name is picked only now, because another download may have taken it in the meantime.
    const locked = names.find((name) => lock.urlOf(name) === url)
    const name = nameFor(url, bytes, locked === undefined ? names : [locked])
    const owner = lock.urlOf(name)
    if (name.toLowerCase() === LOCK_NAME) throw refusal(url, 'it would replace the lock file')
    if (owner !== undefined && !lock.matches(name, bytes)) {
      if (owner !== url) throw refusal(url, `'${name}' is already the copy of ${owner}`)
      const reason = `${url} has changed since it was recorded in '${lock.path}'`
      const hint = 'use --update to accept the new content'
      if (!update) throw new FileError('hash-mismatch', lock.path, reason, hint)
    }
    // The entry is written first. If the process then dies, the next run restores the file.
    if (owner === undefined || update) lock.record(name, owner ?? url, bytes)
    const path = join(folder, name)
    writeIfChanged(path, bytes)
    return path
  }
}

const refusal = (url: string, why: string) =>
  new FileError('download-failed', url, `cannot download ${url}: ${why}`)

/** Picks a name with an extension for the content's language, and rejects an error page. */
function nameFor(url: string, bytes: Buffer, names: string[]): string {
  const source = new Source(url, decodeText(bytes, url))
  const candidates = names.length > 1 ? names.slice(1) : names
  const name = candidates.find((each) => holdsSchema(source, isYamlName(each)))
  if (name !== undefined) return name
  throw refusal(url, 'the answer is not a schema in JSON or YAML')
}

function holdsSchema(source: Source, isYaml: boolean): boolean {
  if (/^\s*</.test(source.text)) return false
  try {
    const { value } = isYaml ? parseYaml(source) : parseJsonSource(source, { comments: true })
    return isObject(value) || typeof value === 'boolean'
  } catch (error) {
    if (error instanceof CompileError) return false
    throw error
  }
}
