import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import { cached, once } from '../../shared/collections.js'
import type { Loop, Variable } from '../ir.js'
import type { EmitContext, OutputMode } from './context.js'

/** Where statements write. */
export interface Sink {
  /** The pending text, or in the mode `bytes` the position in the buffer. */
  out: b.Identifier
  /** The render state. Calling this makes the function declare it. */
  rendering(): b.Identifier
  mode: OutputMode
  /** Leaves the function. */
  exit(): b.Statement[]
}

/** The locals of one emitted function. Each is declared only if something uses it. */
export class Frame {
  readonly loops: Map<Loop, { index: b.Identifier; count: b.Expression }>
  readonly #variables: Map<Variable, b.Identifier>
  readonly #views = new Map<Variable | 'data', b.Identifier>()
  readonly #reads = new Map<string, { count: number; lastPlain: b.Identifier | undefined }>()
  #prototype: b.Identifier | undefined
  #temporary: b.Identifier | undefined
  readonly data: () => b.Identifier
  usesData = false

  constructor(
    readonly context: EmitContext,
    readonly names: Names,
    /**
     * Whether the function reads the data only once, so that the fast lookup is not worth setting
     * up.
     */
    readonly readsOnce = false,
    /** The frame of the function around a closure, whose variables the closure sees. */
    outer?: Frame,
  ) {
    this.loops = outer?.loops ?? new Map()
    this.#variables = outer ? outer.#variables : new Map()
    this.data =
      outer?.data ??
      once(() => {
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

  /** Emits a load from a plain object, and `otherwise` for any other value. */
  loadFromPlain(
    value: b.Expression,
    name: string,
    otherwise: (held: b.Expression) => b.Expression,
  ): b.Expression {
    this.#prototype ??= this.names.fresh('prototype')
    const held = value.type === 'Identifier' ? value : this.temporary()
    // As in `fields`, loading the constructor shows the engine the object's shape.
    const isPlain = this.context.program.call(
      'hasPrototype',
      held,
      this.#prototype,
      b.member(held, 'constructor'),
    )
    const test = b.and([held === value ? value : b.assignment(held, value), isPlain])
    const known = held === value ? this.#lastPlain(held) : undefined
    const either = known
      ? b.or([b.binary(held, '===', known), b.and([test, b.assignment(known, held)])])
      : test
    return b.conditional(either, b.member(held, name), otherwise(held))
  }

  /**
   * For a variable that is read often, the local that holds its last value that was plain. Where
   * objects have many shapes, the check costs more than the load.
   */
  #lastPlain({ name }: b.Identifier): b.Identifier | undefined {
    const reads = cached(this.#reads, name, () => ({ count: 0, lastPlain: undefined }))
    if (++reads.count > 2) reads.lastPlain ??= this.names.fresh(`plain ${name}`)
    return reads.lastPlain
  }

  /** Emits an object from which the own properties of `value` can be read with plain loads. */
  fields(value: b.Expression): b.Expression {
    const { program } = this.context
    this.#prototype ??= this.names.fresh('prototype')
    // The helper ignores the constructor. Loading it shows the engine the object's shape, and so
    // its prototype.
    const held = value.type === 'Identifier' ? value : this.temporary()
    const checked = program.call('fields', held, this.#prototype, b.member(held, 'constructor'))
    return b.conditional(
      held === value ? value : b.assignment(held, value),
      checked,
      program.helper('NO_FIELDS'),
    )
  }

  /** Like `fields`, for the data or a variable. A value that never changes is checked only once. */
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

  /** The declarations that go before the function's body. Call it after emitting the body. */
  prologue(parameters: Variable[], locals: Variable[]): b.Statement[] {
    const views = this.declareViews(['data', ...parameters])
    return [
      ...(this.#prototype
        ? [b.declare('const', this.#prototype, this.context.program.call('dataPrototype'))]
        : []),
      ...views,
      ...[...this.#reads.values()].flatMap(({ lastPlain }) =>
        lastPlain ? b.declare('let', lastPlain, this.context.program.helper('NO_FIELDS')) : [],
      ),
      ...locals.map((variable) => b.declare('let', this.variable(variable))),
      ...(this.#temporary ? [b.declare('let', this.#temporary)] : []),
    ]
  }
}
