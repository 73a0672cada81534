import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { packageRoot } from '../node/support.js'
import { manifest } from '../plugins/support.js'
import { matches, read } from './support.js'

// fixtures/released-exports lists what each entry point has exported in a release. A name must
// never be removed, because programs import it, and so do the modules that the release generated.

const api = read('docs/api.md')
const specifierOf = (subpath) => `precast${subpath.slice(1)}`

const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.default)
  .map(([subpath, target]) => ({
    specifier: specifierOf(subpath),
    released: `test/docs/fixtures/released-exports/${subpath.slice(2) || 'precast'}.txt`,
    source: join(packageRoot, target.default.replace(/^\.\/dist\/(.+)\.js$/, '$1.ts')),
  }))

const program = ts.createProgram(
  entries.map(({ source }) => source),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
)

/** Types too, which the built JavaScript does not show. */
function declaredBy(source) {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(source))
  return checker.getExportsOfModule(module).map(({ name }) => name)
}

it('keeps the released entry points, and the manual names each', () => {
  const specifiers = Object.keys(manifest.exports).map(specifierOf)
  const subpaths =
    'client compiler esbuild json node package.json register rollup runtime schemas/* vite webpack'
  const released = ['precast', ...subpaths.split(' ').map((name) => `precast/${name}`)]
  expect(released.filter((specifier) => !specifiers.includes(specifier))).toEqual([])
  expect(specifiers.filter((specifier) => !api.includes(`\`${specifier}\``))).toEqual([])
})

it('precast/register exports nothing', () => {
  expect(
    declaredBy(entries.find(({ specifier }) => specifier === 'precast/register').source),
  ).toEqual([])
})

// Importing precast/register would install its hooks in this process.
describe.each(entries.filter(({ specifier }) => !specifier.startsWith('precast/register')))(
  '$specifier',
  (entry) => {
    it('has the same names for import and for require', async () => {
      const required = Object.keys(createRequire(import.meta.url)(entry.specifier))
      expect(required.sort()).toEqual(Object.keys(await import(entry.specifier)).sort())
    })

    if (existsSync(join(packageRoot, entry.released))) {
      it('keeps the released names', async () => {
        const values = Object.keys(await import(entry.specifier))
        const exported = [...values, ...declaredBy(entry.source).map((name) => `type ${name}`)]
        const released = read(entry.released).trim().split('\n')
        expect(released.filter((name) => !exported.includes(name))).toEqual([])
      })
    }

    if (entry.specifier === 'precast/runtime') return
    it('has each export in the manual', () => {
      const parts = api.split(/^## /m).slice(1)
      const part = parts.find((text) => text.includes(`\`${entry.specifier}\``))
      const listed = matches(part, /`(\w+)[`(]/g)
      expect(declaredBy(entry.source).filter((name) => !listed.includes(name))).toEqual([])
    })
  },
)
