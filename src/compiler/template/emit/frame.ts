import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import { cached, once } from '../../shared/collections.js'
import type { Loop, Variable } from '../ir.js'
import type { EmitContext } from './context.js'

/** Where statements write. */
export interface Sink {
  out: b.Identifier
  /** Asking for it makes the function have one. */
  rendering(): b.Identifier
  streams: boolean
  /** Leaves the function. */
  exit(): b.Statement[]
}

/** The locals of one emitted function. Each is named, and so declared, only once something asks for it. */
export class Frame {
  readonly loops = new Map<Loop, { index: b.Identifier; count: b.Expression }>()
  readonly #variables = new Map<Variable, b.Identifier>()
  readonly #views = new Map<Variable | 'data', b.Identifier>()
  #prototype: b.Identifier | undefined
  #temporary: b.Identifier | undefined
  readonly data: () => b.Identifier
  usesData = false

  constructor(
    readonly context: EmitContext,
    readonly names: Names,
    /** Whether it reads the data just once, so that preparing for plain loads would gain nothing. */
    readonly readsOnce = false,
  ) {
    this.data = once(() => {
      this.usesData = true
      return names.fresh('data')
    })
  }

  variable(variable: Variable): b.Identifier {
    return cached(this.#variables, variable, () => this.names.fresh(variable.name))
  }

  /** Holds a value within one expression. */
  temporary(): b.Identifier {
    this.#temporary ??= this.names.fresh('found')
    return this.#temporary
  }

  /** An object that the own members of `value` can be loaded from. */
  fields(value: b.Expression): b.Expression {
    const { program } = this.context
    this.#prototype ??= this.names.fresh('prototype')
    // The helper ignores the constructor. Loading it shows the engine the object's shape, and so its prototype.
    const held = value.type === 'Identifier' ? value : this.temporary()
    const checked = program.call('fields', held, this.#prototype, b.member(held, 'constructor'))
    return b.conditional(
      held === value ? value : b.assignment(held, value),
      checked,
      program.helper('NO_FIELDS'),
    )
  }

  /** The same for the data or a variable. What never changes is checked once, where it gets its value. */
  view(holder: Variable | 'data'): b.Expression {
    if (holder !== 'data' && holder.isAssigned) return this.fields(this.variable(holder))
    return cached(this.#views, holder, () =>
      this.names.fresh(`${holder === 'data' ? holder : holder.name} fields`),
    )
  }

  /** Declares the views that were asked for. */
  declareViews(holders: (Variable | 'data' | undefined)[]): b.Statement[] {
    return holders.flatMap((holder) => {
      const view = holder && this.#views.get(holder)
      return view
        ? [
            b.declare(
              'const',
              view,
              this.fields(holder === 'data' ? this.data() : this.variable(holder)),
            ),
          ]
        : []
    })
  }

  /** What the function needs before its body, once that has been emitted. */
  prologue(parameters: Variable[], locals: Variable[]): b.Statement[] {
    const views = this.declareViews(['data', ...parameters])
    return [
      ...(this.#prototype
        ? [b.declare('const', this.#prototype, this.context.program.call('dataPrototype'))]
        : []),
      ...views,
      ...locals.map((variable) => b.declare('let', this.variable(variable))),
      ...(this.#temporary ? [b.declare('let', this.#temporary)] : []),
    ]
  }
}
