import { entries, requiresAsDefault, wrapperOf } from '../entries.js'

const commonJsTypes = ({ source }) => `./dist/node/types/${source}.d.ts`

/**
 * Bundlers set `module`, and get static imports however the package is reached. Only a runtime
 * that can `require` sets `module-sync`, so a bundler that drops `module` (as esbuild does once it
 * is given conditions) still never meets a wrapper.
 */
function conditionsOf(entry) {
  const { source, name, isLibrary } = entry
  const types = { require: commonJsTypes(entry), default: `./dist/${source}.d.ts` }
  const require = `./dist/node/${name}.cjs`
  const plain = `./dist/${source}.js`
  if (!isLibrary) return { types, require, default: plain }
  const imported = { 'module-sync': wrapperOf(entry), default: plain }
  if (!requiresAsDefault(entry)) return { types, module: plain, require, ...imported }
  // A bundler's `require` of an ES module gives its namespace, so a class needs a file in between.
  const between = `./dist/stand-ins/require-${name}.cjs`
  return { types, import: { module: plain, ...imported }, require: between, default: plain }
}

/** The fields of package.json that follow from the list of entry points. */
export function exportFields() {
  const exported = entries.filter(({ subpath }) => subpath)
  const table = (list, pair) => Object.fromEntries(list.map(pair))
  return {
    exports: {
      ...table(exported, (entry) => [entry.subpath, conditionsOf(entry)]),
      './client': { types: { require: './dist/node/types/client.d.ts', default: './client.d.ts' } },
      './schemas/*': './schemas/*',
      './package.json': './package.json',
    },
    imports: {
      '#host': { node: './dist/src/io/host.js', default: './dist/src/compiler/no-host.js' },
      ...table(exported.filter(requiresAsDefault), ({ name }) => [
        `#${name}`,
        { module: `./dist/stand-ins/${name}.js`, default: `./dist/node/${name}.cjs` },
      ]),
    },
    // TypeScript's `node10` resolution, the default under `module: commonjs`, ignores `exports`.
    typesVersions: {
      '*': table(
        exported.filter(({ subpath }) => subpath !== '.'),
        (entry) => [entry.subpath.slice(2), [commonJsTypes(entry)]],
      ),
    },
  }
}
