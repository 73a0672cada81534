import { cached } from '../../../shared/collections.js'
import { arrayLayout, type Layout, objectLayout } from './layout.js'
import type { SchemaTypes } from './schema-types.js'
import {
  type ArrayType,
  isScalar,
  type NamedType,
  type ObjectType,
  type Slot,
  type Type,
  unnamed,
} from './type.js'

/** The most parts that a type may have and still be repeated rather than named. */
const MAX_REPEATED_PARTS = 4

/** Looks through the names that need no declaration. */
export function visible(type: Type): Type {
  while (type.kind === 'named' && !type.declared) type = type.type
  return type
}

/**
 * Counts the uses of every type that the roots lead to. Every cycle contains a type that is used
 * twice, so naming those types breaks all cycles.
 */
export class Usage {
  readonly declared: NamedType[] = []
  /** The names that `visible` looked through, in case their types need a declaration after all. */
  readonly hints = new Map<Type, string>()
  readonly #counts = new Map<Type, number>()
  readonly #layouts = new Map<Type, Layout>()

  constructor(
    roots: Type[],
    readonly types: SchemaTypes,
  ) {
    for (const root of roots) this.#use(root)
    for (const type of this.#counts.keys()) {
      if (type.kind === 'named') this.declared.push(type)
      for (const child of this.#children(type)) this.#use(child)
    }
  }

  layout(type: ObjectType | ArrayType): Layout {
    const resolve = (slot: Slot) => this.types.resolve(slot)
    return cached(this.#layouts, type, () =>
      type.kind === 'object' ? objectLayout(type, resolve) : arrayLayout(type, resolve),
    )
  }

  /** Whether it is used twice, and too big to be written twice. */
  isShared(type: Type): boolean {
    return (this.#counts.get(type) ?? 0) > 1 && !this.isSmall(type)
  }

  isSmall(type: Type): boolean {
    if (type.kind === 'object' && type.properties.size > 0) return false
    const children = this.#children(type)
    const isWord = (child: Type) =>
      isScalar(child) || child.kind === 'named' || (child.plain && child.depth === 0)
    return children.length <= MAX_REPEATED_PARTS && children.map(visible).every(isWord)
  }

  mayHoldArrays(type: ArrayType): boolean {
    return this.#children(type).some(
      (child) => !isScalar(child) && unnamed(child).kind !== 'object',
    )
  }

  #use(used: Type): void {
    const type = visible(used)
    if (used.kind === 'named' && used.hint && !this.hints.has(type)) this.hints.set(type, used.hint)
    this.#counts.set(type, (this.#counts.get(type) ?? 0) + 1)
  }

  #children(type: Type): Type[] {
    if (isScalar(type)) return []
    if (type.kind === 'named') return [type.type]
    if ('parts' in type) return type.parts
    const { fields, rest } = this.layout(type)
    return [...fields.map((field) => field.type), ...(rest ? [rest] : [])]
  }
}
