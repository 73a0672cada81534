import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { buildSync } from 'esbuild'

/** Packages that are copied into dist/vendor, each as one ES module, and why. */
export const VENDORED = [
  // Every compilation needs it, and finding a package takes longer than loading this one.
  'astring',
  // These are only ES modules, which some CommonJS loaders, such as Jest's, cannot require.
  '@sveltejs/acorn-typescript',
  'import-meta-resolve',
  'toml-eslint-parser',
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
    preserveSymlinks: true,
    metafile: true,
    logLevel: 'warning',
  })
  const folderOf = (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)[0]
  const folders = new Set(Object.keys(metafile.inputs).map(folderOf))
  writeFileSync('dist/vendor/LICENSES.md', [...folders].sort().map(licenceOf).join('\n'))
}

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  return `# ${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`
}
