import { pathToFileURL } from 'node:url'
import { shippedFile } from '../../src/io/package.js'

export const RUNTIME = 'precast/runtime'

// The runtime of the release that compiles. A file in a dependency may see another release, or none.

/** For Node, which must get the same classes as from the other entry points. */
export const runtimeUrl = pathToFileURL(shippedFile('dist/node/runtime.js')).href
/** For bundlers. */
export const runtimePath = shippedFile('dist/src/runtime/index.js')
