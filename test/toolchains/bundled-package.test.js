import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { promisify } from 'node:util'
import { buildSync } from 'esbuild'
import { expect, it } from 'vitest'
import webpack from 'webpack'
import { packageRoot, project } from '../node/support.js'

// Programs that bundle precast itself, without a plugin. Each runs where no package can be found.

const PROGRAM = `import { compileSchema, compileTemplate } from 'precast'
  import { schemaToModule } from 'precast/compiler'
  import * as node from 'precast/node'
  const { is } = compileSchema('type: integer', { filename: 'a.schema.yaml' })
  const render = compileTemplate('{% include "a.inja" %}', { load: node.folderLoader('.') })
  console.log(is(1), is('1'), render({ a: 2 }), typeof schemaToModule({}).code)`
const OUTPUT = 'true false 2 string\n'

const elsewhere = () => project({ 'a.inja': '{{ a }}' }, tmpdir())
const run = (cwd, file) => execFileSync(process.execPath, [file], { cwd, encoding: 'utf8' })
const bundle = (contents, options) =>
  buildSync({
    stdin: { contents, resolveDir: packageRoot },
    bundle: true,
    logLevel: 'error',
    write: false,
    ...options,
  })

it.each([
  ['main.mjs', { format: 'esm' }],
  ['main.cjs', { format: 'cjs' }],
  // With conditions of its own, esbuild no longer sets `module`.
  ['main.mjs', { format: 'esm', conditions: ['production'] }],
])('esbuild bundles it for Node as %s, with %j', (file, options) => {
  const { outputFiles } = bundle(PROGRAM, { platform: 'node', ...options })
  const { root, path } = elsewhere()
  writeFileSync(path(file), outputFiles[0].text)
  expect(run(root, file)).toBe(OUTPUT)
})

it('webpack bundles all of it for Node with no warning', async () => {
  const { root } = elsewhere()
  const stats = await promisify(webpack)({
    mode: 'none',
    target: 'node',
    entry: project({ 'main.mjs': `${PROGRAM}\nglobalThis.keptWhole = node` }).path('main.mjs'),
    output: { path: root, filename: 'main.cjs' },
  })
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  expect([...errors, ...warnings].map(({ moduleName, message }) => [moduleName, message])).toEqual(
    [],
  )
  expect(run(root, 'main.cjs')).toBe(OUTPUT)
})

it.each([
  ['a browser', {}],
  ['workerd', { conditions: ['workerd', 'worker', 'browser'] }],
])('a bundle for %s has only the language that it uses', (_, options) => {
  const filesFor = (name) => {
    const settings = { ...options, format: 'esm', metafile: true }
    const { outputs } = bundle(`export { ${name} } from 'precast'`, settings).metafile
    return Object.keys(outputs['stdin.js'].inputs).filter(
      (file) => outputs['stdin.js'].inputs[file].bytesInOutput > 0,
    )
  }
  const files = filesFor('compileSchema')
  expect(files).toContainEqual(expect.stringContaining('compiler/schema/parse/'))
  expect(files.filter((file) => /compiler\/template\/|src\/io\/|acorn|yaml/.test(file))).toEqual([])
})
