// UBJSON (draft 12) and its little-endian descendant BJData (draft 3), which adds unsigned
// integers, half floats, bytes and N-dimensional arrays. Each value starts with a marker byte.
import { type JsonObject, jsonEntries, setInOrder } from '../../../json/members.js'
import { jsonScalarValue, matchJsonScalar } from '../../../json/tokens.js'
import { type Encoder, isInteger, utf8Size } from '../encoder.js'
import { type ByteReader, hexByte, type Width } from './reader.js'
import { type ByteWriter, floatWidth } from './writer.js'

type Dialect = 'ubjson' | 'bjdata'

type NumberType = {
  marker: string
  /** Its name in the `_ArrayType_` of an N-dimensional array. */
  name: string
  bjdataOnly?: true
} & ({ kind: 'signed' | 'unsigned'; width: Width } | { kind: 'float'; width: 2 | 4 | 8 })

/** The writer takes the first type that holds an integer. */
const NUMBER_TYPES: NumberType[] = [
  { marker: 'i', name: 'int8', kind: 'signed', width: 1 },
  { marker: 'U', name: 'uint8', kind: 'unsigned', width: 1 },
  { marker: 'I', name: 'int16', kind: 'signed', width: 2 },
  { marker: 'u', name: 'uint16', kind: 'unsigned', width: 2, bjdataOnly: true },
  { marker: 'l', name: 'int32', kind: 'signed', width: 4 },
  { marker: 'm', name: 'uint32', kind: 'unsigned', width: 4, bjdataOnly: true },
  { marker: 'L', name: 'int64', kind: 'signed', width: 8 },
  { marker: 'M', name: 'uint64', kind: 'unsigned', width: 8, bjdataOnly: true },
  { marker: 'B', name: 'byte', kind: 'unsigned', width: 1, bjdataOnly: true },
  { marker: 'h', name: 'half', kind: 'float', width: 2, bjdataOnly: true },
  { marker: 'd', name: 'single', kind: 'float', width: 4 },
  { marker: 'D', name: 'double', kind: 'float', width: 8 },
]

/** In an N-dimensional array, a character is read as its code. */
const CHAR_CODE: NumberType = { marker: 'C', name: 'char', kind: 'unsigned', width: 1 }

const CONSTANTS: Record<string, unknown> = { Z: null, T: true, F: false }

const numberTypesOf = (dialect: Dialect) =>
  NUMBER_TYPES.filter(({ bjdataOnly }) => dialect === 'bjdata' || !bjdataOnly)

/** What an optimised container says about its elements. */
interface Header {
  /** The marker that they all share and leave out. */
  type?: string
  count?: number
  dimensions?: number[]
  isColumnMajor?: boolean
}

export class UbjsonDecoder {
  readonly #reader: ByteReader
  readonly #dialect: Dialect
  readonly #numberTypes: Map<string, NumberType>
  #impliedValues = 0

  constructor(reader: ByteReader, dialect: Dialect) {
    this.#reader = reader
    this.#dialect = dialect
    this.#numberTypes = new Map(numberTypesOf(dialect).map((type) => [type.marker, type]))
  }

  document(): unknown {
    const value = this.#value(this.#marker())
    while (!this.#reader.isAtEnd && this.#accept('N'));
    return value
  }

  #accept(marker: string): boolean {
    return this.#reader.accept(marker.charCodeAt(0))
  }

  /** Reads the next marker that is not the no-op `N`. */
  #marker(): string {
    while (this.#accept('N'));
    return String.fromCharCode(this.#reader.byte())
  }

  #unexpected(marker: string, problem: string): never {
    const shown = /[!-~]/.test(marker) ? `'${marker}'` : hexByte(marker.charCodeAt(0))
    return this.#reader.fail(`the marker ${shown}`, problem, this.#reader.at - 1)
  }

  #value(marker: string): unknown {
    if (marker === '[') return this.#array(this.#header())
    return marker === '{' ? this.#object(this.#header()) : this.#scalar(marker)
  }

  #scalar(marker: string): unknown {
    const reader = this.#reader
    const type = this.#numberTypes.get(marker)
    if (type) return this.#number(type)
    if (marker === 'S') return this.#string()
    if (marker === 'C') return reader.text(1, reader.at)
    if (marker === 'H') return this.#highPrecisionNumber()
    return marker in CONSTANTS ? CONSTANTS[marker] : this.#unexpected(marker, 'starts no value')
  }

  #number(type: NumberType): unknown {
    if (type.kind === 'float') return this.#reader.float(type.width)
    return this.#reader[type.kind](type.width)
  }

  #length(marker = this.#marker()): number {
    const type = this.#numberTypes.get(marker)
    if (!type || type.kind === 'float') this.#unexpected(marker, 'starts no length')
    const start = this.#reader.at
    const length = Number(this.#number(type))
    return length < 0 ? this.#reader.fail('the length', 'is negative', start) : length
  }

  #string(): string {
    const start = this.#reader.at
    return this.#reader.text(this.#length(), start)
  }

  /** The number is written out as in JSON. */
  #highPrecisionNumber(): unknown {
    const reader = this.#reader
    const start = reader.at
    const text = this.#string()
    const match = matchJsonScalar(text, 0)
    if (!match?.[1] || match[0] !== text) return reader.fail('the number', 'is malformed', start)
    return jsonScalarValue(match, reader.options, (_, reason) =>
      reader.fail('the number', `is refused: ${reason}`, start),
    )
  }

  #header(allowsDimensions = this.#dialect === 'bjdata'): Header {
    const type = this.#accept('$') ? this.#elementType() : undefined
    if (!this.#accept('#')) {
      if (type) this.#reader.fail("a count ('#')", 'must follow the type')
      return {}
    }
    const marker = this.#marker()
    if (marker !== '[' || !allowsDimensions) return { type, count: this.#length(marker) }
    // A second pair of brackets around the dimensions marks column-major order.
    const isColumnMajor = this.#accept('[')
    const dimensions = this.#dimensions()
    if (isColumnMajor && !this.#accept(']')) this.#reader.fail("']'", 'must follow the dimensions')
    const isEmpty = dimensions.length === 0 || dimensions.includes(0)
    const count = isEmpty ? 0 : dimensions.reduce((product, size) => product * size)
    return isVector(dimensions) ? { type, count } : { type, count, dimensions, isColumnMajor }
  }

  #elementType(): string {
    const marker = String.fromCharCode(this.#reader.byte())
    const others = this.#dialect === 'bjdata' ? 'C' : 'CSH[{ZTFN'
    if (this.#numberTypes.has(marker) || others.includes(marker)) return marker
    return this.#unexpected(marker, 'cannot be the type of a container')
  }

  #dimensions(): number[] {
    const { type, count } = this.#header(false)
    this.#reader.require(count ?? 0)
    const sizes: number[] = []
    while (this.#hasMore(sizes.length, count, ']')) sizes.push(this.#length(type))
    return sizes
  }

  #hasMore(index: number, count: number | undefined, close: string): boolean {
    if (count !== undefined) return index < count
    while (this.#accept('N'));
    return !this.#accept(close)
  }

  #array(header: Header): unknown {
    const { type, count } = header
    if (type === 'N') return []
    this.#checkCount(header)
    if (header.dimensions) return this.#annotatedArray(header)
    if (type === 'B') return this.#reader.bytesValue(this.#reader.slice(count ?? 0))
    const items: unknown[] = []
    while (this.#hasMore(items.length, count, ']')) items.push(this.#value(type ?? this.#marker()))
    return items
  }

  /** Constants of a shared type take no bytes, so the size of the input does not bound them. */
  #checkCount({ type = '', count = 0 }: Header): void {
    const reader = this.#reader
    const { maxImpliedValues = 1_000_000 } = reader.options
    if (type in CONSTANTS) this.#impliedValues += count
    else reader.require(count * (this.#numberTypes.get(type)?.width ?? 1))
    if (this.#impliedValues <= maxImpliedValues) return
    const limit = `${maxImpliedValues} values (the limit is maxImpliedValues)`
    reader.fail('the array', `makes the file imply more than ${limit}`)
  }

  /** Returns an N-dimensional array in JData's annotated form, as nlohmann/json does. */
  #annotatedArray({ type: marker = '', count = 0, dimensions, isColumnMajor }: Header): unknown {
    const type = marker === 'C' ? CHAR_CODE : this.#numberTypes.get(marker)
    if (!type) return this.#reader.fail('the N-dimensional array', "has no type ('$')")
    return {
      _ArrayType_: type.name,
      _ArraySize_: dimensions,
      ...(isColumnMajor && { _ArrayOrder_: 'c' }),
      _ArrayData_: Array.from({ length: count }, () => this.#number(type)),
    }
  }

  #object({ type, count, dimensions }: Header): unknown {
    if (dimensions) this.#reader.fail('the object', 'cannot have dimensions')
    // Each key takes a marker and a length.
    this.#reader.require(2 * (count ?? 0))
    const object: JsonObject = {}
    for (let index = 0; this.#hasMore(index, count, '}'); index++)
      setInOrder(object, this.#string(), this.#value(type ?? this.#marker()))
    return object
  }
}

/** An empty array, or one with a single row, is read as a plain array. */
const isVector = (dimensions: unknown[]) =>
  dimensions.length < 2 ||
  (dimensions.length === 2 && dimensions[0] === 1) ||
  dimensions.includes(0)

/** Whether reading `value` back as `type` would return the same value. */
function fits(value: unknown, { kind, width }: NumberType): boolean {
  if (kind === 'float') {
    const isFloat = value instanceof Number || (typeof value === 'number' && !isInteger(value))
    return isFloat && floatWidth(Number(value)) <= width
  }
  const least = kind === 'signed' ? -(2 ** (8 * width - 1)) : 0
  const beyond = 2 ** (8 * width - (kind === 'signed' ? 1 : 0))
  return isInteger(value) && value >= least && value < beyond
}

export function ubjsonEncoder(out: ByteWriter, dialect: Dialect): Encoder {
  // Readers of BJData's draft 2 do not know the marker of bytes.
  const numberTypes = numberTypesOf(dialect).filter(({ marker }) => marker !== 'B')
  const mark = (marker: string) => out.byte(marker.charCodeAt(0))

  function number(value: unknown, type: NumberType): void {
    if (type.kind === 'float') out.float(Number(value), type.width as 4 | 8)
    else out.integer(value as number | bigint, type.width)
  }

  function integer(value: number | bigint): void {
    const type = numberTypes.find((candidate) => fits(value, candidate))
    mark(type?.marker ?? 'H')
    if (type) number(value, type)
    else key(String(value))
  }

  function key(text: string): void {
    const size = utf8Size(text)
    integer(size)
    out.text(text, size)
  }

  function string(text: string): void {
    mark('S')
    key(text)
  }

  /** Packs an annotated array, but only if it will be read back unchanged. */
  function packObject(object: JsonObject): boolean {
    const { _ArrayType_: name, _ArraySize_: sizes, _ArrayData_: data } = object
    if (!Array.isArray(sizes) || !Array.isArray(data) || jsonEntries(object).length !== 3)
      return false
    const type = [...numberTypes, CHAR_CODE].find((candidate) => candidate.name === name)
    const isShape =
      !isVector(sizes) && sizes.every((size) => Number.isSafeInteger(size) && size > 0)
    if (!type || !isShape || data.length !== sizes.reduce((product, size) => product * size))
      return false
    if (data.findIndex((item) => !fits(item, type)) >= 0) return false
    out.text(`[$${type.marker}#[`)
    for (const size of sizes) integer(size)
    mark(']')
    for (const item of data) number(item, type)
    return true
  }

  return {
    null: () => mark('Z'),
    boolean: (value) => mark(value ? 'T' : 'F'),
    integer,
    float(value) {
      mark('D')
      out.float(value, 8)
    },
    string,
    bytes(value) {
      out.text('[$U#')
      integer(value.length)
      out.bytes(value)
    },
    date: (value) => string(value.toISOString()),
    startArray: () => mark('['),
    endArray: () => mark(']'),
    startObject: () => mark('{'),
    endObject: () => mark('}'),
    key,
    packObject: dialect === 'bjdata' ? packObject : undefined,
  }
}
