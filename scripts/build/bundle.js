import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isAbsolute, relative, resolve, sep } from 'node:path'
import { rollup } from 'rollup'
import { entries, wrapperOf } from '../entries.js'
import { checkLoadOrder, chunkOf } from './chunks.js'
import { lazyRequires } from './lazy-requires.js'
import { wrapperCode } from './wrappers.js'

const compiled = (source) => resolve(`dist/${source}.js`)
const pathInDist = (id) => relative('dist', id).replaceAll(sep, '/')

/** Reads the modules that `compile` wrote. */
const compiledModules = (sourcemap) => ({
  name: 'compiled-modules',
  resolveId: (specifier) => (specifier === '#host' ? compiled('src/io/host') : null),
  load: (id) => ({
    code: readFileSync(id, 'utf8'),
    map: sourcemap ? readFileSync(`${id}.map`, 'utf8') : null,
  }),
  // A module keeps the URL of its own file, so that paths relative to it hold in any chunk.
  resolveImportMeta(property, { chunkId, moduleId }) {
    if (property !== 'url') this.error(`${moduleId}: of import.meta, only url can be bundled`)
    const path = relative(resolve('dist/node', chunkId, '..'), moduleId).replaceAll(sep, '/')
    return `new URL('${path}', require('node:url').pathToFileURL(__filename)).href`
  },
})

/** Writes dist/node: the package as CommonJS chunks that load on first use, for Node to run. */
export async function bundle({ sourcemap }) {
  const input = Object.fromEntries(entries.map(({ name, source }) => [name, compiled(source)]))
  const build = await rollup({
    input,
    external: (id) => !/^[.#]/.test(id) && !isAbsolute(id),
    treeshake: { moduleSideEffects: false },
    preserveEntrySignatures: 'strict',
    plugins: [compiledModules(sourcemap), lazyRequires()],
    onwarn(warning) {
      // The import test finds cycles of files, and `checkLoadOrder` the harmful cycles of chunks.
      if (!/^(CIRCULAR_|EMPTY_BUNDLE|UNUSED_EXTERNAL)/.test(warning.code)) throw warning
    },
  })
  const { output } = await build.write({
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
    manualChunks: (id) => (Object.values(input).includes(id) ? null : chunkOf(pathInDist(id))),
    onlyExplicitManualChunks: true,
    sourcemap,
    sourcemapExcludeSources: true,
  })
  const chunks = output.filter(({ type }) => type === 'chunk')
  checkLoadOrder(
    chunks.filter(({ isEntry }) => !isEntry).map(({ fileName }) => resolve('dist/node', fileName)),
  )
  for (const entry of entries)
    writeWrapper(
      entry,
      chunks.find(({ isEntry, name }) => isEntry && name === entry.name),
    )
}

function writeWrapper(entry, { fileName, exports, code }) {
  const isRuntime = entry.subpath === './runtime'
  const values = isRuntime ? createRequire(import.meta.url)(resolve('dist/node', fileName)) : {}
  const hashbang = /^#!.*\n/.exec(code)?.[0] ?? ''
  writeFileSync(wrapperOf(entry), hashbang + wrapperCode(entry, exports, values))
}
