import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import { Source } from '../../compiler/diagnostics/source.js'
import { setInOrder } from '../../json/members.js'
import { FileError } from '../file-error.js'
import { cborHead, msgpackHead, scanItems } from './binary-scan.js'
import { exactInteger, float } from './numbers.js'

interface Codec {
  title: string
  /** An optional peer of this package. */
  library: string
  decode(library: never, bytes: Buffer): Iterable<unknown>
}

const codecs = {
  cbor: {
    title: 'CBOR',
    library: 'cbor-x',
    decode({ Decoder }: typeof import('cbor-x'), bytes) {
      scanItems(bytes, cborHead)
      return new Decoder({ useRecords: false, mapsAsObjects: false }).decodeMultiple(
        bytes,
      ) as unknown as unknown[]
    },
  },
  msgpack: {
    title: 'MessagePack',
    library: '@msgpack/msgpack',
    decode({ decodeMulti }: typeof import('@msgpack/msgpack'), bytes) {
      scanItems(bytes, msgpackHead)
      return decodeMulti(bytes, { useBigInt64: true })
    },
  },
  bson: {
    title: 'BSON',
    library: 'bson',
    // Each document starts with its own length.
    *decode({ deserialize }: typeof import('bson'), bytes) {
      for (let at = 0; at < bytes.length; at += bytes.readInt32LE(at)) {
        yield deserialize(bytes.subarray(at, at + bytes.readInt32LE(at)), { promoteValues: false })
      }
    },
  },
} satisfies Record<string, Codec>

export type BinaryFormat = keyof typeof codecs

export const isBinary = (format: string): format is BinaryFormat => Object.hasOwn(codecs, format)

/** Each value in the file, as JSON data. */
export function decodeBinary(
  bytes: Buffer,
  name: string,
  format: BinaryFormat,
  floats?: boolean,
): unknown[] {
  const codec: Codec = codecs[format]
  const library = load(codec, name)
  try {
    if (bytes.length === 0) throw new Error('the file is empty')
    const seen = new Set<object>()
    return Array.from(codec.decode(library as never, bytes), (value) =>
      toJsonData(value, floats, seen),
    )
  } catch (error) {
    const { message } = error as Error
    const reason = `not valid ${codec.title}: ${/call stack/.test(message) ? 'the data nests too deeply' : message}`
    throw new CompileError({
      ...diagnosticAt('invalid-data', new Source(name, '').span(0), reason),
      frame: '',
    })
  }
}

/** Looks beside precast, and then in the user's project: the command may be installed globally. */
function load({ title, library }: Codec, name: string): unknown {
  for (const from of [import.meta.url, pathToFileURL(resolve('package.json'))]) {
    try {
      return createRequire(from)(library)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error
    }
  }
  const reason = `reading ${title} ('${name}') needs the package '${library}'`
  throw new FileError('missing-package', name, reason, `run: npm install ${library}`)
}

/** What JSON lacks becomes text: bytes as base64, and dates in ISO form. */
function toJsonData(value: unknown, floats: boolean | undefined, seen: Set<object>): unknown {
  if (typeof value === 'bigint') return exactInteger(value)
  if (typeof value !== 'object' || value === null) return value ?? null
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (value instanceof Date) return value.toJSON()
  const isPlain = Object.getPrototypeOf(value) === Object.prototype
  if (!isPlain && '_bsontype' in value) return fromBson(value as never, floats)
  if (!isPlain && 'tag' in value && 'value' in value) return toJsonData(value.value, floats, seen)
  // CBOR can refer to an earlier value, which allows cycles and exponential growth.
  if (seen.has(value)) throw new Error('shared references are not supported')
  seen.add(value)
  if (!isPlain && !(value instanceof Map) && Symbol.iterator in value) {
    const items = []
    for (const item of value as Iterable<unknown>) items.push(toJsonData(item, floats, seen))
    return items
  }
  const object = {}
  for (const [key, member] of value instanceof Map ? value : Object.entries(value)) {
    if (typeof key === 'object' && key) throw new Error('a key must be a string or a number')
    setInOrder(object, String(key), toJsonData(member, floats, seen))
  }
  return object
}

function fromBson(
  value: { _bsontype: string; toJSON?(): unknown },
  floats: boolean | undefined,
): unknown {
  const type = value._bsontype
  if (type === 'Double') return float(Number(value), floats)
  if (type === 'Int32' || type === 'Long' || type === 'Timestamp')
    return exactInteger(BigInt(String(value)))
  return type === 'Decimal128' ? String(value) : JSON.parse(JSON.stringify(value))
}
