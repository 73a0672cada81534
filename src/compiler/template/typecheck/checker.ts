import type { Span } from '../../diagnostics/source.js'
import { cached } from '../../shared/collections.js'
import { baseName } from '../../shared/paths.js'
import type { Expression, Routine, Statement } from '../ir.js'
import { locationText } from '../operate.js'
import { Budget } from './budget.js'
import { Diagnostics, type PendingDiagnostic } from './diagnostics.js'
import { type FlowType, flowOf, signatureOf } from './flow-type.js'
import { type Jumps, State } from './state.js'
import { MAX_SHORT, type Types } from './types/type.js'
import type { Absence, Value } from './value.js'

/**
 * A routine is checked with at most this many sets of argument types, and then once more with
 * unknown arguments.
 */
const MAX_VISITS = { withSchema: 64, without: 4 }

/** How many names of long lists one compilation may compare with misspelt ones. */
const SUGGESTION_BUDGET = 300_000

export interface Visit {
  routine: Routine
  state: State
  /** The include or the macro call that led here. */
  from: Span | undefined
}

/** Sees each expression, with the state before it. An editor uses this to find types. */
export type Observer = (checker: Checker, expression: Expression, state: State) => void

/** The entry points for expressions and statements, which call each other. */
export interface Visitor {
  expression(checker: Checker, expression: Expression, state: State, absence?: Absence): Value
  body(checker: Checker, body: Statement[], start: State, jumps?: Jumps): State | undefined
  observe?: Observer
}

/** The context that all parts of the checker share, and recurse through. */
export class Checker {
  readonly diagnostics = new Diagnostics()
  /**
   * The routines to check. A routine changes nothing that its caller sees, so calls can wait in
   * this list, and recursion needs no stack.
   */
  readonly visits: Visit[] = []
  /** The names that `set`, loops and macros have bound so far. */
  readonly variableNames = new Set<string>()
  /** How many speculative runs are under way. They report nothing, and follow no calls. */
  speculationDepth = 0
  /** How many `set` statements the current test has been followed back through. */
  aliasDepth = 0
  current: Visit | undefined
  /** A value that is present, but of unknown type. */
  readonly anyValue: FlowType
  readonly suggestionBudget = new Budget(SUGGESTION_BUDGET, MAX_SHORT)
  /** Writes a call for a hint, in the usual style of the template's dialect. */
  spellCall = (name: string, ...operands: string[]): string => `${name}(${operands.join(', ')})`
  readonly #signatures = new Map<Routine, Set<string>>()

  constructor(
    readonly types: Types,
    /** The name of the data's schema in messages, if there is a schema. */
    readonly schemaName: string | undefined,
    readonly visitor: Visitor,
  ) {
    this.anyValue = flowOf(types.whenPresent(types.unknown))
  }

  /** Without a schema, a template compiles whatever its types are, as in C++ Inja. */
  get reportsTypes(): boolean {
    return this.schemaName !== undefined && this.speculationDepth === 0
  }

  /** A hint that names the call which passed the wrong values. */
  get callHint(): string | undefined {
    const from = this.current?.from
    return from && `reached from ${locationText(from, baseName(from.source.name))}`
  }

  evaluate(expression: Expression, state: State, absence?: Absence): Value {
    return this.visitor.expression(this, expression, state, absence)
  }

  checkBody(body: Statement[], start: State, jumps?: Jumps): State | undefined {
    return this.visitor.body(this, body, start, jumps)
  }

  speculatively<T>(run: () => T): T {
    this.speculationDepth++
    const result = run()
    this.speculationDepth--
    return result
  }

  addIfUnanimous(
    topic: string,
    span: Span,
    state: State,
    found: PendingDiagnostic | undefined,
  ): void {
    if (this.speculationDepth === 0 && !state.isUnreachable)
      this.diagnostics.addIfUnanimous(topic, span, found)
  }

  call(routine: Routine, given: FlowType[], caller: State, from?: Span): void {
    if (this.speculationDepth > 0) return
    const { types } = this
    const signatures = cached(this.#signatures, routine, () => new Set<string>())
    let flow = [caller.data, ...given]
    const signature = () => `${caller.isUnreachable} ${flow.map(signatureOf).join(';')}`
    if (signatures.has(signature())) return
    if (signatures.size >= MAX_VISITS[this.schemaName ? 'withSchema' : 'without'])
      flow = flow.map(() => flowOf(types.unknown))
    if (signatures.has(signature())) return
    signatures.add(signature())
    const [data, ...values] = flow
    let state = new State(types, data as FlowType, caller.isUnreachable)
    for (const [i, parameter] of routine.parameters.entries()) {
      this.variableNames.add(parameter.name)
      state = state.with(parameter, values[i] as FlowType, {})
    }
    this.visits.push({ routine, state, from })
  }
}
