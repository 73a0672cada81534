import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { list, read } from './support.js'

/** Each layer may import those before it. The entry points in src/ itself belong to the compiler. */
const LAYERS = [
  'src/json',
  'src/runtime',
  'src/compiler',
  'src/io',
  'src/project',
  'src/generate',
  'src/node',
  'src/cli',
  'plugins',
]
const [COMPILER, NODE] = [LAYERS.indexOf('src/compiler'), LAYERS.indexOf('src/io')]

function layerOf(path) {
  const layer = LAYERS.findIndex((folder) => path.startsWith(`${folder}/`))
  if (layer >= 0) return layer
  if (posix.dirname(path) === 'src') return COMPILER
  throw new Error(`${path} is in no layer`)
}

const imports = ['src', 'plugins']
  .flatMap((folder) => list(folder, { recursive: true }))
  .filter((path) => path.endsWith('.ts'))
  .flatMap((file) =>
    ts.preProcessFile(read(file), true, true).importedFiles.map(({ fileName: specifier }) => ({
      file,
      specifier,
      from: layerOf(file),
      to: specifier.startsWith('.')
        ? layerOf(posix.join(posix.dirname(file), specifier))
        : undefined,
    })),
  )

it('imports run one way', () => {
  expect(imports.filter(({ from, to }) => to < from)).not.toEqual([])
  expect(imports.filter(({ from, to }) => to > from)).toEqual([])
})

it("only src/node, src/cli and plugins import Node's modules", () => {
  const builtins = imports.filter(({ specifier }) => isBuiltin(specifier))
  expect(builtins).not.toEqual([])
  expect(builtins.filter(({ from }) => from < NODE)).toEqual([])
})

it('src/runtime and src/json import no package, not even precast', () => {
  expect(imports.filter(({ from, to }) => from < COMPILER && to === undefined)).toEqual([])
})
