import { TYPE_KINDS } from '../../compiler/schema/kinds.js'
import { cached } from '../../compiler/shared/collections.js'
import type { AddedKeywordDefinition, JSONType } from './types.js'

/** A keyword in one group. A keyword for several types is in several groups. */
export interface Slot {
  readonly name: string
  readonly definition: AddedKeywordDefinition
  readonly group: Group
}

/** The keywords that apply to one type of data, or with no `type` to all data. */
export interface Group {
  readonly type: JSONType | undefined
  slots: Slot[]
}

export function toTypes(given: unknown): JSONType[] {
  const types: unknown[] = Array.isArray(given) ? given : given ? [given] : []
  if (types.every((type) => typeof type === 'string' && Object.hasOwn(TYPE_KINDS, type)))
    return types as JSONType[]
  throw new Error(`type must be JSONType or JSONType[]: ${types.join(',')}`)
}

/** The keywords of one instance, in the order in which Ajv applies them. */
export class KeywordTable {
  /** Every keyword that strict mode allows. Those that only annotate have no definition. */
  readonly known = new Set<string>()
  readonly definitions = new Map<string, AddedKeywordDefinition>()
  readonly #groups: Group[] = ([undefined, 'number', 'string', 'array', 'object'] as const).map(
    (type) => ({ type, slots: [] }),
  )
  readonly #last: Group = { type: undefined, slots: [] }
  #order: { slots: Slot[]; positions: Map<string, number[]> } | undefined

  constructor(readonly warn: (message: string) => void) {}

  add(name: string, definition?: AddedKeywordDefinition): void {
    if (definition?.post && definition.type.length > 0)
      throw new Error('keyword with "post" flag cannot have "type"')
    this.known.add(name)
    if (!definition) return
    const { type: types, before, post } = definition
    for (const type of types.length > 0 ? types : [undefined]) {
      const group = post ? this.#last : this.#groupFor(type)
      const next = group.slots.findIndex((slot) => slot.name === before)
      if (before && next < 0) this.warn(`rule ${before} is not defined`)
      group.slots.splice(next < 0 ? group.slots.length : next, 0, { name, definition, group })
    }
    this.definitions.set(name, definition)
    for (const implemented of definition.implements ?? []) this.known.add(implemented)
    this.#order = undefined
  }

  remove(name: string): void {
    this.known.delete(name)
    this.definitions.delete(name)
    for (const group of [...this.#groups, this.#last])
      group.slots = group.slots.filter((slot) => slot.name !== name)
    this.#order = undefined
  }

  /** The slots that a schema with these keywords uses, in order. */
  slotsFor(names: readonly string[]): Slot[] {
    this.#order ??= this.#arrange()
    const { slots, positions } = this.#order
    const used: number[] = []
    for (const name of names)
      for (const at of positions.get(name) ?? []) if (!used.includes(at)) used.push(at)
    return used.sort((a, b) => a - b).map((at) => slots[at] as Slot)
  }

  #groupFor(type: JSONType | undefined): Group {
    const group = this.#groups.find((each) => each.type === type) ?? { type, slots: [] }
    if (!this.#groups.includes(group)) this.#groups.push(group)
    return group
  }

  #arrange() {
    const slots = [...this.#groups, this.#last].flatMap((group) => group.slots)
    const positions = new Map<string, number[]>()
    for (const [at, { name, definition }] of slots.entries())
      for (const each of [name, ...(definition.implements ?? [])])
        cached(positions, each, () => []).push(at)
    return { slots, positions }
  }
}
