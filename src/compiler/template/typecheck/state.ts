import { cached } from '../../shared/collections.js'
import type { Expression, Variable } from '../ir.js'
import { type FlowType, flowOf, joinFlows } from './flow-type.js'
import type { Types } from './types/type.js'

/** Identifies one assignment. For a plain `set`, it has the expression and the state before it. */
export interface Origin {
  expression?: Expression
  state?: State
}

export interface Binding {
  flow: FlowType
  origin: Origin | undefined
}

/** States share pages of bindings, so that a branch is cheap even with many variables. */
const PAGE = 32
type Page = readonly (Binding | undefined)[]

/** The flow types of the data and the variables at one point in a template. It is immutable. */
export class State {
  constructor(
    readonly types: Types,
    readonly data: FlowType,
    /** No valid data reaches this point. */
    readonly isUnreachable = false,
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

  with(variable: Variable, flow: FlowType, origin: Origin | undefined): State {
    const slot = cached(this.slots, variable, () => this.slots.size)
    const pages = [...this.pages]
    const page = [...(pages[Math.floor(slot / PAGE)] ?? [])]
    page[slot % PAGE] = { flow, origin }
    pages[Math.floor(slot / PAGE)] = page
    return new State(this.types, this.data, this.isUnreachable, this.slots, pages)
  }

  withData(data: FlowType): State {
    return new State(this.types, data, this.isUnreachable, this.slots, this.pages)
  }

  unreachableIf(isImpossible: boolean): State {
    return isImpossible && !this.isUnreachable
      ? new State(this.types, this.data, true, this.slots, this.pages)
      : this
  }

  /** The state where two branches meet. */
  or(other: State | undefined): State {
    if (!other || other === this) return this
    if (this.isUnreachable !== other.isUnreachable) return this.isUnreachable ? other : this
    const { types } = this
    const pages = zip(this.pages, other.pages, (ours = [], theirs = []) =>
      zip(ours, theirs, (a = this.#unset(), b = this.#unset()) => ({
        flow: joinFlows(types, a.flow, b.flow),
        origin: a.origin === b.origin ? a.origin : {},
      })),
    )
    return new State(
      types,
      joinFlows(types, this.data, other.data),
      this.isUnreachable,
      this.slots,
      pages,
    )
  }

  /** Keeps the assignments since `before`, but forgets what tests have shown since then. */
  untestedSince(before: State): State {
    const pages = zip(this.pages, before.pages, (now = [], then = []) =>
      zip(now, then, (a, b) => (a?.origin === b?.origin ? b : a)),
    )
    return new State(this.types, before.data, this.isUnreachable, this.slots, pages)
  }

  #unset(): Binding {
    return { flow: flowOf(this.types.absent), origin: undefined }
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

/** Joins branches. A branch is undefined if it ended in `break`, `continue` or a return. */
export const join = (states: (State | undefined)[]): State | undefined =>
  states.reduce((all, state) => all?.or(state) ?? state, undefined)

/** The state at each `break` and `continue` of the loop being checked. */
export type Jumps = Record<'break' | 'continue', State[]>
