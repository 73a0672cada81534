import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { isAbsolute, relative, resolve, sep } from 'node:path'
import { rollup } from 'rollup'
import { entries, requiresAsDefault, wrapperOf } from '../entries.js'
import { chunkByFolder, chunksByUse } from './chunks.js'
import { lazyRequires } from './lazy-requires.js'
import { chunkLoader } from './load-chunks.js'
import { stubsOf, wrapperCode } from './wrappers.js'

const compiled = (source) => resolve(`dist/${source}.js`)
const pathInDist = (id) => relative('dist', id).replaceAll(sep, '/')

/** Reads the modules that are already in dist. */
const compiledModules = (sourcemap) => ({
  name: 'compiled-modules',
  resolveId: (specifier) => (specifier === '#host' ? compiled('src/io/host') : null),
  load: (id) => ({
    code: readFileSync(id, 'utf8'),
    // Rollup would drop statements that only look pure, such as a read that flattens a string.
    moduleSideEffects: 'no-treeshake',
    map: sourcemap && existsSync(`${id}.map`) ? readFileSync(`${id}.map`, 'utf8') : null,
  }),
  // A module keeps the URL of its own file, so that paths relative to it hold in any chunk.
  resolveImportMeta(property, { chunkId, moduleId }) {
    if (property !== 'url') this.error(`${moduleId}: of import.meta, only url can be bundled`)
    const path = relative(resolve('dist/node', chunkId, '..'), moduleId).replaceAll(sep, '/')
    return `new URL('${path}', require('node:url').pathToFileURL(__filename)).href`
  },
})

const input = Object.fromEntries(entries.map(({ name, source }) => [name, compiled(source)]))
const unlessEntry = (id, chunk) => (Object.values(input).includes(id) ? null : chunk)

// The members are plain values, because modules that pass Ajv on assign to `default` and the like.
const AS_DEFAULT =
  "module.exports = Object.defineProperty(Object.assign(exports.default, exports), '__esModule', { value: true, writable: true });"

const footerOf = (chunk) =>
  chunk.isEntry && requiresAsDefault(entries.find(({ name }) => name === chunk.name))
    ? AS_DEFAULT
    : ''

const OUTPUT = {
  dir: 'dist/node',
  format: 'cjs',
  exports: 'named',
  interop: 'compat',
  generatedCode: { preset: 'es2015', symbols: false },
  esModule: true,
  externalLiveBindings: false,
  hoistTransitiveImports: false,
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunks/[name].cjs',
  onlyExplicitManualChunks: true,
  sourcemapExcludeSources: true,
}

/**
 * Writes dist/node: the package as CommonJS chunks that load on first use, for Node to run. A quick
 * build has no source maps, and does not tune the chunks for start-up.
 */
export async function bundle({ quick }) {
  const build = await rollup({
    input,
    external: (id) => !/^[.#]/.test(id) && !isAbsolute(id),
    treeshake: { moduleSideEffects: false },
    plugins: [compiledModules(!quick)],
    onwarn(warning) {
      // The import test finds cycles of files, and `chunkLoader` the harmful cycles of chunks.
      if (!/^(CIRCULAR_|EMPTY_BUNDLE|UNUSED_EXTERNAL)/.test(warning.code)) throw warning
    },
  })
  const byUse = quick ? new Map() : chunksByUse(await chunkForEachFile(build))
  const origins = new Map()
  const { output } = await build.write({
    ...OUTPUT,
    manualChunks: (id) => byUse.get(id) ?? unlessEntry(id, chunkByFolder(pathInDist(id))),
    footer: footerOf,
    plugins: [lazyRequires(origins)],
    sourcemap: !quick,
  })

  // Loading every chunk finds any cycle in their top-level code.
  const chunks = output.filter(({ type }) => type === 'chunk')
  const { load } = chunkLoader(chunks)
  for (const { fileName } of chunks.filter(({ isEntry }) => !isEntry)) load(fileName)

  for (const entry of entries) {
    const chunk = chunks.find(({ isEntry, name }) => isEntry && name === entry.name)
    const stubs = stubsOf(entry, () => load(chunk.fileName))
    writeFileSync(wrapperOf(entry), wrapperCode(entry, chunk, origins.get(entry.name), stubs))
  }
}

async function chunkForEachFile(build) {
  const manualChunks = (id) => unlessEntry(id, pathInDist(id))
  return (await build.generate({ ...OUTPUT, manualChunks, plugins: [lazyRequires()] })).output
}
