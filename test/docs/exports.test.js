import { join } from 'node:path'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { packageRoot } from '../node/support.js'
import { manifest } from '../plugins/support.js'
import { matches, read } from './support.js'

// After adding an export, run this file with --update. A released name must never leave a snapshot: users' programs
// import it or, from precast/runtime, the modules that they built with that release.

const api = read('docs/api.md')
const specifierOf = (subpath) => `precast${subpath.slice(1)}`

const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.default)
  .map(([subpath, target]) => ({
    specifier: specifierOf(subpath),
    snapshot: `__snapshots__/${subpath.slice(2) || 'precast'}.txt`,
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

it('has these entry points, and the manual names each', () => {
  const specifiers = Object.keys(manifest.exports).map(specifierOf)
  const subpaths =
    'client compiler esbuild json node package.json register rollup runtime schemas/* vite webpack'
  expect(specifiers.toSorted()).toEqual([
    'precast',
    ...subpaths.split(' ').map((name) => `precast/${name}`),
  ])
  expect(specifiers.filter((specifier) => !api.includes(`\`${specifier}\``))).toEqual([])
})

it('precast/register exports nothing', () => {
  expect(
    declaredBy(entries.find(({ specifier }) => specifier === 'precast/register').source),
  ).toEqual([])
})

// Importing precast/register would install its hooks in this process.
describe.each(entries.filter(({ specifier }) => specifier !== 'precast/register'))(
  '$specifier',
  (entry) => {
    it('exports the pinned names', async () => {
      const values = Object.keys(await import(entry.specifier))
      const types = declaredBy(entry.source).filter((name) => !values.includes(name))
      const lines = [...values.sort(), ...types.sort().map((name) => `type ${name}`)]
      await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(entry.snapshot)
    })

    if (entry.specifier === 'precast/runtime') return
    it('has each export in the manual', () => {
      const parts = api.split(/^## /m).slice(1)
      const part = parts.find((text) => text.includes(`\`${entry.specifier}\``))
      const listed = matches(part, /`(\w+)[`(]/g)
      expect(declaredBy(entry.source).filter((name) => !listed.includes(name))).toEqual([])
    })
  },
)
