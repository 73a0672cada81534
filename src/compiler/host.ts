import type { Source } from './diagnostics/source.js'

/** A data file's value, and where each of its parts stands in the text. */
export interface Located {
  value: unknown
  locate(path: readonly string[]): {
    start: number
    end: number
    keyStart?: number
    keyEnd?: number
  }
}

/** What the compiler needs from the platform. The package's `#host` import picks Node's, or none. */
export interface Host {
  /** The text of a file, or `undefined` where there is none. */
  readFile(path: string, encoding?: string): string | undefined
  absolutePath(path: string): string
  /** The file that an import of `specifier` from the file `from` would load. */
  resolveModule(specifier: string, from: string | undefined): string | undefined
  parseYaml?(source: Source, onDuplicateKey: (key: string, offset: number) => void): Located
}
