import { createRequire, Module } from 'node:module'
import { basename, posix } from 'node:path'

/**
 * A chunk loads when it is first used, so its files should be those that are used together. A file
 * belongs to the first chunk here that matches it, or else to the chunk of its folder.
 */
const CHUNKS = [
  ['helper-sources', /^src\/compiler\/generated\/helper-sources/],
  ['meta-schemas', /^src\/compiler\/generated\/meta-schemas/],
  ['provide-module', /^src\/compiler\/codegen\/provide-module/],
  ['schema-types', /^src\/compiler\/schema\/emit\/types\//],
  ['io-data', /^src\/io\/data\b/],
]

/** How many folders deep a chunk's name goes, as in src/compiler/schema/parse. */
const DEPTH = 4

/** The chunk of a file, given its path in the repository. */
export const chunkOf = (path) =>
  CHUNKS.find(([, pattern]) => pattern.test(path))?.[0] ??
  posix.dirname(path).split('/').slice(0, DEPTH).join('-').replace(/^src-/, '')

/**
 * Chunks may call each other freely, but two that read each other while they load would see
 * `undefined`. This loads all the files, and throws if any is needed before it has finished.
 */
export function checkLoadOrder(files) {
  const original = Module.prototype.require
  const loading = []
  Module.prototype.require = function (specifier) {
    if (!specifier.startsWith('.')) return original.call(this, specifier)
    const file = createRequire(this.filename).resolve(specifier)
    if (loading.includes(file)) {
      const cycle = [...loading.slice(loading.indexOf(file)), file].join('\n  ')
      throw new Error(
        `The top-level code of these chunks forms a cycle:\n  ${cycle}\n` +
          'Move the use into a function, or regroup the files in scripts/build/chunks.js.',
      )
    }
    loading.push(file)
    try {
      return original.call(this, specifier)
    } finally {
      loading.pop()
    }
  }
  try {
    for (const file of files) createRequire(file)(`./${basename(file)}`)
  } finally {
    Module.prototype.require = original
  }
}
