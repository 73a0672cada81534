// Describes the interface of a shader with the data that spore-codegen gives to its templates.
import { groupBy } from '../../compiler/shared/collections.js'
import type { JsonObject } from '../../json/members.js'
import {
  Decoration,
  InvalidSpirvError,
  Op,
  type SpirvModule,
  StorageClass,
  type Variable,
} from './module.js'

/** By execution model. The spelling of "tesselation" is the one that templates compare with. */
const STAGES: Record<number, string> = {
  0: 'vertex',
  1: 'tesselation_control',
  2: 'tesselation_eval',
  3: 'geometry',
  4: 'fragment',
  5: 'compute',
  5268: 'mesh',
  5365: 'mesh',
}

/** The index of a built-in, which has no location. It sorts last. */
const NO_LOCATION = 2n ** 64n - 1n
const MAX_DIMENSIONS = 64

/** Describes a module by its first entry point. */
export function reflect(module: SpirvModule): JsonObject {
  const [entryPoint] = module.entryPoints
  if (!entryPoint) throw new InvalidSpirvError('it has no entry point')
  const reflector = new Reflector(module)
  const inClass = (storageClass: number) =>
    module.variables.filter((variable) => variable.storageClass === storageClass)
  const stageVariables = (storageClass: number) =>
    inClass(storageClass)
      .filter(({ id }) => entryPoint.variables.includes(id))
      .map((variable) => reflector.stageVariable(variable))
      .sort(byIndex)
  const sets = groupBy(
    module.variables.filter(({ id }) => module.decoration(Decoration.Binding, id) !== undefined),
    ({ id }) => module.decoration(Decoration.DescriptorSet, id) ?? 0,
  )
  return {
    stage: STAGES[entryPoint.executionModel] ?? 'none',
    entry_point: entryPoint.name,
    inputs: stageVariables(StorageClass.Input),
    outputs: stageVariables(StorageClass.Output),
    constants: inClass(StorageClass.PushConstant).map((each) => reflector.pushConstant(each)),
    descriptor_sets: Array.from(sets, ([index, variables]) => ({
      index,
      bindings: variables.map((variable) => reflector.binding(variable)).sort(byIndex),
    })).sort(byIndex),
  }
}

type Indexed = { index: number | bigint }
const byIndex = (a: Indexed, b: Indexed) => Number(a.index) - Number(b.index)

class Reflector {
  #unnamed = 0

  constructor(readonly module: SpirvModule) {}

  stageVariable({ id, type }: Variable) {
    const { module } = this
    const { element } = this.#withoutArrays(type)
    const isBuiltIn =
      (module.decoration(Decoration.BuiltIn, id) ??
        module.decoration(Decoration.BuiltIn, element, 0)) !== undefined
    const builtIn = { is_builtin: true, name: module.name(element) || module.name(id) }
    // The members of an interface block can have the locations, instead of the block itself.
    const location =
      module.decoration(Decoration.Location, id) ??
      module.decoration(Decoration.Location, element, 0)
    return {
      name: this.#named(module.name(id), 'var'),
      index: location ?? NO_LOCATION,
      type: isBuiltIn ? this.#inArrays(type, builtIn) : this.#type(type),
    }
  }

  pushConstant({ id, type }: Variable) {
    const name = this.#named(this.module.name(id), 'constant')
    const variables = this.#members(type)
    const offset = variables.length > 0 ? Math.min(...variables.map((each) => each.offset)) : 0
    return { name, type: this.#type(type), offset, variables }
  }

  binding(variable: Variable) {
    const { id, type } = variable
    const { element, dims } = this.#withoutArrays(type)
    return {
      name: this.#named(this.module.name(id), 'descriptor'),
      kind: this.#bindingKind(variable, element),
      index: this.module.decoration(Decoration.Binding, id) ?? 0,
      count: dims.reduce((count, size) => count * size, 1),
      type: this.#type(type),
      variables: this.#members(element),
    }
  }

  #bindingKind({ storageClass }: Variable, element: number): string {
    // Before SPIR-V 1.3, a storage buffer is a uniform whose struct is a BufferBlock.
    const isBufferBlock = this.module.decoration(Decoration.BufferBlock, element) !== undefined
    if (storageClass === StorageClass.StorageBuffer || isBufferBlock) return 'storage'
    if (storageClass === StorageClass.Uniform) return 'uniform'
    const { opcode } = this.module.type(element)
    return opcode === Op.TypeSampler || opcode === Op.TypeSampledImage ? 'sampler' : 'none'
  }

  #members(struct: number) {
    const { module } = this
    const { opcode, operands } = module.type(struct)
    return (opcode === Op.TypeStruct ? operands : []).map((type, index) => ({
      name: this.#named(module.name(struct, index), 'var'),
      index,
      offset: module.decoration(Decoration.Offset, struct, index) ?? 0,
      type: this.#type(type, module.decoration(Decoration.RowMajor, struct, index) !== undefined),
    }))
  }

  #type(id: number, isRowMajor = false): JsonObject {
    return this.#inArrays(id, this.#elementType(this.#withoutArrays(id).element, isRowMajor))
  }

  #elementType(id: number, isRowMajor: boolean): JsonObject {
    const { module } = this
    const { opcode, operands } = module.type(id)
    const [part, count = 0] = operands
    if (opcode === Op.TypeStruct) return { is_struct: true, name: module.name(id) }
    if (opcode === Op.TypeVector)
      return { is_vec: true, scalar: this.#scalar(part), components: count }
    if (opcode === Op.TypeMatrix) {
      const [scalar, rows = 0] = module.type(part).operands
      return {
        is_mat: true,
        scalar: this.#scalar(scalar),
        rows,
        cols: count,
        row_major: isRowMajor,
      }
    }
    if (opcode < Op.TypeImage || opcode > Op.TypeSampledImage) return this.#scalar(id)
    const image = opcode === Op.TypeSampledImage ? module.type(part).operands : operands
    // Dimensionalities from 3 on, such as cubes and buffers, have no number of dimensions.
    const [, dimensionality = 3, depth = 0, , , sampled = 0] = image
    const dims = dimensionality < 3 ? dimensionality + 1 : 0
    return { is_image: true, dims, depth, sampled: sampled !== 0 }
  }

  #scalar(id: number | undefined): JsonObject {
    const { opcode, operands } = this.module.type(id)
    const [width = 0, signedness] = operands
    const scalar = (kind: string, width: number, signed = false) => ({
      is_scalar: true,
      kind,
      width,
      signed,
    })
    if (opcode === Op.TypeBool) return scalar('bool', 32)
    if (opcode === Op.TypeInt) return scalar('int', width, signedness === 1)
    if (opcode === Op.TypeFloat) return scalar('float', width, true)
    // A pointer in a buffer is a device address.
    return opcode === Op.TypePointer ? scalar('int', 64) : scalar('void', 0)
  }

  #inArrays(id: number, type: JsonObject): JsonObject {
    const { dims } = this.#withoutArrays(id)
    return dims.length === 0 ? type : { is_array: true, type, dims }
  }

  /** An array whose size is not known until the shader runs has the size 0. */
  #withoutArrays(id: number): { element: number; dims: number[] } {
    const dims: number[] = []
    for (let element = id; dims.length <= MAX_DIMENSIONS; ) {
      const { opcode, operands } = this.module.type(element)
      if (opcode !== Op.TypeArray && opcode !== Op.TypeRuntimeArray) return { element, dims }
      dims.push(this.module.constants.get(operands[1] ?? 0) ?? 0)
      element = operands[0] ?? 0
    }
    throw new InvalidSpirvError(`the array type %${id} has more than ${MAX_DIMENSIONS} dimensions`)
  }

  #named(name: string, prefix: string): string {
    return name || `_${prefix}${this.#unnamed++}`
  }
}
