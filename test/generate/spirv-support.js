import { parseJson } from 'precast/json'
import { expect } from 'vitest'
import { withStep } from './support.js'

export function withShader(bytes) {
  const files = { 'lit.spv': bytes, 't.txt.inja': '{{ json(this) }}' }
  const made = withStep({ input: 'lit.spv', parser: 'spirv' }, files)
  async function parse() {
    await made.run()
    return parseJson(made.read('.codegen/lit.t.txt'))
  }
  return { ...made, parse }
}

const float = { is_scalar: true, kind: 'float', width: 32, signed: true }
const vec = (components, scalar = float) => ({ is_vec: true, scalar, components })
const array = (type, ...dims) => ({ is_array: true, type, dims })
const builtIn = (name) => ({ index: 2n ** 64n - 1n, type: { is_builtin: true, name } })

/** What `recorded/lit.vert` declares. */
export function expectLitShader(data) {
  const view = { is_mat: true, scalar: float, rows: 3, cols: 4, row_major: true }
  const camera = {
    name: 'camera',
    kind: 'uniform',
    index: 0,
    count: 1,
    type: { is_struct: true, name: 'Camera' },
    variables: [
      { name: 'view', index: 0, offset: 0, type: view },
      { name: 'weights', index: 1, offset: 48, type: array(float, 2, 3) },
    ],
  }
  const kinds = { name: 'kinds', type: array({ kind: 'int', signed: false }, 0) }
  const image = { is_image: true, dims: 2, sampled: true }
  expect(data).toMatchObject({
    path: 'lit.spv',
    stage: 'vertex',
    entry_point: 'main',
    inputs: [
      { name: 'position', index: 0, type: vec(3) },
      { name: 'cell', index: 1, type: vec(2, { kind: 'int', signed: true }) },
      builtIn('gl_VertexIndex'),
    ],
    outputs: [{ name: 'colour', index: 0, type: vec(4) }, builtIn('gl_PerVertex')],
    constants: [{ name: 'push', offset: 16, variables: [{ name: 'time', type: float }] }],
    descriptor_sets: [
      { index: 0, bindings: [camera] },
      {
        index: 1,
        bindings: [
          { name: '_descriptor1', kind: 'storage', index: 0, variables: [kinds] },
          { name: 'layers', kind: 'sampler', index: 2, count: 4, type: array(image, 4) },
        ],
      },
    ],
  })
}
