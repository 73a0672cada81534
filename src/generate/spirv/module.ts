// Decodes the instructions of a SPIR-V module that reflection needs. The numbers are those of the
// SPIR-V specification, section 3.

const MAGIC = 0x07230203
const HEADER_WORDS = 5

export const Op = {
  Name: 5,
  MemberName: 6,
  EntryPoint: 15,
  TypeBool: 20,
  TypeInt: 21,
  TypeFloat: 22,
  TypeVector: 23,
  TypeMatrix: 24,
  TypeImage: 25,
  TypeSampler: 26,
  TypeSampledImage: 27,
  TypeArray: 28,
  TypeRuntimeArray: 29,
  TypeStruct: 30,
  TypePointer: 32,
  Constant: 43,
  SpecConstant: 50,
  Variable: 59,
  Decorate: 71,
  MemberDecorate: 72,
} as const

export const Decoration = {
  BufferBlock: 3,
  RowMajor: 4,
  BuiltIn: 11,
  Location: 30,
  Binding: 33,
  DescriptorSet: 34,
  Offset: 35,
} as const

export const StorageClass = {
  Input: 1,
  Uniform: 2,
  Output: 3,
  PushConstant: 9,
  StorageBuffer: 12,
} as const

export class InvalidSpirvError extends Error {}

export interface TypeDeclaration {
  opcode: number
  /** The operands after the type's own id. */
  operands: number[]
}

export interface Variable {
  id: number
  storageClass: number
  /** The type that the variable points to. */
  type: number
}

export interface EntryPoint {
  executionModel: number
  name: string
  /** The ids of the global variables that it uses. */
  variables: number[]
}

export class SpirvModule {
  readonly entryPoints: EntryPoint[] = []
  readonly variables: Variable[] = []
  readonly constants = new Map<number, number>()
  readonly #types = new Map<number, TypeDeclaration>()
  readonly #names = new Map<string, string>()
  readonly #decorations = new Map<string, number>()

  constructor(bytes: Buffer) {
    const words = wordsOf(bytes)
    for (let at = HEADER_WORDS; at < words.length; ) {
      const first = words[at] as number
      const length = first >>> 16
      if (length === 0 || at + length > words.length)
        throw new InvalidSpirvError(`the instruction at byte ${at * 4} is cut short`)
      this.#add(first & 0xffff, Array.from(words.subarray(at + 1, at + length)))
      at += length
    }
  }

  /** A type that reflection does not know, such as an acceleration structure, has the opcode 0. */
  type(id: number | undefined): TypeDeclaration {
    return this.#types.get(id ?? 0) ?? { opcode: 0, operands: [] }
  }

  /** The debug name of an id or of a struct's member. It is empty in a stripped module. */
  name(id: number, member?: number): string {
    return this.#names.get(`${id} ${member}`) ?? ''
  }

  /** The first operand of a decoration, 0 if it has none, or undefined if it is absent. */
  decoration(decoration: number, id: number, member?: number): number | undefined {
    return this.#decorations.get(`${id} ${member} ${decoration}`)
  }

  #add(opcode: number, operands: number[]): void {
    const [first = 0, second = 0, third = 0, fourth = 0] = operands
    if (opcode === Op.Name) this.#names.set(`${first} undefined`, stringAt(operands, 1))
    else if (opcode === Op.MemberName) this.#names.set(`${first} ${second}`, stringAt(operands, 2))
    else if (opcode === Op.Decorate) this.#decorations.set(`${first} undefined ${second}`, third)
    else if (opcode === Op.MemberDecorate)
      this.#decorations.set(`${first} ${second} ${third}`, fourth)
    else if (opcode === Op.Constant || opcode === Op.SpecConstant) this.constants.set(second, third)
    else if (opcode === Op.Variable)
      this.variables.push({
        id: second,
        storageClass: third,
        type: this.type(first).operands[1] ?? 0,
      })
    else if (opcode === Op.EntryPoint) {
      const name = stringAt(operands, 2)
      const variables = operands.slice(3 + (Buffer.byteLength(name) >> 2))
      this.entryPoints.push({ executionModel: first, name, variables })
    } else if (opcode >= Op.TypeBool && opcode <= Op.TypePointer)
      this.#types.set(first, { opcode, operands: operands.slice(1) })
  }
}

/** A module may be in either byte order. Its first word shows which. */
function wordsOf(bytes: Buffer): Uint32Array {
  const isWhole = bytes.length >= HEADER_WORDS * 4 && bytes.length % 4 === 0
  const isLittle = bytes.length >= 4 && bytes.readUInt32LE() === MAGIC
  if (!isLittle && (bytes.length < 4 || bytes.readUInt32BE() !== MAGIC))
    throw new InvalidSpirvError('it does not start with the magic number; compile the shader first')
  if (!isWhole) throw new InvalidSpirvError('it is cut short')
  return Uint32Array.from({ length: bytes.length / 4 }, (_, index) =>
    isLittle ? bytes.readUInt32LE(index * 4) : bytes.readUInt32BE(index * 4),
  )
}

/** A string is UTF-8, packed into words from the low byte up, and ends with a zero byte. */
function stringAt(operands: readonly number[], start: number): string {
  const bytes = Buffer.alloc(operands.length * 4 + 1)
  for (const [index, word] of operands.slice(start).entries()) bytes.writeUInt32LE(word, index * 4)
  return bytes.toString('utf8', 0, bytes.indexOf(0))
}
