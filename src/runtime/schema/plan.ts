import { type JsonObject, propertyOf } from '../values.js'
import type { Matcher } from './applicators.js'
import { isPolluted, withoutPrototype } from './objects.js'
import { kindOf, OBJECT } from './types.js'

/**
 * What one schema says about its defaults and its shape, as data. `defaults`, `coerce` and the
 * general writer walk a table of plans. A number is the index of another plan, or -1 for none.
 */
export interface Plan {
  /** The defaults of absent properties. */
  defaults?: JsonObject
  named?: Record<string, number>
  patterns?: [Matcher, number][]
  additional?: number
  prefix?: number[]
  rest?: number
  /** Plans for the same value. Of each list, the first whose test passes or is absent applies. */
  choices?: Option[][]

  // A table for `defaults` alone has none of the following.

  /** The kinds of value that it may accept, if not all. */
  kinds?: number
  /** The declared properties with those of its bases, if that differs from the keys of `named`. */
  order?: string[]
  required?: string[]
  /** The properties that its conditions look at. */
  mentioned?: string[]
  /** The properties that `not` forbids. */
  forbidden?: string[]
  acceptsName?: Test
  unevaluatedProperties?: number
  unevaluatedItems?: number
  /** The schema's verdict, if it rejects some strings and accepts other kinds too. */
  accepts?: Test
}

export type Test = (value: unknown) => boolean

/** A branch of a union may also list the constants that it allows for the discriminator. */
export type Option = [plan: number, test?: Test, discriminator?: [key: string, ...unknown[]]]

/** The plans for a property or an item of a value that has `plan`. */
export function plansAt(
  { named = {}, patterns = [], additional = -1, prefix, rest = -1 }: Plan,
  key: string | number,
): number[] {
  if (typeof key === 'number') return [prefix?.[key] ?? rest]
  const matched = patterns.filter(([pattern]) => pattern.test(key)).map(([, index]) => index)
  if (Object.hasOwn(named, key)) return [named[key] as number, ...matched]
  return matched.length > 0 ? matched : [additional]
}

/** In a table of shapes, a branch of `anyOf` or `oneOf` has a test, and has others beside it. */
export const isUnion = (choice: Option[]): boolean => !!choice[1]?.[1]

/** The plans that apply to one value, and the choices that are still to be made for it. */
export class PlanSet {
  readonly choices: Option[][] = []

  constructor(
    readonly table: Plan[],
    readonly indexes = new Set<number>(),
  ) {}

  at(index: number): Plan {
    return this.table[index] as Plan
  }

  get plans(): Plan[] {
    return Array.from(this.indexes, (index) => this.at(index))
  }

  /** The kinds of value that all the plans may accept. */
  get kinds(): number {
    return this.plans.reduce((all, { kinds = -1 }) => all & kinds, -1)
  }

  /** Adds plans with their `$ref` and `allOf` bases, and returns the indexes that are new. */
  add(indexes: number[], added: number[] = []): number[] {
    for (const index of indexes) {
      if (index < 0 || index >= this.table.length || this.indexes.has(index)) continue
      this.indexes.add(index)
      added.push(index)
      for (const choice of this.at(index).choices ?? []) {
        const [base, test] = choice[0] as Option
        if (test) this.choices.push(choice)
        else this.add([base], added)
      }
    }
    return added
  }

  /** The plans for a property or an item. */
  childPlans(key: string | number, from: Iterable<number> = this.indexes): number[] {
    return [...from].flatMap((index) => plansAt(this.at(index), key)).filter((index) => index >= 0)
  }

  /** The plans of `unevaluatedProperties` or `unevaluatedItems`, for a child with no others. */
  unevaluatedPlans(key: string | number): number[] {
    const field = typeof key === 'number' ? 'unevaluatedItems' : 'unevaluatedProperties'
    return this.plans.flatMap((plan) => plan[field] ?? [])
  }

  /** The branches of a union that the value's kind and discriminator do not rule out. */
  candidates(choice: Option[], value: unknown, form: (constant: unknown) => unknown): Option[] {
    const kind = kindOf(value)
    return choice.filter(([index, , discriminator]) => {
      if (!((this.at(index).kinds ?? kind) & kind)) return false
      const found =
        discriminator && kind === OBJECT ? propertyOf(value as object, discriminator[0]) : undefined
      return (
        found === undefined ||
        !!discriminator?.some((each, i) => i > 0 && form(each) === form(found))
      )
    })
  }
}

/** A view of a shared table, in which the plan at `index` also comes first, as a root's does. */
export const plansFrom = (table: Plan[], index: number): Plan[] =>
  Object.create(table, { 0: { value: table[index] } })

/** A table whose plans can be read even if something has been added to `Object.prototype`. */
export const unpollutedPlans = (plans: Plan[]): Plan[] =>
  isPolluted() ? (plans.map(withoutPrototype) as Plan[]) : plans
