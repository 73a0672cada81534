import { normalNumber } from '../../runtime/schema/numbers.js'
import { cached, unique } from '../shared/collections.js'
import type { Schema, UnionRule } from './ir.js'
import { ANY, type Kinds, kindsEqualTo, NONE, OBJECT } from './kinds.js'

/** What can be told of a schema's values without checking one. */
interface Outline {
  kinds: Kinds
  /** The properties that it mentions. */
  names: Set<string>
  /** The scalars that it allows for a property, where it lists them. */
  tags: Map<string, unknown[]>
}

export type BranchHints = [kinds: Kinds, names?: string[], tags?: unknown[]]

/** More names than this tell no more of which branch was meant. */
const MAX_NAMES = 24

/** Finds what lets an error pick the branch of a union that was meant: see `explainUnion`. */
export class UnionHints {
  readonly #outlines = new Map<Schema, Outline>()
  readonly #constants = new Map<Schema, unknown[] | null>()
  readonly #hints = new Map<UnionRule, { branches: BranchHints[]; tag: string | undefined }>()

  of(rule: UnionRule): { branches: BranchHints[]; tag: string | undefined } {
    return cached(this.#hints, rule, () => {
      const outlines = rule.branches.map((branch) => this.#outline(branch))
      const objects = outlines.filter(({ kinds }) => kinds & OBJECT)
      const tag = bestTag(objects)
      const mentions = new Map<string, number>()
      for (const { names } of objects)
        for (const name of names) mentions.set(name, (mentions.get(name) ?? 0) + 1)
      const branches = outlines.map(({ kinds, names, tags }): BranchHints => {
        const telling = [...names]
          .filter((name) => (mentions.get(name) ?? Infinity) < objects.length)
          .slice(0, MAX_NAMES)
        const values = tag === undefined ? undefined : tags.get(tag)
        return values ? [kinds, telling, values] : telling.length > 0 ? [kinds, telling] : [kinds]
      })
      return { branches, tag }
    })
  }

  #constantsOf(schema: Schema): unknown[] | null {
    return cached(this.#constants, schema, () => {
      for (const rule of schema.rules) {
        const [inner] =
          rule.kind === 'ref' ? [rule.schema] : rule.kind === 'allOf' ? rule.branches : []
        const values =
          rule.kind === 'enum' ? rule.values.map(normalNumber) : inner && this.#constantsOf(inner)
        if (values?.every((value) => typeof value !== 'object' || value === null)) return values
      }
      return null
    })
  }

  #outline(schema: Schema): Outline {
    return cached(this.#outlines, schema, () => {
      const outline: Outline = { kinds: ANY, names: new Set(), tags: new Map() }
      const include = ({ kinds, names, tags }: Outline) => {
        outline.kinds &= kinds
        for (const name of names) if (outline.names.size < 8 * MAX_NAMES) outline.names.add(name)
        for (const [key, values] of tags) if (!outline.tags.has(key)) outline.tags.set(key, values)
      }
      for (const rule of schema.rules) {
        if (rule.kind === 'never') outline.kinds = NONE
        else if (rule.kind === 'type') outline.kinds &= rule.kinds
        else if (rule.kind === 'enum')
          outline.kinds &= rule.values.reduce<Kinds>(
            (all, value) => all | kindsEqualTo(value),
            NONE,
          )
        else if (rule.kind === 'ref') include(this.#outline(rule.schema))
        else if (rule.kind === 'allOf')
          for (const branch of rule.branches) include(this.#outline(branch))
        else if (rule.kind === 'union')
          include(either(rule.branches.map((branch) => this.#outline(branch))))
        else if (rule.kind === 'required' && rule.trigger === undefined)
          outline.names = new Set([...rule.names, ...outline.names])
        else if (rule.kind === 'members') {
          for (const [name, member] of rule.named) {
            const constants = this.#constantsOf(member)
            outline.names.add(name)
            if (constants) outline.tags.set(name, constants)
          }
        }
      }
      return outline
    })
  }
}

function either(outlines: Outline[]): Outline {
  const objects = outlines.filter(({ kinds }) => kinds & OBJECT)
  const keys = [...(objects[0]?.tags.keys() ?? [])].filter((key) =>
    objects.every(({ tags }) => tags.has(key)),
  )
  return {
    kinds: outlines.reduce((all, { kinds }) => all | kinds, NONE),
    names: new Set(objects.flatMap(({ names }) => [...names])),
    tags: new Map(
      keys.map((key) => [key, unique(objects.flatMap(({ tags }) => tags.get(key) ?? []))]),
    ),
  }
}

/** The property for which most branches list different constants. */
function bestTag(outlines: Outline[]): string | undefined {
  const lists = new Map<string, Set<string>>()
  for (const { tags } of outlines)
    for (const [key, values] of tags) cached(lists, key, () => new Set()).add(values.join())
  let best: string | undefined
  let most = 1
  for (const [key, { size }] of lists) if (size > most) [best, most] = [key, size]
  return best
}
