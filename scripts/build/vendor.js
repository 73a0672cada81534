import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { buildSync } from 'esbuild'

/**
 * Packages that are copied into dist/vendor, each as one ES module, and why. Those that read users'
 * files are listed in `dependencies` too, so that an audit of a user's project covers them.
 */
export const VENDORED = [
  // Every compilation needs it, and finding a package takes longer than loading this one.
  'astring',
  // These are only ES modules, which some CommonJS loaders, such as Jest's, cannot require.
  '@sveltejs/acorn-typescript',
  'import-meta-resolve',
  'toml-eslint-parser',
  // Its `createRequire(import.meta.url)` throws at start once esbuild bundles it as CommonJS.
  'tinyglobby',
  // Its build for Node is 70 CommonJS files, which crash once esbuild bundles them as ESM.
  'yaml',
]

/** Writes dist/vendor, with the licence of each package in it. */
export function vendor(dependencies) {
  const { metafile } = buildSync({
    entryPoints: Object.fromEntries(VENDORED.map((name) => [name, name])),
    outdir: 'dist/vendor',
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    external: ['node:*', ...Object.keys(dependencies).filter((name) => !VENDORED.includes(name))],
    alias: {
      fs: 'node:fs',
      path: 'node:path',
      url: 'node:url',
      module: './scripts/build/no-require.js',
    },
    define: { 'import.meta.url': 'undefined' },
    preserveSymlinks: true,
    metafile: true,
    logLevel: 'warning',
  })
  const folderOf = (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)[0]
  const files = Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'))
  const folders = new Set(files.map(folderOf))
  writeFileSync('dist/vendor/LICENSES.md', [...folders].sort().map(licenceOf).join('\n'))
}

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  return `# ${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`
}
