import { pathToFileURL } from 'node:url'
import { shippedFile } from '../../src/io/package.js'

/** The module from which generated code imports its helpers. */
export const RUNTIME = 'precast/runtime'

// A file in a dependency may see another version of precast, or none. The plugins therefore offer
// the runtime of the version that is compiling.

/** The runtime for Node, which has the same classes as the other entry points. */
export const runtimeUrl = pathToFileURL(shippedFile('dist/node/runtime.js')).href

/** The runtime for bundlers, which can be tree-shaken. */
export const runtimePath = shippedFile('dist/src/runtime/index.js')
