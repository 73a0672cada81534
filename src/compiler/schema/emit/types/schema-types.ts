import { cached, unique } from '../../../shared/collections.js'
import { components } from '../../../shared/graph.js'
import { Shapes } from '../../analyze/shape.js'
import { appliedInPlace, type Schema } from '../../ir.js'
import { ARRAY, OBJECT } from '../../kinds.js'
import { intersect } from './intersect.js'
import { type Applied, translate } from './translate.js'
import {
  combination,
  isScalar,
  JSON_KINDS,
  KINDS,
  named,
  type Slot,
  type Type,
  UNKNOWN,
  unnamed,
} from './type.js'
import { ofKinds } from './union.js'

/** TypeScript resolves aliases by recursion, as do `union` and `intersect`. */
const MAX_DEPTH = 100
/** Merging properties can lead to ever more merges, since n schemas have 2^n subsets. */
const MAX_MERGES = 50_000

/** Translates schemas to types, each once. */
export class SchemaTypes implements Applied {
  readonly shapes = new Shapes()
  readonly #types = new Map<Schema, Type>()
  readonly #references = new Map<Schema, Type>()
  readonly #merges = new Map<string, Type>()
  readonly #numbers = new Map<Schema | Type, number>()

  constructor(readonly nameOf: (schema: Schema) => { hint: string; declared: boolean }) {}

  typeOf(schema: Schema): Type {
    if (!this.#types.has(schema)) {
      const missing = (each: Schema) =>
        appliedInPlace(each).filter((applied) => !this.#types.has(applied))
      for (const each of components([schema], missing).flat())
        this.#types.set(each, shallow(translate(each, this)))
    }
    return this.#types.get(schema) as Type
  }

  referenceTo(schema: Schema): Type {
    return cached(this.#references, schema, () => {
      const { hint, declared } = this.nameOf(schema)
      const type = this.typeOf(schema)
      return declared || !isScalar(type)
        ? named(withNamedParts(type, hint, declared), hint, declared, schema)
        : type
    })
  }

  /** The type of a property or an item. */
  resolve(slot: Slot): Type {
    const types = () => slot.map((each) => ('rules' in each ? this.typeOf(each) : each))
    if (slot.length <= 1) return types()[0] ?? UNKNOWN
    const numbers = unique(slot).map((each) =>
      cached(this.#numbers, each, () => this.#numbers.size),
    )
    const key = numbers.sort((a, b) => a - b).join()
    if (this.#merges.size >= MAX_MERGES && !this.#merges.has(key))
      return this.resolve(slot.slice(0, 1))
    return cached(this.#merges, key, () => intersect(types()))
  }
}

function shallow(type: Type): Type {
  if (type.depth <= MAX_DEPTH) return type
  const target = unnamed(type)
  return target.depth < MAX_DEPTH ? named(target, '', false) : ofKinds(type.kinds)
}

/** Names the object and array parts of a union, because a reference may use only one part. */
function withNamedParts(type: Type, hint: string, declared: boolean): Type {
  if (type.kind !== 'union' || KINDS.includes(type.kinds)) return type
  // A schema that leaves out `type` usually means the object, so users need a name for it.
  const isUntyped =
    type.kinds === JSON_KINDS && type.parts.filter((part) => !part.plain).length === 1
  const parts = type.parts.map((part) => {
    if (part.plain || part.kind === 'named' || isScalar(part)) return part
    return named(
      part,
      `${hint} ${part.kinds === ARRAY ? 'array' : 'object'}`,
      declared && isUntyped && part.kinds === OBJECT,
    )
  })
  return combination('union', parts)
}
