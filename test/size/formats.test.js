import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { expect, it } from 'vitest'

function bundle(statement) {
  const contents = `${statement} '../../dist/src/runtime/formats/index.js'`
  const stdin = { contents, resolveDir: import.meta.dirname }
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false })
    .outputFiles[0].text
}

it.each([
  ['isDate', 220],
  ['isDateTime', 450],
  ['isEmail', 600],
  ['isIpv4', 130],
  ['isJsonPointer', 130],
  ['isLdhHostname', 180],
  ['isUri', 650],
  ['isUuid', 150],
])('bundles %s alone in at most %i gzipped bytes', (name, limit) => {
  expect(gzipSync(bundle(`export { ${name} } from`)).length).toBeLessThanOrEqual(limit)
})
