import { readFileSync } from 'node:fs'
import { isFile } from '../io/host.js'
import { writeIfChanged } from '../io/write.js'
import { parseJson } from '../json/parse.js'
import { stringifyJson } from '../json/stringify.js'
import { hash, hashFile } from './fingerprint.js'
import type { Param } from './pages.js'

/** Raise it whenever an `Entry`, or what goes into a key, changes its meaning. */
const VERSION = 1

/** A call of `link_to_page`, with its result. */
export type Link = [template: string, param: Param, link: string]

/** How one output was made. */
export interface Entry {
  /** The fingerprint of all that is known of the output before it is rendered. */
  key: string
  /** The hash of the file. */
  content: string
  /** The further files that its parser read, with their hashes. */
  reads: [path: string, hash: string][]
  links: Link[]
}

/** What the last run made, by the path of each output. Losing it costs a rebuild, and never a wrong file. */
export class Cache {
  readonly #old: Map<string, Entry>
  readonly #new = new Map<string, Entry>()

  constructor(readonly file: string | undefined) {
    this.#old = new Map(file === undefined ? [] : readEntries(file))
  }

  /** The entry for `output`, if the file is still what that entry says and was made from what `key` stands for. */
  find(output: string, key: string): Entry | undefined {
    const entry = this.#old.get(output)
    if (entry?.key !== key) return undefined
    const files: Entry['reads'] = [[output, entry.content], ...entry.reads]
    return files.every(([path, known]) => hashFile(path) === known) ? entry : undefined
  }

  set(output: string, entry: Entry): void {
    this.#new.set(output, entry)
  }

  /** Only a run that is complete knows which outputs are no longer made. */
  save(isComplete: boolean): void {
    if (this.file === undefined || this.#new.size === 0) return
    const entries = [...new Map([...(isComplete ? [] : this.#old), ...this.#new])].sort(
      ([a], [b]) => (a < b ? -1 : 1),
    )
    const body = stringifyJson(entries)
    writeIfChanged(this.file, `${headerOf(body)}\n${body}\n`)
  }
}

const headerOf = (body: string) => JSON.stringify({ precastCache: VERSION, checksum: hash(body) })

/** A header that is exactly what this version would write vouches for the shape of the rest. */
function readEntries(file: string): [string, Entry][] {
  try {
    const [header, body = ''] = isFile(file) ? readFileSync(file, 'utf8').split(/\r?\n/) : []
    return header === headerOf(body) ? (parseJson(body) as [string, Entry][]) : []
  } catch {
    return []
  }
}
