import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const generatedModule = (contents) => ({
  name: 'generated-module',
  setup(bundler) {
    bundler.onResolve({ filter: /^generated-module$/ }, ({ path }) => ({
      path,
      namespace: 'generated',
    }))
    bundler.onLoad({ filter: /./, namespace: 'generated' }, () => ({
      contents,
      resolveDir: import.meta.dirname,
    }))
  },
})

/**
 * Bundles the exports `names` of the module `source` with the helpers that they import, as an
 * application would. Returns the bundle's `code`, and its `minified` and `gzipped` sizes in bytes.
 */
export async function measureBundle(source, names) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${names.join(', ')} } from 'generated-module'` },
    plugins: [generatedModule(source)],
    bundle: true,
    minify: true,
    format: 'esm',
    legalComments: 'none',
    logLevel: 'silent',
    write: false,
  })
  const [{ text, contents }] = outputFiles
  return { code: text, minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length }
}

/** Imports a bundle, to check that the code that was measured also works. */
export const importBundle = ({ code }) =>
  import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)
