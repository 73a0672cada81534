import type { Host } from './host.js'

/** Browsers and edge runtimes have no files. */
export const host: Host = {
  readFile: () => undefined,
  absolutePath: (path) => path,
  resolveModule: () => undefined,
}
