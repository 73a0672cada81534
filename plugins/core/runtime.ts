import { fileURLToPath } from 'node:url'

export const RUNTIME = 'precast/runtime'

/** The runtime of the release that compiles. A file in a dependency may see another release, or none. */
export const runtimeUrl = new URL('../../src/runtime/index.js', import.meta.url).href
export const runtimePath = fileURLToPath(runtimeUrl)
