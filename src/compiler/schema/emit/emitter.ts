import * as b from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import { cached } from '../../shared/collections.js'
import { Shapes } from '../analyze/shape.js'
import type { SchemaGraph } from '../ir.js'
import { ANY } from '../kinds.js'
import { type Check, childChecks, inPlaceChecks } from '../lower/check.js'
import { type Lowering, MAX_COST } from '../lower/lower.js'
import { emitCheckExpression, emitCheckStatements, emitChildCheck, functionBody } from './checks.js'
import type { EmitContext, IndexKeyPolicy, Operand } from './context.js'

/** A shared check larger than `SMALL` becomes a function, and so does any larger than `LARGE`. */
const SMALL = 4
const LARGE = 400

/** Decides which checks become functions, and emits each of those once. */
export class Emitter implements EmitContext {
  readonly graph: SchemaGraph
  readonly shapes = new Shapes()
  /** The functions that test a value from outside, by the check that they run. */
  readonly entries = new Map<Check, b.Identifier>()
  readonly #uses = new Map<Check, number>()
  readonly #memoised = new Set<Check>()
  readonly #functions = new Map<Check, b.Identifier>()
  /**
   * The name of the schema whose function is being built. Checks made by passes are named after it.
   */
  #topic = 'root'

  constructor(
    readonly program: Program,
    readonly lowering: Lowering,
    readonly indexKeys?: IndexKeyPolicy,
  ) {
    this.graph = lowering.graph
  }

  get usesMemo(): boolean {
    return this.#memoised.size > 0
  }

  memo(): b.Identifier {
    return this.program.hoist('memo', 'memo', () =>
      this.program.call('newMemo', b.literal(this.graph.limits.depth)),
    )
  }

  expression(check: Check, operand: Operand): b.Expression {
    return emitCheckExpression(check, operand, this)
  }

  statements(check: Check, operand: Operand): b.Statement[] {
    return emitCheckStatements(check, operand, this)
  }

  child(check: Check, operand: Operand): b.Statement[] {
    return emitChildCheck(check, operand, this)
  }

  resolve(check: Check): Check {
    return check.kind === 'ref' ? this.resolve(this.lowering.whole(check.schema)) : check
  }

  /** Counts the uses of a check and of those inside it, so that shared checks become functions. */
  use(root: Check): Check {
    const pending = [root]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const check = this.resolve(next)
      if (check !== next && (check.refFanOut > 1 || check.cost > MAX_COST))
        this.#memoised.add(check)
      const uses = this.#uses.get(check) ?? 0
      this.#uses.set(check, uses + 1)
      if (uses === 0)
        for (const inner of inPlaceChecks(check).concat(childChecks(check))) pending.push(inner)
    }
    return root
  }

  #isShared(check: Check): boolean {
    return this.#uses.get(check) !== 1
  }

  /** Every cycle contains a shared check, so inlining all the other checks terminates. */
  isFunction(check: Check): boolean {
    if (this.#functions.has(check) || this.#memoised.has(check) || check.size > LARGE) return true
    return this.#isShared(check) && (check.size > SMALL || check.refFanOut > 0)
  }

  hasFunction(check: Check): boolean {
    return this.#functions.has(check)
  }

  depthOf({ depth: [base, offset] }: Operand): b.Expression {
    if (base.type === 'Literal') return b.literal(Number(base.value) + offset)
    return offset === 0 ? base : b.binary(base, '+', b.literal(offset))
  }

  call(check: Check, operand: Operand): b.Expression {
    const callee = this.functionOf(check)
    if (this.#memoised.has(check))
      return this.program.call(
        'memoized',
        this.memo(),
        callee,
        operand.value,
        this.depthOf(operand),
      )
    return check.refFanOut > 0
      ? b.call(callee, operand.value, this.depthOf(operand))
      : b.call(callee, operand.value)
  }

  functionOf(check: Check): b.Identifier {
    return cached(this.#functions, check, () => {
      const topic = check.origin?.node.name ?? this.#topic
      return this.program.define(`is ${topic}${check.origin ? '' : ' part'}`, (name, names) => {
        this.#topic = topic
        const [value, depth] = [names.fresh('value'), names.fresh('depth')]
        const body = functionBody(
          check,
          { value, known: check.appliesTo, depth: [depth, 0], names },
          this,
        )
        if (check.refFanOut === 0) return b.func(name, [value], body)
        const limit = b.literal(this.graph.limits.depth)
        const guard = b.when(b.binary(depth, '>', limit), [
          b.throws(this.program.call('tooDeep', limit)),
        ])
        return b.func(
          name,
          [value, depth],
          this.#isShared(check) && !this.#memoised.has(check) ? guard.concat(body) : body,
        )
      })
    })
  }

  /** Defines a function of a value and a depth, which runtime helpers can call. */
  define(
    hint: string,
    build: (operand: Operand, key: b.Identifier) => b.Statement[],
    takesKey = false,
  ): b.Identifier {
    return this.program.define(hint, (name, names) => {
      const [value, depth, key] = [
        names.fresh('value'),
        names.fresh('depth'),
        takesKey ? names.fresh('key') : name,
      ]
      return b.func(
        name,
        takesKey ? [value, depth, key] : [value, depth],
        build({ value, known: ANY, depth: [depth, 0], names }, key),
      )
    })
  }
}
