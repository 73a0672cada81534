import { dirname } from 'node:path'
import type { PluginBuild } from 'esbuild'
import { readManifest } from './packages.js'

/**
 * Finds the files that a package.json's `browser` field maps to `false`. esbuild empties such a
 * file only if no plugin loads it, and does not tell plugins which files these are.
 */
export class DisabledFiles {
  readonly #build: PluginBuild
  readonly #paths = new Set<string>()
  readonly #folders = new Map<string, Promise<unknown>>()

  constructor(build: PluginBuild) {
    this.#build = build
  }

  /**
   * Call this for every file that is loaded. A package can disable a file of another package, and
   * this is how its package.json has been read by the time that file is loaded.
   */
  async includes(path: string): Promise<boolean> {
    if ((this.#build.initialOptions.platform ?? 'browser') !== 'browser') return false
    await this.#readUpFrom(dirname(path))
    return this.#paths.has(path)
  }

  #readUpFrom(folder: string): Promise<unknown> {
    let done = this.#folders.get(folder)
    if (!done) {
      const above = dirname(folder) === folder ? undefined : this.#readUpFrom(dirname(folder))
      done = Promise.all([this.#read(folder), above])
      this.#folders.set(folder, done)
    }
    return done
  }

  async #read(resolveDir: string): Promise<void> {
    const { browser } = readManifest(resolveDir)
    const entries = typeof browser === 'object' && browser !== null ? Object.entries(browser) : []
    // A key without `./` can name a package or a file.
    const specifiers = entries.flatMap(([key, to]) => (to === false ? [key, `./${key}`] : []))
    for (const specifier of specifiers) {
      for (const kind of ['import-statement', 'require-call'] as const)
        this.#paths.add((await this.#build.resolve(specifier, { kind, resolveDir })).path)
    }
  }
}
