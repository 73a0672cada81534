import type { Span } from '../../diagnostics/source.js'
import { cached } from '../../shared/collections.js'
import { baseName } from '../../shared/paths.js'
import type { Routine } from '../ir.js'
import { locationText } from '../operate.js'
import { type Finding, Findings } from './findings.js'
import { type Known, knownAs, signatureOf } from './known.js'
import { State } from './state.js'
import type { Types } from './types/type.js'

/** With how many different sets of arguments a routine is checked. After those, once with unknown ones. */
const MAX_VISITS = { withSchema: 64, without: 4 }

export interface Visit {
  routine: Routine
  state: State
  /** The include or the macro call that asks for it. */
  from: Span | undefined
}

/** What the parts of the checker share. */
export class Checker {
  readonly findings = new Findings()
  /** A routine changes nothing that its caller sees, so calls wait in this list, and recursion needs no stack. */
  readonly visits: Visit[] = []
  /** The names that `set`, loops and macros have given values so far. */
  readonly variableNames = new Set<string>()
  /** How many trial runs are under way. They report nothing, and follow no calls. */
  trials = 0
  /** Through how many variables a test is reaching back to what they were set from. */
  aliases = 0
  current: Visit | undefined
  /** A value that nothing describes. */
  readonly anyValue: Known
  readonly #signatures = new Map<Routine, Set<string>>()

  constructor(
    readonly types: Types,
    /** What messages call the data's schema, if there is one. */
    readonly schemaName: string | undefined,
  ) {
    this.anyValue = knownAs(types.whenPresent(types.unknown))
  }

  /** Without a schema, a template compiles whatever its types are, as in the reference. */
  get reportsTypes(): boolean {
    return this.schemaName !== undefined && this.trials === 0
  }

  /** Says which call gave a routine the values at fault. */
  get callHint(): string | undefined {
    const from = this.current?.from
    return from && `reached from ${locationText(from, baseName(from.source.name))}`
  }

  tentatively<T>(run: () => T): T {
    this.trials++
    const result = run()
    this.trials--
    return result
  }

  vote(topic: string, span: Span, state: State, found: Finding | undefined): void {
    if (this.trials === 0 && !state.isDead) this.findings.vote(topic, span, found)
  }

  call(routine: Routine, given: Known[], caller: State, from?: Span): void {
    if (this.trials > 0) return
    const { types } = this
    const signatures = cached(this.#signatures, routine, () => new Set<string>())
    let known = [caller.data, ...given]
    const signature = () => `${caller.isDead} ${known.map(signatureOf).join(';')}`
    if (signatures.has(signature())) return
    if (signatures.size >= MAX_VISITS[this.schemaName ? 'withSchema' : 'without'])
      known = known.map(() => knownAs(types.unknown))
    if (signatures.has(signature())) return
    signatures.add(signature())
    const [data, ...values] = known
    let state = new State(types, data as Known, caller.isDead)
    for (const [i, parameter] of routine.parameters.entries()) {
      this.variableNames.add(parameter.name)
      state = state.with(parameter, values[i] as Known, {})
    }
    this.visits.push({ routine, state, from })
  }
}
