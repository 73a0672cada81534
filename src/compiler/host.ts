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

/** What the compiler needs from the platform. The import `#host` picks the implementation. */
export interface Host {
  /** The text of a file, or `undefined` where there is none. */
  readFile(path: string, encoding?: string): string | undefined
  /** The files in `folder` that match the globs, as sorted paths relative to it. */
  findFiles?(globs: readonly string[], folder: string): string[]
  absolutePath(path: string): string
  /** The file that an import of `specifier` from the file `from` would load. */
  resolveModule(specifier: string, from: string | undefined): string | undefined
  parseYaml?(source: Source, onDuplicateKey: (key: string, offset: number) => void): Located
}

/** What the text of a user's module shows of its exports. */
export interface ModuleExports {
  /** Its named exports, and the properties of its default export. */
  names: Set<string>
  /** The names that an `import { name }` is sure to find. */
  importable: Set<string>
  /** False if the module may have more exports once it has run. */
  isComplete: boolean
}

/**
 * Reads the module that `specifier` names in the file `from`, and adds each file that it reads to
 * `dependencies`. `#host` exports it beside the host, so that only its users bundle a parser.
 */
export type ExportsReader = (
  specifier: string,
  from: string | undefined,
  host: Host,
  dependencies: Set<string>,
) => ModuleExports
