import * as b from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import { cached } from '../../shared/collections.js'
import type { SchemaGraph } from '../ir.js'
import { ANY } from '../kinds.js'
import { type Check, childChecks, inPlaceChecks } from '../lower/check.js'
import { type Lowering, MAX_COST } from '../lower/lower.js'
import { emitCheckExpression, emitChildCheck, functionBody } from './checks.js'
import type { EmitContext, Operand } from './context.js'

/** Code past this size is not repeated, and code past the other is not inlined at all. */
const SMALL = 4
const LARGE = 400

/** Decides which checks become functions, and emits each of those once. */
export class Emitter implements EmitContext {
  readonly graph: SchemaGraph
  readonly #uses = new Map<Check, number>()
  readonly #memoised = new Set<Check>()
  readonly #functions = new Map<Check, b.Identifier>()
  /** What the function being built is about. It names the checks in it that passes made. */
  #topic = 'root'

  constructor(
    readonly program: Program,
    readonly lowering: Lowering,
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

  child(check: Check, operand: Operand): b.Statement[] {
    return emitChildCheck(check, operand, this)
  }

  resolve(check: Check): Check {
    return check.kind === 'ref' ? this.resolve(this.lowering.whole(check.schema)) : check
  }

  /** Announces a check that code is about to use, so that what several places share becomes a function. */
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

  /** Every cycle holds a shared check, so inlining all others ends. */
  isFunction(check: Check): boolean {
    if (this.#functions.has(check) || this.#memoised.has(check) || check.size > LARGE) return true
    return this.#isShared(check) && (check.size > SMALL || check.refFanOut > 0)
  }

  hasFunction(check: Check): boolean {
    return this.#functions.has(check)
  }

  depthOf({ depth: [base, offset] }: Operand): b.Expression {
    return offset === 0 ? base : b.binary(base, '+', b.literal(offset))
  }

  /** A call of the check's function. The operand is of the kinds that the check is about. */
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

  /** A function of a value and a depth, for helpers to call. */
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
