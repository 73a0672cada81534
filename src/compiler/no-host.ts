import type { ExportsReader, Host } from './host.js'

/** Browsers and edge runtimes have no files. */
export const host: Host = {
  readFile: () => undefined,
  absolutePath: (path) => path,
  resolveModule: () => undefined,
}

export const readExports: ExportsReader = () => ({
  names: new Set(),
  importable: new Set(),
  isComplete: false,
})
