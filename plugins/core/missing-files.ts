import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { packageFolder } from './packages.js'

const POLL_MS = 100

/**
 * Polls for files that do not exist yet. Rolldown cannot watch such a file, and the watcher in
 * Rollup and Vite loses events once it is given two of them in one folder.
 */
export class MissingFiles {
  readonly #missing = new Set<string>()
  readonly #timer: NodeJS.Timeout

  constructor(onCreate: (file: string) => void) {
    const poll = () => {
      for (const file of this.#missing)
        if (existsSync(file) && this.#missing.delete(file)) onCreate(file)
    }
    this.#timer = setInterval(poll, POLL_MS).unref()
  }

  /** Starts to poll for the files that are missing, and returns the others. */
  add(files: string[]): string[] {
    for (const file of files) if (!existsSync(file)) this.#missing.add(file)
    return files.filter((file) => !this.#missing.has(file))
  }

  close(): void {
    clearInterval(this.#timer)
  }
}

/** A plugin cannot ask for a rebuild, but it can have the bundler watch this file and change it. */
export class RebuildTrigger {
  readonly path: string

  constructor(root: string) {
    this.path = join(packageFolder(root) ?? root, 'node_modules/.cache/precast/rebuild')
    if (!existsSync(this.path)) this.fire()
  }

  fire(): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true })
      writeFileSync(this.path, String(Date.now()))
    } catch {
      // In a read-only project, the files that exist are still watched.
    }
  }
}
