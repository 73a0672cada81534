import { createRequire } from 'node:module'
import { posix, resolve } from 'node:path'

const requirePackage = createRequire(import.meta.url)

/**
 * Runs CommonJS chunks of Rollup's output from memory. `loaded` holds the chunks that have run.
 *
 * Chunks may call each other freely, but two that read each other while they load would see
 * `undefined`, so such a cycle is an error.
 */
export function chunkLoader(chunks) {
  const loaded = new Map()
  const loading = []

  function load(fileName) {
    const chunk = chunks.find((each) => each.fileName === fileName)
    if (loaded.has(chunk)) return loaded.get(chunk)
    if (loading.includes(fileName)) {
      const cycle = [...loading.slice(loading.indexOf(fileName)), fileName].join(' → ')
      throw new Error(`Top-level code forms a cycle (${cycle}): move one use into a function`)
    }
    const require = (id) =>
      id.startsWith('.') ? load(posix.join(fileName, '..', id)) : requirePackage(id)
    const exports = {}
    loading.push(fileName)
    const run = new Function('exports', 'require', '__filename', chunk.code)
    run(exports, require, resolve('dist/node', fileName))
    loading.pop()
    loaded.set(chunk, exports)
    return exports
  }

  return { load, loaded }
}
