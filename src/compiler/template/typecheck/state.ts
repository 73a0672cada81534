import { cached } from '../../shared/collections.js'
import type { Expression, Variable } from '../ir.js'
import { type Known, knownAs, merged } from './known.js'
import type { Types } from './types/type.js'

/** Stands for one giving of a value to a variable. That of a plain `set` tells what was given, and where. */
export interface Origin {
  expression?: Expression
  state?: State
}

export interface Binding {
  known: Known
  origin: Origin | undefined
}

/** Bindings are kept in pages that states share, so that a branch costs little however many variables there are. */
const PAGE = 32
type Page = readonly (Binding | undefined)[]

/** What is known of the data and the variables at one place. It never changes. */
export class State {
  constructor(
    readonly types: Types,
    readonly data: Known,
    /** No valid data leads here. */
    readonly isDead = false,
    readonly slots = new Map<Variable, number>(),
    readonly pages: readonly (Page | undefined)[] = [],
  ) {}

  get(variable: Variable): Binding {
    const slot = this.slots.get(variable)
    return (
      (slot === undefined ? undefined : this.pages[Math.floor(slot / PAGE)]?.[slot % PAGE]) ??
      this.#unset()
    )
  }

  with(variable: Variable, known: Known, origin: Origin | undefined): State {
    const slot = cached(this.slots, variable, () => this.slots.size)
    const pages = [...this.pages]
    const page = [...(pages[Math.floor(slot / PAGE)] ?? [])]
    page[slot % PAGE] = { known, origin }
    pages[Math.floor(slot / PAGE)] = page
    return new State(this.types, this.data, this.isDead, this.slots, pages)
  }

  withData(data: Known): State {
    return new State(this.types, data, this.isDead, this.slots, this.pages)
  }

  deadIf(isImpossible: boolean): State {
    return isImpossible && !this.isDead
      ? new State(this.types, this.data, true, this.slots, this.pages)
      : this
  }

  /** Where two ways meet. */
  or(other: State | undefined): State {
    if (!other || other === this) return this
    if (this.isDead !== other.isDead) return this.isDead ? other : this
    const { types } = this
    const pages = zip(this.pages, other.pages, (ours = [], theirs = []) =>
      zip(ours, theirs, (a = this.#unset(), b = this.#unset()) => ({
        known: merged(types, a.known, b.known),
        origin: a.origin === b.origin ? a.origin : {},
      })),
    )
    return new State(types, merged(types, this.data, other.data), this.isDead, this.slots, pages)
  }

  /** The same values, without what tests have shown since `before`. */
  untestedSince(before: State): State {
    const pages = zip(this.pages, before.pages, (now = [], then = []) =>
      zip(now, then, (a, b) => (a?.origin === b?.origin ? b : a)),
    )
    return new State(this.types, before.data, this.isDead, this.slots, pages)
  }

  #unset(): Binding {
    return { known: knownAs(this.types.absent), origin: undefined }
  }
}

function zip<T>(
  a: readonly (T | undefined)[],
  b: readonly (T | undefined)[],
  merge: (a?: T, b?: T) => T | undefined,
) {
  if (a === b) return a
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) =>
    a[i] === b[i] ? a[i] : merge(a[i], b[i]),
  )
}

/** Where ways meet, of which some may have been left by `break`, `continue` or the template's end. */
export const meeting = (states: (State | undefined)[]): State | undefined =>
  states.reduce((all, state) => all?.or(state) ?? state, undefined)
