import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, relative, sep } from 'node:path'
import { buildSync } from 'esbuild'
import { VENDORED } from './vendor.js'

const VENDORED_IMPORT = new RegExp(
  `^((?:import .*|export .*|\\}) from )"(${VENDORED.join('|')})";$`,
  'gm',
)

/** Writes one ES module for each source file, which is what bundlers tree-shake best. */
export function compileModules({ sourcemap }) {
  const { outputFiles } = buildSync({
    entryPoints: ['src/**/*.ts', 'plugins/**/*.ts'],
    outdir: 'dist',
    outbase: '.',
    target: 'es2022',
    sourcemap,
    sourcesContent: false,
    write: false,
    logLevel: 'warning',
  })
  for (const { path, text } of outputFiles) {
    const vendor = relative(dirname(path), 'dist/vendor').replaceAll(sep, '/')
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text.replace(VENDORED_IMPORT, `$1"${vendor}/$2.js";`))
  }
}
