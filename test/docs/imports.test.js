import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { list, read } from './support.js'

/** A folder may import itself and the layers before its own, but not its neighbours in a layer. */
const LAYERS = [
  ['src/json'],
  ['src/runtime'],
  ['src/compiler'],
  ['src/io'],
  ['src/project'],
  ['src/generate'],
  ['src/node'],
  ['src/lsp'],
  ['src/cli', 'plugins'],
]

/** The adapters import what the compiler may, and nothing imports them. */
const ADAPTERS = 'src/adapters'

/** The entry points in src/ itself belong to the compiler. */
function folderOf(path) {
  if (posix.dirname(path) === 'src') return 'src/compiler'
  const folder = [...LAYERS.flat(), ADAPTERS].find((each) => path.startsWith(`${each}/`))
  if (folder) return folder
  throw new Error(`${path} is in no layer`)
}

const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder))

function mayImport(from, to) {
  if (from === to) return true
  if (to === ADAPTERS) return false
  return layerOf(to) < layerOf(from === ADAPTERS ? 'src/io' : from)
}

/** Static and dynamic imports, and those of types alone. `target` is a file of the repository. */
const imports = ['src', 'plugins']
  .flatMap((folder) => list(folder, { recursive: true }))
  .filter((path) => path.endsWith('.ts'))
  .flatMap((file) =>
    ts.preProcessFile(read(file), true, true).importedFiles.map(({ fileName: specifier }) => ({
      file,
      specifier,
      target: specifier.startsWith('.')
        ? posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts')
        : undefined,
    })),
  )
const internal = imports.filter(({ target }) => target)
const isBelow = (folder, file) =>
  folderOf(file) !== ADAPTERS && layerOf(folderOf(file)) < layerOf(folder)

/** One cycle for each import that leads back to a file on the way to it. */
function cyclesIn(edges) {
  const cycles = []
  const finished = new Set()
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '))
    else if (!finished.has(file)) {
      for (const edge of edges) if (edge.file === file) visit(edge.target, [...path, file])
      finished.add(file)
    }
  }
  for (const { file } of edges) visit(file, [])
  return [...new Set(cycles)]
}

it('imports run one way', () => {
  const wrong = ({ file, target }) => !mayImport(folderOf(file), folderOf(target))
  expect(wrong({ file: 'src/runtime/a.ts', target: 'src/compiler/b.ts' })).toBe(true)
  expect(internal).not.toEqual([])
  expect(internal.filter(wrong)).toEqual([])
})

it('no files import each other, even for types', () => {
  const edges = ['ab', 'bc', 'cb'].map(([file, target]) => ({ file, target }))
  expect(cyclesIn(edges)).toEqual(['b → c → b'])
  expect(cyclesIn(internal)).toEqual([])
})

it("the compiler and what lies under it import none of Node's modules", () => {
  const builtins = imports.filter(({ specifier }) => isBuiltin(specifier))
  expect(builtins).not.toEqual([])
  expect(builtins.filter(({ file }) => isBelow('src/io', file))).toEqual([])
})

it('src/runtime and src/json import no package, not even precast', () => {
  expect(imports.filter(({ file, target }) => !target && isBelow('src/compiler', file))).toEqual([])
})
