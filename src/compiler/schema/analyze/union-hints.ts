import { cached, groupBy, unique } from '../../shared/collections.js'
import type { Schema, UnionRule } from '../ir.js'
import { type Kinds, OBJECT } from '../kinds.js'
import { type Shape, Shapes } from './shape.js'

/** A branch's kinds, the properties that set it apart, and its values of the discriminator. */
export type BranchHints = [kinds: Kinds, names?: string[], constants?: readonly unknown[]]

export interface Hints {
  branches: BranchHints[]
  discriminator: string | undefined
}

/** More property names than this do not help to tell which branch was meant. */
const MAX_NAMES = 24

/** Finds what `explainUnion` needs to report the errors of the branch that the author meant. */
export class UnionHints {
  readonly #hints = new Map<UnionRule, Hints>()
  readonly #mentioned = new Map<Shape, string[]>()

  constructor(readonly shapes = new Shapes()) {}

  of(rule: UnionRule): Hints {
    return cached(this.#hints, rule, () => {
      const shapes = rule.branches.map((branch) => this.shapes.of(branch))
      const objects = shapes.filter(({ kinds }) => kinds & OBJECT)
      const discriminator = this.shapes.of().discriminator(rule)?.key
      const mentions = groupBy(
        objects.flatMap((shape) => this.#namesIn(shape)),
        (name) => name,
      )
      const isTelling = (name: string) => (mentions.get(name)?.length ?? Infinity) < objects.length
      const branches = shapes.map((shape): BranchHints => {
        const names = this.#namesIn(shape).filter(isTelling).slice(0, MAX_NAMES)
        const constants =
          discriminator === undefined ? undefined : shape.propertyConstants.get(discriminator)
        if (constants) return [shape.kinds, names, constants]
        return names.length > 0 ? [shape.kinds, names] : [shape.kinds]
      })
      return { branches, discriminator }
    })
  }

  /** The properties that a misspelt one may stand for, where `unevaluatedProperties` rejects it. */
  declaredNames(schema: Schema): string[] {
    return this.#namesIn(this.shapes.of(schema))
  }

  /** The properties that a shape or one of its branches mentions, the required ones first. */
  #namesIn(shape: Shape): string[] {
    return cached(this.#mentioned, shape, () => {
      const ofBranches = shape
        .rulesOf('union')
        .flatMap(({ branches }) => branches.map((branch) => this.shapes.of(branch)))
        .flatMap((branch) => (branch.kinds & OBJECT ? this.#namesIn(branch) : []))
      return unique([...shape.required, ...shape.properties, ...ofBranches.slice(0, 8 * MAX_NAMES)])
    })
  }
}
